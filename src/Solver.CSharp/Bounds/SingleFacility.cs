namespace Hybrid.Bounds;

/// <summary>Wagner and Whitin's recurrence for one facility without limits, except that a capacity of 0 allows no order.</summary>
internal static class SingleFacility
{
    /// <summary>The least cost of meeting the demand; infinity if some of it comes before any order can.</summary>
    /// <param name="facility">Gives the setup costs, unit costs and capacities.</param>
    /// <param name="demand">What must be met in each period.</param>
    /// <param name="holding">The cost of keeping a unit, never negative.</param>
    /// <param name="share">The part of a setup's cost to spread over its capacity instead, which charges no order more.</param>
    public static double Cost(Facility facility, ReadOnlySpan<double> demand, ReadOnlySpan<double> holding, double share)
    {
        // Each period that may hold the last order: the cost so far if it does, and what one more unit from it costs.
        Span<double> cost = stackalloc double[demand.Length];
        Span<double> price = stackalloc double[demand.Length];
        var (count, least) = (0, 0.0);
        for (var t = 0; t < demand.Length; t++)
        {
            if (facility.Capacity[t] is > 0 and var capacity)
            {
                var spread = double.IsFinite(capacity) ? share * facility.SetupCost[t] : 0;
                (cost[count], price[count]) = (least + (facility.SetupCost[t] - spread), facility.UnitCost[t] + (spread / capacity));
                count++;
            }

            if (demand[t] > 0)
            {
                (least, count) = Serve(cost[..count], price[..count], demand[t]);
            }

            for (var k = 0; k < count; k++)
            {
                price[k] += holding[t];
            }
        }

        return least;
    }

    // An order that costs more so far, and no less for each further unit, can never be the best again.
    private static (double Least, int Kept) Serve(Span<double> cost, Span<double> price, double demand)
    {
        var (least, best) = (double.PositiveInfinity, -1);
        for (var k = 0; k < cost.Length; k++)
        {
            cost[k] += demand * price[k];
            if (cost[k] < least)
            {
                (least, best) = (cost[k], k);
            }
        }

        var (kept, bestPrice) = (0, best < 0 ? 0 : price[best]);
        for (var k = 0; k < cost.Length; k++)
        {
            if (k == best || price[k] < bestPrice)
            {
                (cost[kept], price[kept]) = (cost[k], price[k]);
                kept++;
            }
        }

        return (least, kept);
    }
}
