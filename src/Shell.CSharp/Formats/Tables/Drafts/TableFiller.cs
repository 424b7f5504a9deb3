namespace Hybrid.Formats.Tables;

/// <summary>Puts each number of one table in its place: with a facility, a lane or an item, in a period or for all.</summary>
internal sealed class TableFiller(
    PlacedRows rows, NetworkDraft network, ItemList items, Horizon horizon, ReadOptions options, Findings findings)
{
    private readonly Layout layout = rows.Layout;
    private readonly Table table = rows.Layout.Table;
    private readonly SlotWriter writer = new(rows.Layout, horizon, options, findings);
    private readonly int onlyItem = items.Count == 1 ? items.Planned.First() : ItemList.None;
    private readonly HashSet<Field> reported = [];
    private int? onlyFacility;

    public void Fill()
    {
        var positions = horizon[rows.Periods];
        var (next, usual) = (0, layout.Dates is null ? -1 : 0);
        var offsets = layout.Values.ConvertAll(value => value.IsPeriod ? next++ : usual).ToArray();
        RequireOneColumnEach(positions);
        var blanks = new List<Row>();

        // An order's line is blank without its quantity, whatever stands beside it.
        var quantity = writer.HoldsLines && layout.Figures is null
            ? layout.Values.Find(value => value.Meaning.Field!.IsFlow && value is { IsItem: false, Facility: < 0 })
            : null;
        foreach (var (row, facility, item, mention) in rows.Entries.Where(entry => items.IsPlanned(entry.Item)))
        {
            var (figure, isBlank) = (layout.Figures?.Of(row), true);
            if (table.IsOwn && !layout.IsDated && facility >= 0 && item >= 0)
            {
                LaneOf(row, facility, Field.SetupCost)?.For(item);
            }

            for (var v = 0; v < offsets.Length; v++)
            {
                var value = layout.Values[v];
                var (cell, meaning, across) = (row[value.Column.Index], figure ?? value.Meaning, rows.ItemsAcross[v]);
                isBlank &= cell.IsEmpty || (quantity is not null && meaning.Field?.IsFlow != true);
                if (!cell.IsEmpty && across != ItemList.Skipped && items.IsPlanned(across) && writer.Read(row, cell, meaning) is { } number)
                {
                    var period = offsets[v] < 0 || !meaning.Field!.PerPeriod ? (int?)null : positions[mention + offsets[v]];
                    var (where, what) = (Math.Max(facility, value.Facility), Math.Max(item, across));
                    if (period != Horizon.Faulty && EntryOf(row, cell, where, what, meaning.Field!, number) is { } entry)
                    {
                        writer.Write(entry, meaning.Field!, period, row, cell, number);
                    }
                }
            }

            if (isBlank && layout.Dates is not null)
            {
                blanks.Add(row);
            }
        }

        if (blanks.Count > 0 && layout.Values.Count > 0)
        {
            var more = blanks.Count > 1 ? $", nor have {blanks.Count - 1} more" : "";
            findings.Warn(
                table.At(blanks[0], (quantity ?? layout.Values[0]).Column),
                quantity is null
                    ? $"the row has no value{more}, so the facility keeps its own"
                    : $"the line has no quantity{more}, so it adds nothing");
        }

        writer.Finish();
    }

    private Entry? EntryOf(Row row, Cell cell, int facility, int item, Field field, double number)
    {
        if (item >= 0 && field.IsOfItem() && (facility < 0 || field == Field.Size))
        {
            return items.Own(item);
        }

        if (field.Kind == FieldKind.Quantity && item < 0 && (layout.Item is null ? items.Count : items.Names.All.Count) > 1)
        {
            if ((number != 0 || field == Field.FirmOrders) && reported.Add(field))
            {
                var cure = layout.Item is null ? "add an Item column, or plan one item with --item" : "fill it in";
                findings.Error(table.Sheet.At(row.Number, cell.Column), $"there are several items, but this {field} names none; {cure}");
            }

            return null;
        }

        facility = facility < 0 ? onlyFacility ??= OnlyFacility(cell) : facility;
        var owner = field == Field.LeadTime || field == Field.Size ? ItemList.None
            : field.Kind != FieldKind.Quantity ? item
            : items.AreNamed ? Math.Max(item, onlyItem) : ItemList.None;
        return facility < 0 ? null : LaneOf(row, facility, field)?.For(owner);
    }

    private LaneDraft? LaneOf(Row row, int facility, Field field)
    {
        if (layout.Supplier is null || !field.IsOfLane() || row[layout.Supplier.Index] is not { IsEmpty: false } cell)
        {
            return network[facility][0];
        }

        var supplier = network.Index.Find(cell.Exact);
        if (supplier >= 0 && network.Lane(facility, supplier) is { } lane)
        {
            return lane;
        }

        if (network.Naming.ContainsKey(table) || (supplier < 0 && NetworkTables.NamesNoSupplier(cell.Text)))
        {
            return network[facility][0];
        }

        if (supplier >= 0 && NetworkTables.IsFromTo(table) && field.Kind is FieldKind.Cost or FieldKind.Limit)
        {
            return network.Connect(facility, supplier, () => table.At(row, layout.Supplier));
        }

        findings.Error(
            table.At(row, layout.Supplier),
            $"{Spelling.Quote(network.Index.All[facility])} is not supplied by {Spelling.Quote(cell.Text)}; "
            + $"list the lane in a table of From and To, or add {layout.Supplier.Flag("ignore")}");
        return null;
    }

    private int OnlyFacility(Cell cell)
    {
        var ends = Enumerable.Range(0, network.Count).Where(facility => !network.HasCustomers(facility)).ToList();
        if (ends is [var only])
        {
            var report = layout.Fields.All(field => field.Kind == FieldKind.Quantity)
                ? findings.Note
                : (Action<string, string>)findings.Warn;
            report(
                table.Sheet.ToString(),
                $"it has no facility column, so it is read for {Spelling.Quote(network.Index.All[only])}, "
                + "the only facility without customers");
            return only;
        }

        var column = table.Header.Columns.First(column => column.Index == cell.Column);
        var unread = table.Header.All(ColumnRole.Unknown).Find(other => !table.HoldsNumbers(other));
        var cure = layout.ListsItems ? $", or leave it out with {column.Flag("ignore")}"
            : unread is null ? ""
            : $", or name one as in {unread.Flag("facility")}";
        findings.Error(
            table.At(column),
            $"the table has no facility column, and {Phrases.Some(ends.ConvertAll(end => network.Index.All[end]))} may each be meant; "
            + $"add one{cure}");
        return -1;
    }

    private void RequireOneColumnEach(int[] positions)
    {
        var (first, periods) = (new Dictionary<(Column, int), Column>(), layout.Values.FindAll(value => value.IsPeriod));
        var adds = options.Gathers || rows.Periods.HoldsReceipts;
        foreach (var (value, t) in periods.Zip(positions).Where(pair => pair.Second >= 0 && !adds))
        {
            if (!first.TryAdd((value.Meaning, t), value.Column))
            {
                findings.Error(
                    table.At(value.Column),
                    $"the period {Spelling.Quote(value.Column.Text)} already has column {Sheet.Letters(first[(value.Meaning, t)].Index)}");
                findings.ThrowIfAny();
            }
        }
    }
}
