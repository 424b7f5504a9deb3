namespace Hybrid.Reports;

/// <summary>Where a best-effort plan does not keep the rules. It stands above everything else.</summary>
internal static class ShortfallSection
{
    private const int ShownAtOnce = 8;
    private const int MostListed = 1000;

    public static void AddTo(ChartPage page, SolveResult result, Plan plan)
    {
        var (instance, shortfalls) = (plan.Instance, plan.Shortfalls);
        if (shortfalls.Count == 0)
        {
            return;
        }

        string[] Row(Shortfall shortfall) =>
        [
            instance.Facilities[shortfall.Facility].Name
                + (instance.Items.Count > 0 && shortfall.Item >= 0 ? $", {instance.Items[shortfall.Item].Name}" : ""),
            instance.PeriodLabels[shortfall.Period],
            $"{Numbers.Quantity(shortfall.Amount)} {Service.Words(shortfall.Kind)}",
        ];
        string Table(Range range) => Html.Table(["Where", "Period", "Units"], shortfalls.Take(range).Select(Row));

        page.Add("<section id=\"shortfalls\"><h2>Best effort: this plan does not keep every rule</h2>")
            .Add(Html.Element("p", Service.Shortfalls(plan, result.ShortfallIsLeast)))
            .Add(Table(..ShownAtOnce));
        if (shortfalls.Count > ShownAtOnce)
        {
            var cut = shortfalls.Count > MostListed ? "; the largest are listed here, and all in the plan's .json or .xlsx" : "";
            var summary = Html.Element("summary", Numbers.Count(shortfalls.Count - ShownAtOnce, "smaller shortfall") + cut);
            page.Add($"<details>{summary}{Table(ShownAtOnce..MostListed)}</details>");
        }

        page.Add("</section>");
    }
}
