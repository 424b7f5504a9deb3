namespace Hybrid.Formats.Tables;

/// <summary>What can be said of the demand only once every table has been read.</summary>
internal sealed class DemandChecks(NetworkDraft network, ItemList items, Horizon horizon, Findings findings)
{
    private readonly int periods = horizon.Labels.Count;

    /// <summary>Returns may outweigh a period's orders, but demand is never negative.</summary>
    public void DropNetReturns()
    {
        var (count, sum, first) = (0, 0.0, default(Given));
        foreach (var entry in Enumerable.Range(0, network.Count).SelectMany(i => Entries(i).Select(pair => pair.Value)))
        {
            foreach (ref var given in entry.ByPeriod(Field.Demand))
            {
                if (given.Value < -1e-9)
                {
                    (count, sum, first) = (count + 1, sum - given.Value, first.Sheet is null ? given : first);
                }

                // Lines that cancel out may leave a speck.
                given = given.Adds && given.Value < 1e-9 || given.Value < 0 ? given with { Value = 0 } : given;
            }
        }

        if (count > 0)
        {
            findings.Warn(
                first.Sheet!.At(first.Row),
                $"returns exceed the orders of this period, so its demand is 0{Phrases.AlsoFor(count - 1)}; "
                + $"returns of {Phrases.Amount(sum)} are left out");
        }
    }

    /// <summary>Removes each supplier's demand that is the sum of its customers'. Returns whether it removed any.</summary>
    public bool SkipSubtotals(Instance instance, IEnumerable<Table> tables)
    {
        var (own, skipped) = (tables.Where(table => table.IsOwn).Select(table => table.Sheet).ToList(), false);
        var suppliers = instance.TopDown.Reverse().Where(i => instance.CustomersOf(i).Count > 0).ToList();
        foreach (var item in suppliers.SelectMany(i => Entries(i).Where(pair => pair.Value.First(Field.Demand) is not null))
            .Select(pair => pair.Key).Distinct().ToList())
        {
            var typed = new Dictionary<int, double[]?>();
            double[]? Typed(int i) => typed.TryGetValue(i, out var known) ? known : typed[i] = DemandOf(i, item);
            var below = new Dictionary<int, List<double[]>>();
            foreach (var i in suppliers)
            {
                var customers = instance.CustomersOf(i);
                below[i] = [.. customers.SelectMany(c => below.GetValueOrDefault(c, []).Append(DemandOf(c, item))).OfType<double[]>()];
                if (Typed(i) is not { } row || !(IsSum(row, below[i]) || IsSum(row, [.. customers.Select(Typed).OfType<double[]>()])))
                {
                    continue;
                }

                var (entry, name) = (network[i][0].For(item), Spelling.Quote(network.Index.All[i]));
                var given = entry.First(Field.Demand)!.Value;
                var isKept = own.Exists(sheet => ReferenceEquals(sheet, given.Sheet));
                findings.Warn(
                    given.Sheet!.At(given.Row),
                    $"the demand of {name} is the sum of its customers', " + (isKept
                        ? "and is planned as well; if it is a subtotal, delete it"
                        : "so it is skipped as a subtotal; --keep-totals plans it too"));
                if (!isKept)
                {
                    entry.Remove(Field.Demand);
                    skipped = true;
                }
            }
        }

        return skipped;
    }

    /// <summary>A shop whose supplier was forgotten would make its own goods, and an item with a mistyped name would lie idle.</summary>
    public void WarnOfStrays(Instance instance)
    {
        foreach (var i in instance.Plants
            .Where(i => instance.Plants.Count > 1 && !network.HasCustomers(i) && Entries(i).Any(pair => DemandOf(i, pair.Key) is not null)))
        {
            findings.Warn(
                network[i][0].Place,
                $"{Spelling.Quote(network.Index.All[i])} has demand and no customers, but is planned as a plant; "
                + "its supplier may have been forgotten");
        }

        var demanded = Enumerable.Range(0,
            network.Count).SelectMany(Entries).Where(pair =>
                pair.Value.ByPeriod(Field.Demand).Length > 0 || pair.Value.First(Field.Demand) is not null).Select(pair =>
                    pair.Key).ToHashSet();
        if (items is
            {
                AreNamed: true,
                IsListed: false
            } && items.Planned.Except(demanded).Select(item => items.Names.All[item]).ToList() is [_, ..] idle)
        {
            findings.Warn("items", $"no table has demand for {Phrases.Some(idle)}");
        }

        foreach (var lane in Enumerable.Range(0, items.Count > 1 ? network.Count : 0).SelectMany(i => network[i].Skip(1))
            .Where(lane => lane.Items.Count > 0 && lane.Items.Count < items.Count && lane.Own.IsEmpty && !items.IsOwn).Take(1))
        {
            findings.Warn(
                lane.Place,
                "this lane is listed for some items, but carries the others too, at no cost; to bar an item, give it a capacity of 0");
        }
    }

    private static bool IsSum(double[] row, List<double[]> parts) =>
        parts.Count >= 2 && row.Select((value, t) => Math.Abs(value - parts.Sum(part => part[t])) <= 1e-9 * Math.Max(1, value))
            .All(same => same);

    private IEnumerable<KeyValuePair<int, Entry>> Entries(int facility) =>
        network[facility][0].Items.Prepend(new(ItemList.None, network[facility][0].Own));

    /// <summary>A facility's demand for an item, or null if it has none.</summary>
    private double[]? DemandOf(int facility, int item) =>
        (item < 0 ? network[facility][0].Own : network[facility][0].Items.GetValueOrDefault(item))?.Get(Field.Demand, 0,
            periods) is { } demand && !demand.IsAlways(0)
            ? demand.ToArray(periods)
            : null;
}
