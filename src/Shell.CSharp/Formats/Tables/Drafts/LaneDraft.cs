namespace Hybrid.Formats.Tables;

/// <summary>A lane as the tables have described it so far. A facility's first lane also holds the facility's own fields.</summary>
/// <param name="supplier">The supplier's position; -1 where it produces.</param>
/// <param name="place">The cell that names the supplier.</param>
internal sealed class LaneDraft(int supplier, string place)
{
    public int Supplier { get; set; } = supplier;

    public string Place { get; set; } = place;

    public Entry Own { get; } = new();

    public OrderedDictionary<int, Entry> Items { get; } = [];

    /// <summary>An item's entry, or with a negative number the lane's own.</summary>
    public Entry For(int item) => item < 0 ? Own : Items.TryGetValue(item, out var entry) ? entry : Items[item] = new Entry();

    /// <summary>The facility or lane with its fields, and with those of its only item if that has no name in the instance.</summary>
    public T Merged<T>(T owner, FieldAccess<T>[] accesses, int periods, Findings findings)
    {
        owner = Own.Apply(owner, accesses, periods);
        foreach (var entry in Items.Values)
        {
            Series Of(Field field) => Array.Find(accesses, access => access.Field == field)!.Get(owner);

            // The capacity comes last, since it counts the setup time and the use that the item has by then.
            foreach (var access in accesses.OrderBy(access => access.Field == Field.Capacity))
            {
                if (entry.Get(access.Field, double.NaN, periods) is not { } own)
                {
                    continue;
                }

                var (shared, time, use) = (access.Get(owner), Of(Field.SetupTime), Of(Field.CapacityUse).OrElse(Series.Constant(1)));
                if (access.Field == Field.Capacity && use.ToArray(periods).Contains(0))
                {
                    findings.Error(Place, "an item with a capacity of its own and no capacity use needs a row in a table of items");
                }

                owner = access.Set(owner, Series.Own([.. Enumerable.Range(0, periods).Select(t =>
                    double.IsNaN(own[t]) ? shared[t]
                    : access.Field == Field.SetupCost ? shared[t] + own[t]
                    : access.Field == Field.Capacity ? Math.Min(shared[t], time[t] + (use[t] * own[t]))
                    : access.Field == Field.StorageCapacity ? Math.Min(shared[t], own[t])
                    : own[t]).Take(access.Field.PerPeriod ? periods : 1)]));
            }
        }

        return owner;
    }
}
