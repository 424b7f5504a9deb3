namespace Hybrid.Reports;

/// <summary>The headline of a plan's page: cost, proven gap, and cost by level and kind.</summary>
internal static class CostSection
{
    private static readonly (string Name, string Pattern, Func<Costs, double> Of)[] Kinds =
    [
        ("Setup", "", costs => costs.Setup),
        ("Holding", "/", costs => costs.Holding),
        ("Per unit", ".", costs => costs.Unit),
    ];

    public static void AddTo(ChartPage page, SolveResult result, Plan plan)
    {
        var levels = plan.CostByLevel;
        var names = levels.Select((_, level) => Captions.Level(plan.Instance, level)).ToList();
        var kinds = Kinds.Where((kind, k) => k < 2 || levels.Any(level => kind.Of(level) > 0)).ToList();
        string[] Row(string name, params IReadOnlyList<Costs> parts) =>
        [
            name,
            Numbers.Amount(parts.Sum(part => part.Total)),
            .. kinds.Select(kind => Numbers.Amount(parts.Sum(kind.Of))),
        ];

        page.Add($"<div class=\"cards\">{Cards(result, plan)}</div>");
        page.Add("<section id=\"costs\"><h2>Cost by level and kind</h2><div class=\"pair\">");
        page.Add(Html.Table(
            ["Level", "Total", .. kinds.Select(kind => kind.Name)],
            levels.Select((level, k) => Row(names[k], level)),
            Row("All", levels)));
        page.Figure(
            "Share of the total cost",
            kinds.Select(kind => new
            {
                type = "bar",
                orientation = "h",
                name = kind.Name,
                y = names,
                x = levels.Select(level => plan.Cost > 0 ? 100 * kind.Of(level) / plan.Cost : 0),
                marker = new { pattern = new { shape = kind.Pattern, fillmode = "overlay", fgcolor = "#fff", fgopacity = 0.6 } },
                hovertemplate = "%{x:.1f}%",
            }),
            new
            {
                barmode = "stack",
                height = 80 + (30 * levels.Count),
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
            { LowerBound: > 0 and { } bound, GapPercent: { } percent } => (Numbers.Percent(Numbers.Up(percent)), Captions.Bound(bound)),
            _ => ("Unknown", "The run proved no bound."),
        };
        var instance = plan.Instance;
        int Orders(int facility) => plan.Orders(facility).Count(order => order > 0);
        var runs = Orders(instance.Plant);
        var orders = Numbers.Text(instance.TopDown.Sum(Orders) - runs, "N0");
        var full = instance.TopDown.Count(i => BindingLimits.Of(plan, i).Any(limits => (limits & ~Binding.SafetyStock) != Binding.None));
        var share = $"{Numbers.Text(full, "N0")} of {Numbers.Text(instance.Facilities.Count, "N0")}";
        return Html.Card("cost", "Total cost", Numbers.Amount(plan.Cost), $"Over {Numbers.Count(instance.Periods, "period")}.")
            + Html.Card("gap", "Proven gap", gap, proof)
            + Html.Card("orders", "Orders to place", orders, $"And {Numbers.Count(runs, "production run")}.")
            + Html.Card("limits", "Facilities at a limit", share, "At capacity or full in some period.");
    }
}
