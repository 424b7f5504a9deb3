namespace Hybrid.Formats.Tables;

/// <summary>Reads the orders, backlog and lost sales in a plan's tables. Where there is no row, there are none.</summary>
internal sealed class DecisionReader(Instance instance, PlanPlaces places, ReadOptions options, Findings findings)
{
    private static readonly string[] ShortageTitles = [PlanTitles.Backlog, PlanTitles.Lost, PlanTitles.Dropped];

    /// <summary>By supply and period.</summary>
    public double[][] Orders { get; } = [.. Enumerable.Range(0, instance.SupplyCount).Select(_ => new double[instance.Periods])];

    /// <summary>By stock point, with an empty row for zeros. Null until a table has a column of shortage.</summary>
    public (double[][] Backlog, double[][] Lost)? Shortage { get; private set; }

    /// <summary>The stock that is stated beside the orders, if any is.</summary>
    public StatedStock Stock { get; } = new();

    public static bool HoldsOrders(Header header) => header[ColumnRole.Period] is not null && QuantityOf(header) is not null;

    public static bool HoldsDecisions(Header header) => HoldsOrders(header) || HoldsShortage(header);

    public void Read(Table table)
    {
        var header = table.Header;
        var (item, from, quantity) = (header[ColumnRole.Item], header[ColumnRole.Supplier], QuantityOf(header));
        var (arrival, stock) = (header[ColumnRole.Arrival], PlanTitles.In(header, PlanTitles.Stock));
        var shortage = Array.ConvertAll(ShortageTitles, title => PlanTitles.In(header, title));
        Column[] read = [.. shortage.Prepend(quantity).OfType<Column>()];
        Column[] derived = [.. PlanTitles.Derived.Select(title => PlanTitles.In(header, title)).OfType<Column>()];
        table.WarnOfColumns(
            [header[ColumnRole.Facility], header.Period, header[ColumnRole.Year], item, from, arrival, .. read, .. derived], findings);
        if (item is null && instance.Items.Count > 1)
        {
            findings.Error(table.Sheet.At(header.Row.Number), "the instance has several items, but the header has no column Item");
            return;
        }

        var numbers = new NumberReader(table, [.. read, .. derived], options.DecimalMark, findings);
        var arrivals = arrival is null ? [] : places.Arrivals(table, arrival);
        Shortage ??= HoldsShortage(header) ? (NoRows(), NoRows()) : null;
        foreach (var (row, facility, t) in places.Rows(table))
        {
            double Amount(Column? column) => column is null || row[column.Index].IsEmpty ? 0 : numbers.Read(row, row[column.Index]) ?? 0;

            var (order, owed, lost) = (Amount(quantity), Amount(shortage[0]), Amount(shortage[1]) + Amount(shortage[2]));
            var hasStock = stock is not null && !row[stock.Index].IsEmpty;
            if ((order + owed + lost == 0 && !hasStock) || places.PointOf(table, row, item, facility) is not (>= 0 and var point))
            {
                continue;
            }

            if (order > 0 && places.SupplyOf(table, row, from, point) is >= 0 and var supply)
            {
                AddOrder(table, row, quantity!, supply, t, order);
                if (arrival is not null && row[arrival.Index] is { IsEmpty: false } due
                    && ArrivalFault(supply, t, arrivals.GetValueOrDefault(due.Text, -1)) is { } fault)
                {
                    findings.Warn(table.At(row, arrival), fault);
                }
            }

            if (t >= 0 && Shortage is var (backlog, lostSales) && !(Set(backlog, point, t, owed) & Set(lostSales, point, t, lost)))
            {
                findings.Warn(table.Sheet.At(row.Number), "its shortage is ignored: an earlier row gives another for the same period");
            }

            if (t >= 0 && hasStock)
            {
                Stock.Add(table.Sheet, row, row[stock!.Index], point, t);
            }
        }
    }

    private static bool HoldsShortage(Header header) =>
        header[ColumnRole.Period] is not null && ShortageTitles.Any(title => PlanTitles.In(header, title) is not null);

    // A planner's "Lost" or "Stock" may be a word for a quantity in an export, but here it is never the order.
    private static Column? QuantityOf(Header header) =>
        header.Columns.Where(column => column.Role == ColumnRole.Quantity)
            .Where(column => !ShortageTitles.Concat(PlanTitles.Derived).Any(title => PlanTitles.Is(column.Text, title)))
            .MinBy(column => column.Rank);

    private double[][] NoRows() => [.. instance.Network.Points.Select(_ => Array.Empty<double>())];

    /// <summary>A row that was copied for a second order repeats its shortage, which must not count twice. False if they differ.</summary>
    private bool Set(double[][] rows, int point, int t, double amount)
    {
        if (amount == 0)
        {
            return true;
        }

        var row = rows[point] = rows[point].Length > 0 ? rows[point] : new double[instance.Periods];
        row[t] = row[t] > 0 ? row[t] : amount;
        return row[t] == amount;
    }

    private void AddOrder(Table table, Row row, Column quantity, int supply, int t, double amount)
    {
        if (t < 0)
        {
            return;
        }

        if (Orders[supply][t] > 0)
        {
            findings.Warn(table.At(row, quantity), $"a repeated row: it is added to the other order of {NameOf(supply)} in its period");
        }

        Orders[supply][t] += amount;
    }

    private string? ArrivalFault(int supply, int placed, int due)
    {
        var (lead, point) = (instance.Network.Supplies[supply].LeadTime, instance.Network.Points[instance.Network.Supplies[supply].To]);
        if (placed < 0)
        {
            return due >= 0 && point.Inbound[due] == 0
                ? $"this order is under way, but {NameOf(supply)} has no inbound in {Spelling.Quote(instance.PeriodLabels[due])}"
                : null;
        }

        return due == (lead < instance.Periods - placed ? placed + lead : -1)
            ? null
            : $"the arrival is ignored: it follows from the period and the lead time of {lead}";
    }

    private string NameOf(int supply)
    {
        var point = instance.Network.Points[instance.Network.Supplies[supply].To];
        var item = instance.Items.Count > 0 ? $"{Spelling.Quote(instance.Items[point.Item].Name)} at " : "";
        return item + Spelling.Quote(instance.Facilities[point.Facility].Name);
    }
}
