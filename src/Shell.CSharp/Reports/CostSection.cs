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
        var names = LevelNames(plan.Instance);
        var levels = plan.CostByLevel;
        var kinds = Kinds.Where((kind, k) => k < 2 || levels.Any(level => kind.Of(level) > 0)).ToList();
        string[] Row(string name, params IReadOnlyList<Costs> parts) =>
        [
            name,
            .. kinds.Select(kind => Numbers.Amount(parts.Sum(kind.Of))),
            Numbers.Amount(parts.Sum(part => part.Total)),
        ];

        page.Add($"<div class=\"cards\">{Cards(result, plan)}</div>");
        page.Add("<section id=\"costs\"><h2>Cost by level and kind</h2><div class=\"pair\">");
        page.Add(Html.Table(
            ["Level", .. kinds.Select(kind => kind.Name), "Total"],
            levels.Select((level, k) => Row(names[k], level)),
            Row("Total", levels)));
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
            { LowerBound: > 0 and { } bound, GapPercent: { } percent } =>
                (Numbers.Percent(Numbers.Up(percent)), $"No plan costs less than {Numbers.Amount(Numbers.Down(bound))}."),
            _ => ("Unknown", "The run proved no bound."),
        };
        var instance = plan.Instance;
        int Orders(int facility) => plan.Orders(facility).Count(order => order > 0);
        var runs = Orders(instance.Plant);
        var atLimit = instance.TopDown.Count(i => BindingLimits.Of(plan, i).Any(limits => limits != Binding.None));
        return Html.Card("cost", "Total cost", Numbers.Amount(plan.Cost), $"Over {Numbers.Count(instance.Periods, "period")}.")
            + Html.Card("gap", "Proven gap", gap, proof)
            + Html.Card("orders", "Orders to place", Numbers.Text(instance.TopDown.Sum(Orders) - runs, "N0"), $"And {Numbers.Count(runs, "production run")}.")
            + Html.Card("limits", "Facilities at a limit", Numbers.Text(atLimit, "N0"), $"Of {Numbers.Text(instance.Facilities.Count, "N0")}, in some period.");
    }

    private static string[] LevelNames(Instance instance)
    {
        string Name(IEnumerable<int> level) =>
            level.Select(i => LevelLimits.RoleOf(instance, i)).Distinct().ToList() switch
            {
                [Role.Plant] => "Plant",
                [var role] => $"{role}s",
                _ => "Warehouses and retailers",
            };
        return [.. instance.TopDown.GroupBy(instance.LevelOf).Select(level => Name(level) + (instance.Levels > 3 && level.Key > 0 ? $", level {level.Key}" : ""))];
    }
}
