namespace Hybrid.Experiments;

/// <summary>How much dearer a run is, in percent, than the best plan of its case without the limit that <c>Box</c> names.</summary>
internal sealed record Deviation(Variant Variant, Case Case, string Box, double Value);

/// <summary>The paper's box plots of what capacity costs.</summary>
internal static class CapacityFigures
{
    public static IEnumerable<Figure> Of(Study study)
    {
        var deviations = Deviations(study).ToLookup(deviation => deviation.Case.LimitsStorage);
        yield return Boxes(study, "What the plant's capacity costs", deviations[false], deviations[false]);
        foreach (var plant in deviations[true].GroupBy(deviation => deviation.Case.PlantFactor).OrderBy(plant => plant.Key))
        {
            var baseline = plant.Key is null ? "no plant factor" : $"plant factor {Case.Show(plant.Key)}";
            yield return Boxes(study, $"What storage limits cost, with {baseline}", plant, deviations[true]);
        }
    }

    public static IEnumerable<Deviation> Deviations(Study study) =>
        from variant in study.Variants
        from run in variant.Runs
        let baseline = run.Case.LimitsStorage
            ? run.Case with { WarehouseFactor = null, RetailerFactor = null }
            : run.Case with { PlantFactor = null }
        let above = Percent.Above(run.Outcome.Cost, study.BestCost(baseline))
        where baseline != run.Case && above is not null
        select new Deviation(variant, run.Case, BoxOf(run.Case), above.Value);

    private static string BoxOf(Case limits) => (limits.WarehouseFactor, limits.RetailerFactor) switch
    {
        (null, null) => $"Plant {Case.Show(limits.PlantFactor)}",
        (var warehouses, null) => $"Warehouses {Case.Show(warehouses)}",
        (null, var retailers) => $"Retailers {Case.Show(retailers)}",
        var (warehouses, retailers) => $"Both {Case.Show(warehouses)} / {Case.Show(retailers)}",
    };

    private static Figure Boxes(Study study, string caption, IEnumerable<Deviation> shown, IEnumerable<Deviation> sameScale)
    {
        var values = sameScale.Select(deviation => deviation.Value).Append(0).ToList();
        var margin = Math.Max(0.05 * (values.Max() - values.Min()), 0.01);
        var traces = shown.GroupBy(deviation => deviation.Variant).Select(runs => new
        {
            type = "box",
            name = runs.Key.Label,
            marker = Figures.Marker(study, runs.Key),
            x = runs.Select(deviation => deviation.Box),
            y = runs.Select(deviation => deviation.Value),
        });
        return new Figure(caption, [.. traces], new
        {
            boxmode = "group",
            xaxis = new { type = "category", categoryorder = "category ascending" },
            yaxis = new { title = new { text = "Added cost, %" }, range = new[] { values.Min() - margin, values.Max() + margin } },
        });
    }
}
