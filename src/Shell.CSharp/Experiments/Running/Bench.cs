using System.Globalization;
using Hybrid.Terminal;

namespace Hybrid.Experiments;

/// <summary>Does the runs of a suite that its results file does not hold yet.</summary>
internal static class Bench
{
    /// <summary>The exit code of a stopped run, as a shell reports Ctrl-C.</summary>
    public const int Stopped = 130;

    /// <summary>The command: on standard error, until done or interrupted. Returns the exit code.</summary>
    public static int Run(BenchOptions options)
    {
        using var interrupt = new Interrupt();
        return Run(options, Console.Error, LiveProgress.CanDraw, interrupt.Token) == 0 ? ExitCode.Done : Stopped;
    }

    /// <summary>Returns how many runs are left, which is 0 unless it was stopped.</summary>
    public static int Run(BenchOptions options, TextWriter messages, bool showBar, CancellationToken stop)
    {
        if (string.IsNullOrWhiteSpace(options.Results))
        {
            throw new InputException("--out: the file name is empty");
        }

        var entries = options.Shard.Take(Suite.Read(options.Suite)).ToList();
        var files = InstanceFolder.Locate(entries, options.Instances ?? FolderOf(options.Suite));
        OutputFiles.RequireApart([options.Results], [options.Suite, .. files.Values]);
        using var log = ResultsLog.Open(options.Results);

        var done = log.Runs.ToLookup(run => run.Key, run => run.Outcome);
        var planned = entries.SelectMany(entry => options.RunsOf(entry.Case).Select(key => (Entry: entry, Key: key))).ToList();
        var open = planned.Where(run => !done.Contains(run.Key)).ToList();
        var outcomes = planned.SelectMany(run => done[run.Key].Take(1)).ToList();
        var machine = Machine.Current(options.JobCount);
        var suite = Path.GetRelativePath(FolderOf(options.Results), options.Suite).Replace(Path.DirectorySeparatorChar, '/');
        var others = log.Runs.Count - outcomes.Count;
        messages.WriteLine($"Runs: {planned.Count}, of which {outcomes.Count} done before; {options.JobCount} at a time."
            + (others > 0 ? $" {options.Results} also holds {others} of other cases or settings." : ""));

        var progress = new BenchProgress(planned.Count, outcomes.Count, options, messages);
        async ValueTask Solve((SuiteEntry Entry, RunKey Key) run, CancellationToken cancel)
        {
            var outcome = await ChildSolve.RunAsync(run.Key, files[run.Key.Case.Instance], options, cancel);
            var now = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
            var record = new RunRecord(run.Key, outcome, run.Entry.Reference, run.Entry.Class, suite, machine, now);
            lock (outcomes)
            {
                log.Append(record);
                outcomes.Add(outcome);
                progress.Finished(record);
            }
        }

        try
        {
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.JobCount, CancellationToken = stop };
            progress.Show(showBar && open.Count > 0, () => Parallel.ForEachAsync(open, parallel, Solve).GetAwaiter().GetResult());
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            messages.WriteLine("Stopped. The same command resumes.");
        }

        var counts = outcomes.CountBy(outcome => outcome.Status).OrderBy(count => Array.IndexOf(RunOutcome.Statuses, count.Key));
        var statuses = string.Concat(counts.Select(count => $", {count.Value} {count.Key}"));
        messages.WriteLine($"{options.Results}: {outcomes.Count} of {planned.Count} runs{statuses}.");
        return planned.Count - outcomes.Count;
    }

    private static string FolderOf(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";
}
