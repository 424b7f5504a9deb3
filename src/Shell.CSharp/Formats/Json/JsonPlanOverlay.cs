namespace Hybrid.Formats.Json;

/// <summary>An entry of a plan's <c>facilities</c>, as the file has it.</summary>
internal sealed class JsonPlanEntry(int offset)
{
    public int Offset => offset;

    public string? Name { get; set; }

    public string? Item { get; set; }

    public double[]? Orders { get; set; }

    public double[]? Backlog { get; set; }

    public double[]? Lost { get; set; }

    public List<(string Supplier, double[]? Orders)>? OtherSuppliers { get; set; }

    public override string ToString() =>
        Item is null ? $"facility {Spelling.Quote(Name ?? "")}"
        : Name is null ? $"item {Spelling.Quote(Item)}"
        : $"facility {Spelling.Quote(Name)}, item {Spelling.Quote(Item)}";
}

/// <summary>Lays a plan file's entries over an instance: facilities, items and suppliers by name, and periods by label.</summary>
internal sealed class JsonPlanOverlay
{
    private readonly JsonSource source;
    private readonly Instance instance;
    private readonly NameIndex facilities;
    private readonly NameIndex items;
    private readonly int[] periodOf;
    private readonly bool hasSamePeriods;
    private readonly List<string> unmatched;
    private readonly double[]?[] orders;
    private readonly double[][] backlog;
    private readonly double[][] lost;
    private readonly bool[] isListed;
    private bool hasEntries;

    public JsonPlanOverlay(JsonSource source, Instance instance, string[] labels)
    {
        (this.source, this.instance) = (source, instance);
        facilities = new NameIndex([.. instance.Facilities.Select(f => f.Name)]);
        items = new NameIndex([.. instance.Items.Select(item => item.Name)]);
        periodOf = Array.ConvertAll(labels, new NameIndex(instance.PeriodLabels).Find);
        hasSamePeriods = periodOf.SequenceEqual(Enumerable.Range(0, instance.Periods));
        unmatched = [.. labels.Where((_, t) => periodOf[t] < 0).Select(label => $"period {Spelling.Quote(label)}")];
        orders = new double[]?[instance.SupplyCount];
        isListed = new bool[instance.Network.Points.Length];
        backlog = Array.ConvertAll(isListed, _ => Array.Empty<double>());
        lost = [.. backlog];
        if (periodOf.Where(t => t >= 0).CountBy(t => t).FirstOrDefault(count => count.Value > 1) is { Value: > 1 } repeated)
        {
            source.Error(-1, $"periods: the label {Spelling.Quote(instance.PeriodLabels[repeated.Key])} is given twice");
        }
    }

    public void Place(JsonPlanEntry entry)
    {
        hasEntries = true;
        var (own, owed, gone) =
            (Row(entry, "orders", entry.Orders, double.NaN), Row(entry, "backlog", entry.Backlog, 0), Row(entry, "lost", entry.Lost, 0));
        var p = PointOf(entry);
        if (p >= 0 && isListed[p])
        {
            source.Error(entry.Offset, $"{entry} is given twice");
        }
        else if (p >= 0)
        {
            (isListed[p], orders[p], backlog[p], lost[p]) = (true, own, owed ?? [], gone ?? []);
            PlaceOtherSuppliers(entry, p);
        }
    }

    /// <summary>Fills in what the file leaves out: zeros in <c>hybrid-plan/2</c>, and otherwise unknown facilities.</summary>
    public StoredPlan Finish(bool isFormat2, double? cost, bool isBestEffort)
    {
        var unknown = Series.Constant(double.NaN).ToArray(instance.Periods);
        var zeros = Spread(new double[periodOf.Length], double.NaN);

        // A plan of which no entry matches is for another network, not one that orders nothing.
        var leftOutIsZero = isFormat2 && (!hasEntries || isListed.Contains(true));
        double[] LeftOut(int s) => [.. leftOutIsZero || isListed[instance.Network.Supplies[s].To] ? zeros : unknown];

        return new StoredPlan([.. orders.Select((row, s) => row ?? LeftOut(s))], cost, [.. unmatched.Distinct()])
        {
            Backlog = isFormat2 ? backlog : null,
            Lost = isFormat2 ? lost : null,
            IsBestEffort = isBestEffort,
        };
    }

    private int PointOf(JsonPlanEntry entry)
    {
        var i = facilities.Find(entry.Name!);
        var k = entry.Item is { } item ? items.Find(item) : instance.Items.Count <= 1 ? 0 : -1;
        if (i >= 0 && k >= 0)
        {
            return instance.Network.PointOf(i, k);
        }

        unmatched.Add(
            i < 0 ? $"facility {Spelling.Quote(entry.Name!)}"
            : entry.Item is null ? $"{entry} without an item"
            : $"item {Spelling.Quote(entry.Item)}");
        return -1;
    }

    private void PlaceOtherSuppliers(JsonPlanEntry entry, int p)
    {
        var network = instance.Network;
        foreach (var (name, given) in entry.OtherSuppliers ?? [])
        {
            var (supplier, lane) = (facilities.Find(name), $"lane from {Spelling.Quote(name)}");
            var row = Row(entry, $"{lane}, orders", given, double.NaN);
            var s = network.Points[p].Supplies.FirstOrDefault(
                s => supplier >= 0 && network.Lanes[network.Supplies[s].Lane].Supplier == supplier, -1);
            if (s < 0)
            {
                unmatched.Add($"{lane} to {Spelling.Quote(entry.Name!)}");
            }
            else if (orders[s] is not null)
            {
                source.Error(entry.Offset, $"{entry}, {lane} is given twice");
            }
            else
            {
                orders[s] = row;
            }
        }
    }

    private double[]? Row(JsonPlanEntry entry, string field, double[]? given, double uncovered)
    {
        if (given is not null && given.Length != periodOf.Length)
        {
            source.Error(entry.Offset, $"{entry}, {field}: the list has {given.Length} entries, but there are {periodOf.Length} periods");
            return null;
        }

        return given is null ? null : Spread(given, uncovered);
    }

    private double[] Spread(double[] given, double uncovered)
    {
        if (hasSamePeriods)
        {
            return given;
        }

        var row = Series.Constant(uncovered).ToArray(instance.Periods);
        for (var t = 0; t < given.Length; t++)
        {
            if (periodOf[t] >= 0)
            {
                row[periodOf[t]] = given[t];
            }
        }

        return row;
    }
}
