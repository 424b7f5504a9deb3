namespace Hybrid.Experiments;

/// <summary>A method against the suite's reference costs, by class of case.</summary>
internal static class ClassTable
{
    public static SummaryTable Of(Variant variant)
    {
        var classes = variant.Runs.GroupBy(ClassOf).OrderBy(runs => runs.Key, StringComparer.Ordinal);
        var anyWithoutPlan = variant.Runs.Any(run => run.Outcome.Cost is null);
        var allCompared = variant.Runs.All(run => Above(run) is not null);
        return SummaryTable.Of(
            $"By class: {variant.Label}",
            classes.Select(runs => new Group(runs.Key, [.. runs])).Append(new Group("All", variant.Runs)),
            new("Class", group => group.Name),
            new("Runs", 0, group => group.Runs.Count),
            new("No plan", 0, group => anyWithoutPlan ? group.Runs.Count(run => run.Outcome.Cost is null) : null),
            new("Cost", 2, group => group.Runs.Average(run => run.Outcome.Cost)),
            new("Compared", 0, group => allCompared ? null : group.Count(_ => true)),
            new("Mean above %", 3, group => group.Runs.Average(Above)),
            new("Worst %", 3, group => group.Runs.Max(Above)),
            new("Same or better", 0, group => group.Count(above => above <= Percent.Tie)),
            new("Better", 0, group => group.Count(above => above < -Percent.Tie)),
            new("Above best known %", 3, group => group.Runs.Average(run => Percent.Above(run.Outcome.Cost, run.Reference.BestKnown))),
            new("Gap %", 2, group => group.Runs.Average(run => run.Outcome.GapPercent)),
            new("Reference gap %", 2, group => group.Runs.Average(run => Percent.Gap(run.Reference.BestKnown, run.Reference.LowerBound))),
            new("Seconds", 1, group => group.Runs.Average(run => run.Outcome.Seconds)));
    }

    private static double? Above(RunRecord run) => Percent.Above(run.Outcome.Cost, run.Reference.Target);

    private static string ClassOf(RunRecord run) =>
        run.Class != "" ? run.Class
        : run.Outcome.Shape is { } shape ? $"T{shape.Periods}, plant {Case.Show(run.Case.PlantFactor)}, storage {run.Case.Storage}"
        : "Unreadable";

    private sealed record Group(string Name, IReadOnlyList<RunRecord> Runs)
    {
        public int? Count(Func<double, bool> counts) =>
            Runs.Select(Above).OfType<double>().ToList() is { Count: > 0 } compared ? compared.Count(counts) : null;
    }
}
