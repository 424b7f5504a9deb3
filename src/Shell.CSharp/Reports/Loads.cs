namespace Hybrid.Reports;

/// <summary>How much of its lanes' capacity and its facilities' space a plan takes, in the units of the limits as given.</summary>
internal static class Loads
{
    /// <summary>A lane by its number in the resolved network.</summary>
    public static Lane LaneAt(Instance instance, int lane)
    {
        var ends = instance.Network.Lanes[lane];
        var facility = instance.Facilities[ends.Facility];
        return ends.Position == 0 ? facility.FirstLane : facility.OtherSuppliers[ends.Position - 1];
    }

    /// <summary>The numbers of a lane's supplies, or of a facility's stock points.</summary>
    public static IEnumerable<int> RowsOf(Instance instance, int owner) =>
        Enumerable.Range(owner * instance.Network.Items, instance.Network.Items);

    /// <summary>Setup times and orders of all items, in each period.</summary>
    public static double[] OfLane(Plan plan, int lane)
    {
        var load = new double[plan.Instance.Periods];
        foreach (var s in RowsOf(plan.Instance, lane))
        {
            var (supply, orders) = (plan.Instance.Network.Supplies[s], plan.OrderTable[s]);
            for (var t = 0; t < load.Length; t++)
            {
                load[t] += orders[t] > 0 ? supply.SetupTime[t] + (supply.CapacityUse[t] * orders[t]) : 0;
            }
        }

        return load;
    }

    /// <summary>The stock of all items by size, in each period.</summary>
    public static double[] OfStore(Plan plan, int facility)
    {
        var space = new double[plan.Instance.Periods];
        foreach (var p in RowsOf(plan.Instance, facility))
        {
            var (size, stock) = (plan.Instance.Network.Points[p].Size, plan.StockTable[p]);
            for (var t = 0; t < space.Length; t++)
            {
                space[t] += size * stock[t];
            }
        }

        return space;
    }
}
