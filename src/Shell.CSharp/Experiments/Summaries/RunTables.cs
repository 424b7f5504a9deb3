namespace Hybrid.Experiments;

/// <summary>Tables about the runs themselves: how they were made, and which need a look.</summary>
internal static class RunTables
{
    public static SummaryTable Settings(Study study) => SummaryTable.Of(
        "Runs",
        study.Variants.SelectMany(variant => variant.Runs.GroupBy(run => run.Machine).Select(runs => (variant.Settings, Runs: runs))),
        new("Method", row => row.Settings.Method),
        new("Settings", row => row.Settings.Details),
        new("Seeds", row => string.Join(' ', row.Runs.Select(run => run.Key.Seed).Distinct().Order().Select(seed => Cells.Number(seed)))),
        new("Runs", 0, row => row.Runs.Count()),
        new("Machine", row => row.Runs.Key.ToString()));

    public static SummaryTable Trouble(Study study) => SummaryTable.Of(
        "Runs without a plan, or at odds with a known cost",
        study.Runs.Where(run => run.Outcome.Cost is null || Contradiction(study, run) is not null),
        new("Run", run => run.Key.ToString()),
        new("Status", run => run.Outcome.Status),
        new("Message", run => Contradiction(study, run) ?? run.Outcome.Message));

    public static SummaryTable Missing(Study study) => SummaryTable.Of(
        "Missing runs",
        study.Missing,
        new("Run", key => key.ToString()),
        new("Settings", key => key.Settings.Details));

    /// <summary>A proof that a known cost refutes: either the solver or the suite is wrong.</summary>
    private static string? Contradiction(Study study, RunRecord run) => study.BestCost(run.Case) switch
    {
        { } best when run.Outcome.Status == RunOutcome.Infeasible => $"a plan is known that costs {Cells.Number(best)}",
        { } best when Percent.Above(run.Outcome.LowerBound, best) > Percent.Tie =>
            $"its bound {Cells.Number(run.Outcome.LowerBound)} is above the known cost {Cells.Number(best)}",
        _ => null,
    };
}
