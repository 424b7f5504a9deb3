namespace Hybrid.Reports;

/// <summary>The headline of a plan's page: cost, proven gap, and cost by level and kind.</summary>
internal static class CostSection
{
    private static readonly string[] Patterns = ["", "/", ".", "\\", "x", "-"];

    public static string NameOf(CostKind kind) => kind.Name == "Unit" ? "Per unit" : kind.Name;

    public static void AddTo(ChartPage page, SolveResult result, Plan plan)
    {
        var levels = plan.CostByLevel;
        var names = levels.Select((_, level) => Captions.Level(plan.Instance, level)).ToList();
        var kinds = CostKind.In(plan).Where((kind, k) => k < 2 || levels.Any(level => kind.Of(level) > 0)).ToList();
        string[] Row(string name, params IReadOnlyList<Costs> parts) =>
        [
            name,
            Numbers.Amount(parts.Sum(part => part.Total)),
            .. kinds.Select(kind => Numbers.Amount(parts.Sum(kind.Of))),
        ];

        page.Add($"<div class=\"cards\">{Cards(result, plan)}</div>");
        page.Add("<section id=\"costs\"><h2>Cost by level and kind</h2><div class=\"pair\">");
        page.Add(Html.Table(
            ["Level", "Total", .. kinds.Select(NameOf)],
            levels.Select((level, k) => Row(names[k], level)),
            Row("All", levels)));
        page.Figure(
            "Share of the total cost",
            kinds.Select((kind, k) => new
            {
                type = "bar",
                orientation = "h",
                name = NameOf(kind),
                y = names,
                x = levels.Select(level => plan.Cost > 0 ? 100 * kind.Of(level) / plan.Cost : 0),
                marker = new { pattern = new { shape = Patterns[k], fillmode = "overlay", fgcolor = "#fff", fgopacity = 0.6 } },
                hovertemplate = "%{x:.1f}%",
            }),
            new
            {
                barmode = "stack",
                height = (kinds.Count > 3 ? 100 : 80) + (30 * levels.Count),
                xaxis = new { ticksuffix = "%", rangemode = "nonnegative" },
                yaxis = new { type = "category", autorange = "reversed", ticksuffix = " " },
            });
        page.Add("</div></section>");
    }

    private static string Cards(SolveResult result, Plan plan)
    {
        var (gap, proof) = result switch
        {
            { Status: SolveStatus.Optimal } => ("Optimal", "No plan costs less."),
            { Status: SolveStatus.BestEffort } => ("Best effort", "The notes on the run say what is proven."),
            { LowerBound: > 0 and { } bound, GapPercent: { } percent } => (Numbers.Percent(Numbers.Up(percent)), Captions.Bound(bound)),
            _ => ("Unknown", "The run proved no bound."),
        };
        var instance = plan.Instance;
        var counts = instance.Network.Supplies.Zip(plan.OrderTable)
            .AggregateBy(row => row.First.From < 0, 0, (sum, row) => sum + row.Second.Length - row.Second.AsSpan().Count(0.0))
            .ToDictionary();
        var (runs, orders) = (counts[true], Numbers.Text(counts.GetValueOrDefault(false), "N0"));
        var made = $"And {Numbers.Count(runs, "production run")}.";
        var full = BindingLimits.CountFacilities(plan);
        var share = $"{Numbers.Text(full, "N0")} of {Numbers.Text(instance.Facilities.Count, "N0")}";
        return Html.Card("cost", "Total cost", Numbers.Amount(plan.Cost), $"Over {Numbers.Count(instance.Periods, "period")}.")
            + Html.Card("gap", "Proven gap", gap, proof)
            + (Service.IsInQuestion(plan) ? Html.Card("served", "Served on time", Service.OnTime(plan), "Of all demand, in units.") : "")
            + Html.Card("orders", instance.Items.Count > 1 ? "Order lines to place" : "Orders to place", orders, made)
            + Html.Card("limits", "Facilities at a limit", share, "At capacity or full in some period.");
    }
}
