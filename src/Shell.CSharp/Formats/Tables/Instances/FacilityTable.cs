namespace Hybrid.Formats.Tables;

/// <summary>Tables with a row a facility. Those with a supplier column name the facilities; the others add fields to them.</summary>
internal static class FacilityTable
{
    public static bool Is(Table table)
    {
        var header = table.Header;
        if (!LongTable.Is(header))
        {
            return header[ColumnRole.Supplier] is not null || header.Fields.Any();
        }

        // A date beside suppliers that are each named once is only the day of the export.
        return header[ColumnRole.Supplier] is not null && !header.Fields.Any(column => column.Field == Field.Demand)
            && header[ColumnRole.Quantity] is null && header[ColumnRole.Facility] is { } name
            && table.Rows.DistinctBy(row => row[name.Index].Text).Count() == table.Rows.Count;
    }

    public static NetworkDraft Read(List<Table> tables, ReadOptions options, Findings findings)
    {
        var naming = tables.FindAll(table => table.Header[ColumnRole.Supplier] is not null) is [_, ..] linked
            ? linked
            : [.. tables.Take(1)];
        var suppliers = naming.SelectMany(table => table.Rows.Select(row => Spelling.Fold(SupplierIn(table, row) ?? ""))).ToHashSet();
        var facilities = new OrderedDictionary<string, FacilityDraft>();
        var rows = naming.ToDictionary(table => table, table => Name(table, suppliers, facilities, findings));
        var network = new NetworkDraft([.. facilities.Values]);
        foreach (var facility in network.Facilities.Where(f => Spelling.Fold(f.Supplier ?? "") is "-" or "none" or "n/a" or "null"))
        {
            facility.Supplier = network.Index.Find(facility.Supplier!) < 0 ? null : facility.Supplier;
        }

        foreach (var table in tables)
        {
            var (name, columns) = (table.Header[ColumnRole.Facility]!, table.Header.Fields.ToList());
            var periods = WideTable.HasPeriods(table.Header)
                ? table.Header.Columns.Where(column => column.Role == ColumnRole.OfPeriod)
                : [];
            table.WarnOfColumns([name, table.Header[ColumnRole.Supplier], .. columns, .. periods], findings);
            var reader = new FieldReader(table, columns, options, findings);
            foreach (var row in rows.GetValueOrDefault(table) ?? table.Rows)
            {
                var i = network.Index.OfRow(table, row, name, findings);
                foreach (var column in columns.Where(column => i >= 0 && !row[column.Index].IsEmpty))
                {
                    reader.Read(row, row[column.Index], column.Field!, ref network.Facilities[i].Constant(column.Field!));
                }
            }

            table.KeepRows(rows.GetValueOrDefault(table));
        }

        return network;
    }

    /// <summary>Adds the table's facilities, and returns their rows.</summary>
    private static List<Row> Name(
        Table table,
        HashSet<string> suppliers,
        OrderedDictionary<string,
        FacilityDraft> facilities,
        Findings findings)
    {
        var (column, rows, seen) = (table.Header[ColumnRole.Facility]!, new List<Row>(), new Dictionary<string, Row>());
        foreach (var row in table.Rows.Where(row => !FacilityIndex.Nameless(table, row, column, findings)))
        {
            var (name, supplier) = (row[column.Index].Text, SupplierIn(table, row));
            var (key, quoted) = (Spelling.Fold(name), Spelling.Quote(name));
            var isLoose = supplier is null && !suppliers.Contains(key) && table.Rows.Count > 1;
            if (isLoose && (Totals.IsLabel(name) || row.Cells.Length == 1))
            {
                var cause = Totals.IsLabel(name) ? $"the totals row {quoted} is ignored" : $"the row is ignored: it holds only {quoted}";
                findings.Warn(table.At(row, column), cause);
                continue;
            }

            if (!seen.TryAdd(key, row))
            {
                var first = seen[key];
                if (first.Cells.AsSpan().SequenceEqual(row.Cells))
                {
                    findings.Warn(table.At(row, column), $"the row is ignored: it repeats row {first.Number}");
                    continue;
                }

                if (first[column.Index].Text == name)
                {
                    findings.Error(table.At(row, column), $"a repeated row: {quoted} is also in row {first.Number}, with other values");
                    continue;
                }

                findings.Warn(
                    table.At(row, column),
                    $"{quoted} is a facility of its own, though row {first.Number} differs only in case or spacing");
            }

            var place = table.At(row, table.Header[ColumnRole.Supplier] ?? column);
            if (!facilities.TryAdd(name, new FacilityDraft(name, supplier, place))
                && Spelling.Fold(facilities[name].Supplier ?? "") != Spelling.Fold(supplier ?? ""))
            {
                findings.Error(place, $"{quoted} has another supplier in {facilities[name].Place}");
            }

            rows.Add(row);
        }

        return rows;
    }

    private static string? SupplierIn(Table table, Row row) =>
        table.Header[ColumnRole.Supplier] is { } column && row[column.Index] is { IsEmpty: false } cell ? cell.Text : null;
}
