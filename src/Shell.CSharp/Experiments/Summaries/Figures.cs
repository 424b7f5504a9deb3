namespace Hybrid.Experiments;

/// <summary>A chart, as plotly.js traces and a layout.</summary>
internal sealed record Figure(string Caption, IReadOnlyList<object> Traces, object Layout);

/// <summary>The paper's figures and a performance profile. A figure that the runs have no data for is left out.</summary>
internal static class Figures
{
    public static IEnumerable<Figure> Of(Study study) =>
        Gains(study).Concat(CapacityFigures.Of(study)).Append(Profile(study)).Where(figure => figure.Traces.Count > 0);

    /// <summary>The corners of a step curve: the share of runs, in percent, that end within each distance of the best cost.</summary>
    public static List<(double Above, double Share)> ProfileSteps(Study study, IReadOnlyList<RunRecord> runs)
    {
        var distances = runs.Select(run => Percent.Above(run.Outcome.Cost, study.BestCost(run.Case))).OfType<double>()
            .Select(above => Math.Max(above, Percent.Tie)).Order().ToList();
        var steps = distances.Select((above, k) => (Above: above, Share: 100.0 * (k + 1) / runs.Count))
            .Prepend((Above: Percent.Tie, Share: 0));
        return [.. steps.GroupBy(step => step.Above).Select(same => same.Last())];
    }

    /// <summary>A method keeps its colour from figure to figure.</summary>
    public static object Marker(Study study, Variant variant) => new { color = Colour(study, variant), size = 5 };

    private static string Colour(Study study, Variant variant)
    {
        string[] palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2733"];
        return palette[study.Variants.TakeWhile(other => other != variant).Count() % palette.Length];
    }

    private static IEnumerable<Figure> Gains(Study study) =>
        Comparison.All(study).GroupBy(comparison => (comparison.Problem, comparison.Mip)).Select(comparisons =>
        {
            var compared = comparisons.SelectMany(comparison => comparison.Pairs).Where(pair => pair.Gain is not null).ToList();
            var cases = study.Runs.Select(run => run.Case).Intersect(compared.Select(pair => pair.Run.Case));
            var positions = cases.Index().ToDictionary(item => item.Item, item => item.Index + 1);
            var traces =
                from comparison in comparisons
                let pairs = comparison.Pairs.Where(pair => pair.Gain is not null).ToList()
                where pairs.Count > 0
                select new
                {
                    type = "scatter",
                    mode = "markers",
                    name = comparison.Variant.Label,
                    marker = Marker(study, comparison.Variant),
                    x = pairs.Select(pair => positions[pair.Run.Case]),
                    y = pairs.Select(pair => pair.Gain),
                    text = pairs.Select(pair => pair.Run.Key.ToString()),
                };
            return new Figure(
                $"{comparisons.Key.Problem}: gain over {comparisons.Key.Mip}, by case",
                [.. traces],
                new
                {
                    xaxis = new { title = new { text = "Cases, by periods and retailers" }, showticklabels = false, zeroline = false },
                    yaxis = new { title = new { text = "Gain, %" }, rangemode = "tozero" },
                });
        });

    private static Figure Profile(Study study)
    {
        var shared = study.Runs.GroupBy(run => run.Case)
            .Where(runs => runs.DistinctBy(run => run.Key.Settings).Count() == study.Variants.Count && study.BestCost(runs.Key) is not null)
            .Select(runs => runs.Key).ToHashSet();
        var curves = study.Variants.Where(_ => shared.Count > 0)
            .Select(variant => (Variant: variant, Steps: ProfileSteps(study, [.. variant.Runs.Where(run => shared.Contains(run.Case))])))
                .ToList();
        var end = 2 * curves.Select(curve => curve.Steps[^1].Above).Append(0.5).Max();
        string[] dashes = ["solid", "dash", "dot", "dashdot"];
        var traces = curves.Select((curve, k) => new
        {
            type = "scatter",
            mode = "lines",
            name = curve.Variant.Label,
            line = new { shape = "hv", color = Colour(study, curve.Variant), dash = dashes[k % dashes.Length] },
            x = curve.Steps.Select(step => step.Above).Append(end),
            y = curve.Steps.Select(step => step.Share).Append(curve.Steps[^1].Share),
        });
        return new Figure(
            $"Performance profile, on the {shared.Count} cases that every method ran",
            [.. traces],
            new
            {
                xaxis = new { title = new { text = "Above the best known cost, %" }, type = "log", dtick = 1, exponentformat = "none" },
                yaxis = new { title = new { text = "Runs within that, %" }, range = new List<int> { -2, 102 } },
            });
    }
}
