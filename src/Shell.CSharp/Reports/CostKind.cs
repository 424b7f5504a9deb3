namespace Hybrid.Reports;

/// <summary>A kind of cost, under its name in reports.</summary>
internal sealed record CostKind(string Name, Func<Costs, double> Of)
{
    private static readonly CostKind[] Always = [new("Setup", c => c.Setup), new("Holding", c => c.Holding), new("Unit", c => c.Unit)];

    private static readonly CostKind[] OfShortage =
        [new("Backlog", c => c.Backlog), new("Lost sales", c => c.LostSales), new("Below safety", c => c.BelowSafety)];

    /// <summary>The kinds to show: those of shortage only where a plan pays them.</summary>
    public static CostKind[] In(params IEnumerable<Plan> plans) =>
        [.. Always, .. OfShortage.Where(kind => plans.Any(plan => kind.Of(plan.CostByKind) > 0))];
}
