using System.Diagnostics;

namespace Hybrid.Terminal;

/// <summary><c>hybrid solve</c>, from files to files.</summary>
/// <param name="Inputs">The files of the instance.</param>
/// <param name="Reading">How to read them.</param>
/// <param name="Options">How to solve. Its time limit is for the whole process.</param>
/// <param name="Start">The file of a plan to start from.</param>
/// <param name="Freeze">How many of its first periods to keep.</param>
/// <param name="Outputs">The files to write the plan to.</param>
/// <param name="Quiet">Whether to show no progress.</param>
internal sealed record SolveJob(
    string[] Inputs, ReadOptions Reading, SolveOptions Options, string? Start, int Freeze, string[] Outputs, bool Quiet)
{
    /// <summary>Returns the exit code. <paramref name="started"/> is the process's first <see cref="Stopwatch"/> timestamp.</summary>
    public int Run(long started)
    {
        OutputFiles.RequireApart(Outputs, Inputs);
        foreach (var path in Outputs)
        {
            PlanFile.EnsureWritable(path);
        }

        IReadOnlyList<string> digest = [];
        var reading = Quiet ? Reading with { OnProgress = null } : Reading;
        var instance = InstanceFile.Read(Inputs, reading with { OnDigest = Reading.OnDigest + (lines => digest = lines) });
        if (Freeze > (Start is null ? 0 : instance.Periods))
        {
            throw new InputException(Start is null ? "--freeze needs --start" : $"--freeze: there are only {instance.Periods} periods");
        }

        Array.ForEach(Outputs, path => PlanFile.EnsureReadable(path, instance, Options.BestEffort));
        var start = Start is null ? null : PlanCoverage.ReadStart(Start, instance, Reading);
        var time = TimeBudget.Of(Options.TimeLimit, Stopwatch.GetElapsedTime(started), instance, Outputs);
        if (time.Warning is { } late)
        {
            Messages.Warn(late);
        }

        var options = Options with { Start = start?.Orders, StartBacklog = start?.Backlog, StartLost = start?.Lost, Freeze = Freeze };
        using var interrupt = new Interrupt();
        var result = Solve(instance, options with { TimeLimit = time.ForSolver }, interrupt.Token);
        try
        {
            SolveSummary.Write(Console.Out, result);
        }
        finally
        {
            // A terminal that has gone away must not cost the user the plan.
            OutputFiles.WriteAll(result.Plan is null ? [] : Outputs, path => PlanFile.Write(path, result, digest), ".json");
        }

        return result.Plan is not null ? ExitCode.Done : result.Status == SolveStatus.Infeasible ? ExitCode.Infeasible : ExitCode.NoPlan;
    }

    /// <summary>How the solver refuses settings, such as a back end that is not installed.</summary>
    public static bool IsRefusal(Exception error) => error.GetType() == typeof(ArgumentException) || error is NotSupportedException;

    private SolveResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        SolveResult Work(Action<Improvement>? progress) => Planner.Solve(instance, options, progress, cancellation);

        try
        {
            return Quiet ? Work(null)
                : Console.IsErrorRedirected ? Work(new ProgressLines(Console.Error).Report)
                : LiveProgress.Show(options.TimeLimit, Work);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new InputException(error.Message);
        }
    }
}
