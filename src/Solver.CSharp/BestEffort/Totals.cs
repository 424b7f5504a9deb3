namespace Hybrid.BestEffort;

/// <summary>A plan's shortfalls in units, in the order in which they count.</summary>
/// <param name="Dropped">Demand that is not served, though it may not be lost.</param>
/// <param name="Outside">Stock below a safety stock that has no price, or above a storage capacity.</param>
internal readonly record struct Totals(double Dropped, double Outside)
{
    public static Totals Of(Plan plan) => new(
        plan.Shortfalls.Where(s => s.Kind == ShortfallKind.DroppedDemand).Sum(s => s.Amount),
        plan.Shortfalls.Where(s => s.Kind != ShortfallKind.DroppedDemand).Sum(s => s.Amount));

    /// <summary>Whether one amount is below another by more than rounding error.</summary>
    public static bool Below(double one, double other) => one < other - Checker.Slack(other);

    public bool IsBelow(Totals other) => Below(Dropped, other.Dropped) || (!Below(other.Dropped, Dropped) && Below(Outside, other.Outside));

    /// <summary>Whether neither total is above the other's.</summary>
    public bool IsWithin(Totals other) => !Below(other.Dropped, Dropped) && !Below(other.Outside, Outside);
}
