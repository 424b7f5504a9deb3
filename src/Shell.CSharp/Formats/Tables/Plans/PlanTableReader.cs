namespace Hybrid.Formats.Tables;

/// <summary>Reads the orders of a plan's table. Where there is no row, there is no order.</summary>
internal sealed class PlanTableReader(Instance instance, ReadOptions options)
{
    private readonly Findings findings = new(options);
    private readonly FacilityIndex facilities = new([.. instance.Facilities.Select(facility => facility.Name)], unknown: []);
    private readonly PeriodMatcher periods = new(instance.PeriodLabels, options);
    private readonly double[][] orders = [.. instance.Facilities.Select(_ => new double[instance.Periods])];
    private readonly List<Mention> otherPeriods = [];
    private readonly PlanStamp stamp = new();
    private int lastPeriod = -1;

    public static StoredPlan Read(string path, Instance instance, ReadOptions options) => new PlanTableReader(instance, options).Read(path);

    private static bool HoldsOrders(Header header) => header[ColumnRole.Period] is not null && header[ColumnRole.Quantity] is not null;

    private StoredPlan Read(string path)
    {
        var found = false;
        foreach (var sheet in Sheet.Of(path, options, findings))
        {
            if (sheet.Name == PlanTables.SummarySheet)
            {
                stamp.ReadSummary(sheet);
            }
            else if (Table.Read(sheet, HoldsOrders, findings) is { } table)
            {
                stamp.ReadColumns(table);
                ReadOrders(table);
                found = true;
            }
            else if (sheet.Name is not (null or PlanTables.StockSheet or PlanTables.CostSheet))
            {
                sheet.Skip("it has no columns To, Period and Quantity", findings);
            }
        }

        if (!found)
        {
            findings.Error(path, "it holds no orders: no header has the columns To, Period and Quantity");
        }

        findings.ThrowIfAny();

        // A plan that has other periods is for another horizon, and says nothing of the periods after its last row.
        foreach (var row in otherPeriods.Count > 0 ? orders : [])
        {
            row.AsSpan(lastPeriod + 1).Fill(double.NaN);
        }

        // The caller names the file.
        string Word(string noun, Mention odd) => $"{noun} {Spelling.Quote(odd.Label)} ({odd.Place[(path.Length + 2)..]})";
        var strangers = facilities.Unknown!.Select(name => Word("facility", name));
        return new StoredPlan(orders, stamp.Cost, [.. strangers, .. otherPeriods.Select(period => Word("period", period))]);
    }

    private void ReadOrders(Table table)
    {
        var (header, rows) = (table.Header, new DatedRows(table, table.Header.Period!, facilities, findings));
        var (quantity, from, arrival) = (header[ColumnRole.Quantity]!, header[ColumnRole.Supplier], header[ColumnRole.Arrival]);
        var derived = header.Columns.Where(column => PlanTables.IsDerived(column.Text));
        table.WarnOfColumns(
            [header[ColumnRole.Facility], header.Period, header[ColumnRole.Year], quantity, from, arrival, .. derived],
            findings);
        var numbers = new NumberReader(table, [quantity, .. derived], options.DecimalMark, findings);
        var positions = periods.Match(rows.Periods, findings);
        otherPeriods.AddRange(rows.Periods.Mentions.Where((_, mention) => positions[mention] < 0));
        lastPeriod = positions.Append(lastPeriod).Max();
        var arrivals = Arrivals(table, arrival);
        foreach (var (row, i, mention) in rows.Entries)
        {
            if (row[quantity.Index] is not { IsEmpty: false } cell || numbers.Read(row, cell) is not (> 0 and var amount))
            {
                continue;
            }

            var (facility, t) = (instance.Facilities[i], positions[mention]);
            if (from is not null && row[from.Index] is { IsEmpty: false } source && facilities.Find(source.Exact) != instance.SupplierOf(i))
            {
                findings.Error(table.At(row, from), $"{Spelling.Quote(facility.Name)} is not supplied by {Spelling.Quote(source.Text)}");
            }

            if (arrival is not null && arrivals.GetValueOrDefault(row[arrival.Index].Text, -1) is >= 0 and var due
                && ArrivalFault(facility, t, due) is { } fault)
            {
                findings.Warn(table.At(row, arrival), fault);
            }

            if (t >= 0 && orders[i][t] > 0)
            {
                findings.Warn(
                    table.At(row, quantity),
                    $"a repeated row: it is added to the other order of {Spelling.Quote(facility.Name)} in its period");
            }

            if (t >= 0)
            {
                orders[i][t] += amount;
            }
        }
    }

    /// <summary>The period of each arrival. Arrivals are only compared, so one that cannot be read is no error.</summary>
    private Dictionary<string, int> Arrivals(Table table, Column? column)
    {
        var labels = column is null
            ? []
            : table.Rows.Select(row => row[column.Index].Text).Distinct().Take(2 * InputLimits.Periods).ToList();
        var source = new PeriodSource([.. labels.Select(label => new Mention(label, ""))]);
        return labels.Zip(periods.Match(source, new Findings(ReadOptions.Default))).ToDictionary();
    }

    private string? ArrivalFault(Facility facility, int placed, int due) =>
        placed < 0 && facility.Inbound[due] == 0
            ? $"this order is under way, but {Spelling.Quote(facility.Name)} has no inbound in {Spelling.Quote(instance.PeriodLabels[due])}"
            : placed >= 0 && due - placed != facility.LeadTime
                ? $"the arrival is ignored: it follows from the period and the lead time of {facility.LeadTime}"
                : null;
}
