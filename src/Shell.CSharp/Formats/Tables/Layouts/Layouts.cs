namespace Hybrid.Formats.Tables;

/// <summary>Works out each table's layout, once the facilities are known.</summary>
internal sealed class Layouts(List<Table> tables, NetworkDraft network, ColumnFlags flags, ReadOptions options, Findings findings)
{
    private readonly LabelColumns labels = new(tables, network, findings);
    private readonly WideColumns wide = new(tables, network, options, findings);

    public static bool IsLong(Header header) =>
        !header.IsWide && header.All(ColumnRole.Period, ColumnRole.Arrival,
            ColumnRole.Year).Exists(column => column.Rank < ColumnMeaning.StampRank)
        && (header[ColumnRole.Quantity] is not null || header.Fields.Any(column => column.Field!.PerPeriod) || !header.Fields.Any());

    /// <summary>The layout, or null after saying why the table is not read.</summary>
    public Layout? Of(Table table)
    {
        var listsFacilities = network.Naming.TryGetValue(table, out var names);
        var layout = new Layout(table) { Facility = names ?? labels.Facility(table) };
        layout.Item = labels.Item(table, layout.Facility);
        layout.Figures = listsFacilities ? null : KeyFigures.Of(layout, flags, findings);
        var isRead = (!listsFacilities && Across(layout))
            || (table.Header.IsWide ? wide.Read(layout, listsFacilities)
                : listsFacilities ? Undated(layout, listsFacilities)
                : Long(layout) ?? (Undated(layout, listsFacilities) || wide.Read(layout, listsFacilities)));
        if (!isRead)
        {
            return null;
        }

        layout.Supplier = listsFacilities || layout.Fields.Any(FieldAccess.IsOfLane) ? table.Header[ColumnRole.Supplier] : null;
        layout.Figures?.Settle(layout, findings);
        table.WarnOfColumns(
            [.. layout.Read, .. layout.Skipped, .. table.Header.Columns.Where(column => column.Is(Traits.Filters))], findings);
        return layout;
    }

    /// <summary>Periods run down, and facilities or items across.</summary>
    private bool Across(Layout layout)
    {
        var table = layout.Table;
        if (table.Header.Period is null && !table.Header.Columns.Any(column => column.Role == ColumnRole.Unknown))
        {
            return false;
        }

        var hasFacilities = layout.Facility is { } own && table.Share(own, cell => network.Index.Find(cell.Exact) >= 0) > 0;
        var numeric = table.Header.Columns
            .Where(column => column.Role != ColumnRole.Ignored && !column.Is(Traits.Vouched) && column != layout.Item
            && table.Share(column, cell => !cell.IsNumber) < 0.5).ToList();
        var facilities = hasFacilities ? [] : numeric.FindAll(column => network.Index.Find(column.Cell.Exact) >= 0);
        var named = facilities.Count > 0 || layout.Item is not null ? facilities : numeric.FindAll(column => labels.IsItem(column.Text));
        if (named.Count == 0 || DateColumns.Of(table, false, true, options, findings) is not { } dates)
        {
            return false;
        }

        // A mistyped name among the others must not vanish as a spare column would.
        var odd = numeric.Except(named).Except(dates.All)
            .Where(column => column.Role is ColumnRole.Unknown or ColumnRole.Facility && !Totals.IsLabel(column.Text)
                && table.HoldsNumbers(column)).ToList();
        foreach (var column in facilities.Count > 0 ? odd : [])
        {
            findings.Error(
                table.At(column), $"{network.Index.WhyNot(column.Text, "facility")}; if it is none, add {column.Flag("ignore")}");
        }

        (layout.Dates, layout.Facility) = (dates, facilities.Count > 0 ? null : layout.Facility);
        var meaning = TitleField.Of(layout, [], findings);
        foreach (var column in meaning is null ? [] : named.Concat(odd).OrderBy(column => column.Index).ToList())
        {
            var facility = facilities.Count > 0 ? network.Index.Find(table, table.Header.Row, column.Cell, findings) : -1;
            if (facility >= 0 || facilities.Count == 0)
            {
                layout.Values.Add(new ValueColumn(column, meaning!) { Facility = facility, IsItem = facilities.Count == 0 });
            }
        }

        layout.Skipped.AddRange(odd);
        return true;
    }

    /// <summary>Whether a long table is read; null if it is none.</summary>
    private bool? Long(Layout layout)
    {
        var (table, header) = (layout.Table, layout.Table.Header);
        var hasFlow = header[ColumnRole.Quantity] is not null || header.Fields.Any(column => column.Field!.IsFlow);
        var isDated = header.Period is null ? hasFlow : IsLong(header) || hasFlow || layout.Figures is not null;
        if (!isDated || DateColumns.Of(table, false, hasFlow, options, new Findings(ReadOptions.Default)) is not { } some)
        {
            return null;
        }

        var figures = new FigureColumns(layout, some.All, network.Index, findings);
        if (!figures.ReadDated())
        {
            return false;
        }

        if (layout.Values.Count == 0)
        {
            var facility = layout.Facility is null ? "" : "a facility and ";
            table.Sheet.Skip(
                $"row {header.Row.Number} has {facility}a period, but no column such as Demand or "
                + $"Quantity{Guesses.For(table, layout.Facility is not null, true)}",
                findings);
            return false;
        }

        // Goods under way count when they arrive, not when they were ordered.
        layout.Dates = DateColumns.Of(table, layout.Fields.All(field => field == Field.Inbound), hasFlow, options, findings);
        return true;
    }

    private bool Undated(Layout layout, bool listsFacilities)
    {
        new FigureColumns(layout, [], network.Index, findings).ReadUndated();
        return listsFacilities || layout.Values.Count > 0
            || (layout.ListsItems && layout.Table.Header[ColumnRole.Quantity] is null && !wide.HasPeriods(layout.Table));
    }
}
