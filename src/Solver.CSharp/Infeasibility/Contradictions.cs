namespace Hybrid.Infeasibility;

/// <summary>Limits of one facility and period that cannot both hold.</summary>
internal static class Contradictions
{
    /// <summary>For each, the change that settles it: more storage, more capacity, or no firm order that would arrive too late.</summary>
    public static List<Entry> Settle(Instance instance)
    {
        List<Entry> changes = [];
        for (var i = 0; i < instance.Facilities.Count; i++)
        {
            var f = instance.Facilities[i];
            for (var t = 0; t < instance.Periods; t++)
            {
                if (Exceeds(f.SafetyStock[t], f.StorageCapacity[t]))
                {
                    changes.Add(new Entry(Field.StorageCapacity, i, t, f.SafetyStock[t]));
                }

                if (f.LeadTime >= instance.Periods - t && Exceeds(f.FirmOrders[t], 0))
                {
                    changes.Add(new Entry(Field.FirmOrder, i, t, 0));
                }
                else if (Exceeds(f.FirmOrders[t], f.Capacity[t]))
                {
                    changes.Add(new Entry(Field.Capacity, i, t, f.FirmOrders[t]));
                }
            }
        }

        return changes;
    }

    private static bool Exceeds(double value, double limit) => value > limit + Checker.Slack(0);
}
