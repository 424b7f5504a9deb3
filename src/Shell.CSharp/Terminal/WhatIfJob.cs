using Hybrid.Formats;
using Hybrid.Reports;
using Hybrid.Reports.WhatIf;

namespace Hybrid.Terminal;

/// <summary><c>hybrid what-if</c>, from files to files.</summary>
/// <param name="Inputs">The files of the instance.</param>
/// <param name="Reading">How to read them.</param>
/// <param name="Options">How to solve. Its time limit is for each scenario.</param>
/// <param name="Scales">Percentages of today's limits.</param>
/// <param name="Capacities">Changes of one facility's capacity, as <c>NAME=VALUE</c>.</param>
/// <param name="Storages">Changes of one facility's storage capacity.</param>
/// <param name="Outputs">The files to write the table to.</param>
/// <param name="Quiet">Whether to show no progress.</param>
internal sealed record WhatIfJob(
    string[] Inputs,
    ReadOptions Reading,
    SolveOptions Options,
    string[] Scales,
    string[] Capacities,
    string[] Storages,
    string[] Outputs,
    bool Quiet)
{
    private static readonly FormatTable<Writer> Writers = new("a what-if table is written as")
    {
        [".csv"] = (outcomes, file, _) => OutcomeCsv.Write(outcomes, file),
        [".html"] = OutcomePage.Write,
    };

    private delegate void Writer(IReadOnlyList<Outcome> outcomes, Stream file, IReadOnlyList<string> digest);

    /// <summary>Returns the exit code. A scenario proven infeasible is an answer, not a failure.</summary>
    public int Run()
    {
        if (Options.BestEffort)
        {
            throw new InputException("--best-effort: what-if compares only plans that keep every rule; give shortage a lostSaleCost");
        }

        OutputFiles.RequireApart(Outputs, Inputs);
        foreach (var path in Outputs)
        {
            _ = Writers[path];
            AtomicFile.EnsureWritable(path);
        }

        IReadOnlyList<string> digest = [];
        var reading = Quiet ? Reading with { OnProgress = null } : Reading;
        var today = InstanceFile.Read(Inputs, reading with { OnDigest = Reading.OnDigest + (lines => digest = lines) });
        var study = new Study(Scenarios.Of(today, Scales, Capacities, Storages));
        using var interrupt = new Interrupt();
        var outcomes = Solve(study, interrupt.Token);
        WhatIfSummary.Write(Console.Out, outcomes);
        OutputFiles.WriteAll(Outputs, path => AtomicFile.Write(path, file => Writers[path](outcomes, file, digest)));
        return outcomes.All(outcome => outcome.Status == SolveStatus.NoPlan) ? ExitCode.NoPlan : ExitCode.Done;
    }

    private IReadOnlyList<Outcome> Solve(Study study, CancellationToken cancellation)
    {
        var (count, begun) = (study.Order.Count, 0);
        if (count == 1)
        {
            Messages.Warn("the instance has no limits to vary; set some with --plant-factor, --capacity or --storage");
        }

        var (each, all) = (Display.Seconds(Options.TimeLimit.TotalSeconds), Display.Seconds(count * Options.TimeLimit.TotalSeconds));
        Report($"Solving {Numbers.Count(count, "scenario")}, tightest first: up to {each} each, {all} in all.");
        return study.Solve(
            (scenario, start) =>
            {
                Report($"{++begun}/{count} {scenario.Name}");
                try
                {
                    var known = start?.Decisions;
                    var options = Options with { Start = known?.Orders, StartBacklog = known?.Backlog, StartLost = known?.Lost };
                    return Planner.Solve(scenario.Instance, options, cancellation: cancellation);
                }
                catch (Exception error) when (SolveJob.IsRefusal(error))
                {
                    throw new InputException(error.Message);
                }
            },
            cancellation);
    }

    private void Report(string progress)
    {
        if (!Quiet)
        {
            Messages.Say(progress);
        }
    }
}
