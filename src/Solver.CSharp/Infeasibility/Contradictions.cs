using Hybrid.Flows;
using Hybrid.Resolved;

namespace Hybrid.Infeasibility;

/// <summary>Limits of one facility or lane and one period that cannot both hold.</summary>
internal static class Contradictions
{
    /// <summary>
    /// For each in a network of one item, the change that settles it: more storage, more capacity, or no firm order that would
    /// arrive too late.
    /// </summary>
    public static List<Entry> Settle(Network network)
    {
        List<Entry> changes = [];
        for (var i = 0; i < network.Points.Length; i++)
        {
            var point = network.Points[i];
            for (var t = 0; t < network.Periods; t++)
            {
                if (Exceeds(Required(point, t), point.StorageCapacity[t]))
                {
                    changes.Add(new Entry(Field.StorageCapacity, i, t, point.SafetyStock[t]));
                }

                foreach (var lane in point.Supplies)
                {
                    var supply = network.Supplies[lane];
                    if (supply.LeadTime >= network.Periods - t && Exceeds(supply.FirmOrders[t], 0))
                    {
                        changes.Add(new Entry(Field.FirmOrder, lane, t, 0));
                    }
                    else if (Exceeds(supply.FirmOrders[t], supply.Capacity[t]))
                    {
                        changes.Add(new Entry(Field.Capacity, lane, t, supply.FirmOrders[t]));
                    }
                }
            }
        }

        return changes;
    }

    /// <summary>The shared limits that the items' firm orders or safety stocks pass together, with what those take.</summary>
    public static IEnumerable<(SharedLimit Limit, int Period, double Taken)> Overloads(Network network) =>
        from limit in network.SharedLimits
        from t in Enumerable.Range(0, network.Periods)
        let taken = limit.Supplies.Sum(s => OrderBook.Load(network.Supplies[s], t, network.Supplies[s].FirmOrders[t]))
            + limit.Points.Sum(p => network.Points[p].Size * Required(network.Points[p], t))
        where taken > limit.Cap[t] + Checker.Slack(taken * network.Periods)
        select (limit, t, taken);

    private static double Required(StockPoint point, int t) => double.IsFinite(point.BelowSafetyCost[t]) ? 0 : point.SafetyStock[t];

    private static bool Exceeds(double value, double limit) => value > limit + Checker.Slack(0);
}
