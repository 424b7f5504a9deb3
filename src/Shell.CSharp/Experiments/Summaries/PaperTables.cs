namespace Hybrid.Experiments;

/// <summary>The paper's tables: one for each method, problem and network, with rows by size and by factors.</summary>
internal static class PaperTables
{
    public static IEnumerable<SummaryTable> Of(Study study) =>
        from comparison in Comparison.All(study)
        from network in comparison.Pairs.GroupBy(pair => pair.Run.Case.Network).OrderBy(pairs => pairs.Key, StringComparer.Ordinal)
        let against = network.Any(pair => pair.MipCost is not null) ? $" against {comparison.Mip}" : ""
        let cases = network.Key == "" ? comparison.Problem : $"{comparison.Problem}, {network.Key}"
        select Table($"{cases}: {comparison.Variant.Label}{against}", [.. network]);

    private static SummaryTable Table(string title, List<Pair> pairs) => SummaryTable.Of(
        title,
        Groups(pairs),
        new("Parameter", group => group.Parameter),
        new("Value", group => group.Value),
        new("Runs", 0, group => group.Pairs.Count),
        new("With MIP", 0, group => pairs.All(pair => pair.MipCost is not null) ? null : group.Compared(_ => true)),
        new("MIP cost", 2, group => group.MeanOfAll(pair => pair.MipCost)),
        new("MIP gap %", 2, group => group.Pairs.Average(pair => pair.MipGap)),
        new("MIP optima", 0, group => group.Compared(pair => pair.MipGap <= Percent.Tie)),
        new("RF cost", 2, group => group.MeanOfAll(pair => pair.Run.Outcome.RelaxAndFixCost)),
        new("Cost", 2, group => group.MeanOfAll(pair => pair.Run.Outcome.Cost)),
        new("Gap %", 2, group => group.Pairs.Average(pair => pair.Gap)),
        new("Optima", 0, group => group.Pairs.Count(pair => pair.Gap <= Percent.Tie)),
        new("FO over RF %", 2, group => group.Pairs.Average(pair => Percent.Gain(pair.Run.Outcome.Cost, pair.Run.Outcome.RelaxAndFixCost))),
        new("Over MIP %", 2, group => group.Pairs.Average(pair => pair.Gain)),
        new("Wins or ties", 0, group => group.Compared(pair => pair.Gain >= -Percent.Tie)),
        new("Wins", 0, group => group.Compared(pair => pair.Gain > Percent.Tie)),
        new("Rounds", 2, group =>
            pairs.Any(pair => pair.Run.Outcome.Rounds > 0) ? group.Pairs.Average(pair => pair.Run.Outcome.Rounds) : null));

    private static IEnumerable<Group> Groups(List<Pair> pairs)
    {
        IEnumerable<Group> By<T>(string parameter, Func<RunRecord, T> key, Func<T, string> show) =>
            pairs.GroupBy(pair => key(pair.Run)).OrderBy(group => group.Key)
                .Select(group => new Group(parameter, show(group.Key), [.. group]));

        return
        [
            new Group("All", "", pairs),
            .. By<double?>("Periods", run => run.Outcome.Shape?.Periods, Cells.Number),
            .. By<double?>("Warehouses", run => run.Outcome.Shape?.Warehouses, Cells.Number),
            .. By<double?>("Retailers", run => run.Outcome.Shape?.Retailers, Cells.Number),
            .. pairs[0].Run.Case switch
            {
                { LimitsStorage: true } => By(
                    "Factors",
                    run => (run.Case.PlantFactor, run.Case.WarehouseFactor, run.Case.RetailerFactor),
                    key => $"{Case.Show(key.PlantFactor)} / {Case.Show(key.WarehouseFactor)} / {Case.Show(key.RetailerFactor)}"),
                { PlantFactor: not null } => By("Plant factor", run => run.Case.PlantFactor, Case.Show),
                _ => [],
            },
        ];
    }

    private sealed record Group(string Parameter, string Value, List<Pair> Pairs)
    {
        /// <summary>Mean costs in one row are read against each other, so each must cover all of its runs.</summary>
        public double? MeanOfAll(Func<Pair, double?> cost) => Pairs.All(pair => cost(pair) is not null) ? Pairs.Average(cost) : null;

        public int? Compared(Func<Pair, bool> counts) =>
            Pairs.Where(pair => pair.MipCost is not null).ToList() is { Count: > 0 } compared ? compared.Count(counts) : null;
    }
}
