namespace Hybrid.Formats.Tables;

/// <summary>Finds the instance's periods, stock points and supplies that a plan's rows name, and keeps the names that it lacks.</summary>
internal sealed class PlanPlaces(Instance instance, ReadOptions options, Findings findings)
{
    private readonly FacilityIndex facilities = new([.. instance.Facilities.Select(facility => facility.Name)], unknown: []);
    private readonly FacilityIndex items = new([.. instance.Items.Select(item => item.Name)]);
    private readonly PeriodMatcher periods = new(instance.PeriodLabels, options);
    private readonly OrderedDictionary<string, string> unmatched = [];
    private string? onlyItem;

    /// <summary>Whether a row has a period that the instance lacks, so that the plan is for another horizon.</summary>
    public bool HasOtherPeriods { get; private set; }

    /// <summary>The last of the instance's periods that any row has.</summary>
    public int LastPeriod { get; private set; } = -1;

    /// <summary>What the instance lacks, in words, each with the first cell that names it.</summary>
    public IEnumerable<(string What, string Place)> Unmatched =>
        facilities.Unknown!.Select(name => ($"facility {Spelling.Quote(name.Label)}", name.Place))
            .Concat(unmatched.Select(entry => (entry.Key, entry.Value))).DistinctBy(entry => entry.Item1);

    /// <summary>The rows of known facilities. The period is -1 if the instance lacks it.</summary>
    public IEnumerable<(Row Row, int Facility, int Period)> Rows(Table table)
    {
        var rows = new DatedRows(table, table.Header.Period!, facilities, instance.PeriodLabels, findings);
        var positions = periods.Match(rows.Periods, findings);
        foreach (var mention in rows.Periods.Mentions.Where((_, at) => positions[at] < 0))
        {
            unmatched.TryAdd($"period {Spelling.Quote(mention.Label)}", mention.Place);
            HasOtherPeriods = true;
        }

        LastPeriod = positions.Append(LastPeriod).Max();
        return rows.Entries.Select(entry => (entry.Row, entry.Facility, positions[entry.Period]));
    }

    /// <summary>The period of each arrival, or -1. Arrivals are only compared, so one that cannot be read is no error.</summary>
    public Dictionary<string, int> Arrivals(Table table, Column column)
    {
        // The periods' own labels help to settle the order of day and month.
        var labels = table.Rows.SelectMany(row => (string[])[row[column.Index].Text, row[table.Header.Period!.Index].Text])
            .Where(label => label != "").Distinct().Take(4 * InputLimits.Periods).ToList();
        var source = new PeriodSource([.. labels.Select(label => new Mention(label, ""))]);
        return labels.Zip(periods.Match(source, new Findings(ReadOptions.Default))).ToDictionary();
    }

    /// <summary>The row's stock point, or -1 after saying why it has none.</summary>
    public int PointOf(Table table, Row row, Column? column, int facility)
    {
        var cell = column is null ? default : row[column.Index];
        var item = cell.IsEmpty || instance.Items.Count == 0 ? 0 : items.Find(cell.Exact);
        if (cell.IsEmpty && instance.Items.Count > 1)
        {
            findings.Error(table.At(row, column!), "the row names no item");
            return -1;
        }

        if (!cell.IsEmpty && instance.Items.Count == 0 && Spelling.Fold(cell.Exact) != Spelling.Fold(onlyItem ??= cell.Text))
        {
            var both = $"{Spelling.Quote(onlyItem)} and {Spelling.Quote(cell.Text)}";
            throw new InputException($"{table.At(row, column!)}: the plan has the items {both}, but the instance has only one");
        }

        if (item < 0)
        {
            unmatched.TryAdd($"item {Spelling.Quote(cell.Text)}", table.At(row, column!));
        }

        return item < 0 ? -1 : instance.Network.PointOf(facility, item);
    }

    /// <summary>The supply that an order is placed on, or -1 after saying why there is none.</summary>
    public int SupplyOf(Table table, Row row, Column? from, int point)
    {
        var network = instance.Network;
        var (facility, supplies) = (network.Points[point].Facility, network.Points[point].Supplies);
        var (cell, isPlant) = (from is null ? default : row[from.Index], instance.SupplierOf(facility) < 0);
        string Name() => Spelling.Quote(instance.Facilities[facility].Name);
        if (cell.IsEmpty)
        {
            if (supplies.Length == 1 || (isPlant && from is not null))
            {
                return point;
            }

            var place = from is null ? table.Sheet.At(row.Number) : table.At(row, from);
            findings.Error(place, $"{Name()} has several suppliers; say in the column From which one this order goes to");
            return -1;
        }

        var source = facilities.Find(cell.Exact);
        foreach (var supply in supplies)
        {
            if (source >= 0 && network.Lanes[network.Supplies[supply].Lane].Supplier == source)
            {
                return supply;
            }
        }

        if (isPlant && source < 0 && supplies.Length == 1)
        {
            findings.Warn(table.At(row, from!), $"{Spelling.Quote(cell.Text)} is ignored: {Name()} is a plant, and produces its orders");
            return point;
        }

        if (instance.IsBasic)
        {
            findings.Error(table.At(row, from!), $"{Name()} is not supplied by {Spelling.Quote(cell.Text)}");
        }
        else
        {
            // Lanes come and go between one week's instance and the next.
            unmatched.TryAdd($"lane from {Spelling.Quote(cell.Text)} to {Name()}", table.At(row, from!));
        }

        return -1;
    }
}
