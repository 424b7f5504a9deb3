namespace Hybrid.Reports;

/// <summary>The limits that are reached in a period. The page's scripts read these numbers.</summary>
[Flags]
internal enum Binding
{
    None = 0,
    Capacity = 1,
    Storage = 2,
    SafetyStock = 4,
}

/// <summary>
/// Finds where a plan touches its limits, from its unrounded numbers, with an entry a period. A limit of zero, which every plan
/// touches, is not counted.
/// </summary>
internal static class BindingLimits
{
    public static Binding[] OfSupply(Plan plan, int supply) =>
        At(plan.OrderTable[supply], plan.Instance.Network.Supplies[supply].Capacity, Binding.Capacity);

    public static Binding[] OfPoint(Plan plan, int point)
    {
        var (limits, stock) = (plan.Instance.Network.Points[point], plan.StockTable[point]);
        var (full, low) = (At(stock, limits.StorageCapacity, Binding.Storage), At(stock, limits.SafetyStock, Binding.SafetyStock));
        for (var t = 0; t < full.Length; t++)
        {
            full[t] |= low[t];
        }

        return full;
    }

    /// <summary>Of the capacity that a lane's items share.</summary>
    public static Binding[] OfLane(Plan plan, int lane) =>
        At(Loads.OfLane(plan, lane), Loads.LaneAt(plan.Instance, lane).Capacity, Binding.Capacity);

    /// <summary>Of the space that a facility's items share.</summary>
    public static Binding[] OfStore(Plan plan, int facility) =>
        At(Loads.OfStore(plan, facility), plan.Instance.Facilities[facility].StorageCapacity, Binding.Storage);

    /// <summary>How many facilities are at a capacity or full in some period.</summary>
    public static int CountFacilities(Plan plan)
    {
        var (instance, network) = (plan.Instance, plan.Instance.Network);
        static bool IsReached(Binding[] periods) => Array.Exists(periods, limits => (limits & ~Binding.SafetyStock) != Binding.None);
        bool IsAtCapacity(int lane) => IsReached(OfLane(plan, lane)) || Loads.RowsOf(instance, lane).Any(s => IsReached(OfSupply(plan, s)));
        bool IsFull(int i) => IsReached(OfStore(plan, i)) || Loads.RowsOf(instance, i).Any(p => IsReached(OfPoint(plan, p)));

        return Enumerable.Range(0, network.Lanes.Length).GroupBy(lane => network.Lanes[lane].Facility)
            .Count(lanes => lanes.Any(IsAtCapacity) || IsFull(lanes.Key));
    }

    // A best-effort plan may hold more than a storage capacity, and is then full too.
    private static Binding[] At(double[] values, Series limits, Binding kind)
    {
        var reached = new Binding[values.Length];
        for (var t = 0; t < values.Length; t++)
        {
            var (limit, above) = (limits[t], values[t] - limits[t]);
            var isReached = limit > 0 && double.IsFinite(limit) && (kind == Binding.Storage ? -above : Math.Abs(above)) <= 1e-6 * limit;
            reached[t] = isReached ? kind : Binding.None;
        }

        return reached;
    }
}
