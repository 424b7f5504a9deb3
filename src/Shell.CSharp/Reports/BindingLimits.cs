namespace Hybrid.Reports;

/// <summary>The limits that a facility has reached in a period. The page's scripts read these numbers.</summary>
[Flags]
internal enum Binding
{
    None = 0,
    Capacity = 1,
    Storage = 2,
    SafetyStock = 4,
}

/// <summary>Finds where a plan touches its limits, from its unrounded numbers.</summary>
internal static class BindingLimits
{
    /// <summary>One entry a period. A limit of zero, which every plan touches, is not counted.</summary>
    public static IEnumerable<Binding> Of(Plan plan, int facility)
    {
        var (limits, orders, stock) = (plan.Instance.Facilities[facility], plan.Orders(facility), plan.Stock(facility));
        return Enumerable.Range(0, orders.Count).Select(t =>
            At(orders[t], limits.Capacity[t], Binding.Capacity)
            | At(stock[t], limits.StorageCapacity[t], Binding.Storage)
            | At(stock[t], limits.SafetyStock[t], Binding.SafetyStock));
    }

    private static Binding At(double value, double limit, Binding kind) =>
        limit > 0 && double.IsFinite(limit) && Math.Abs(value - limit) <= 1e-6 * limit ? kind : Binding.None;
}
