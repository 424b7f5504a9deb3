namespace Hybrid.Formats.Tables;

/// <summary>Takes the facilities and their first suppliers from tables with a row for each.</summary>
/// <param name="network">The draft to add them to.</param>
/// <param name="linked">The names at either end of a lane, which are facilities however bare their rows are.</param>
/// <param name="findings">Where faults go.</param>
internal sealed class FacilityRows(NetworkDraft network, Names linked, Findings findings)
{
    private readonly Dictionary<string, int> positions = [];
    private readonly Dictionary<int, (Table Table, Row Row, Cell Cell)> suppliers = [];

    public void Name(List<Table> tables)
    {
        foreach (var table in tables)
        {
            // Of a code and a name, the one that the suppliers are given by.
            var supplier = table.Header[ColumnRole.Supplier];
            var column = table.Header.All(ColumnRole.Facility)
                .MaxBy(names => names.Is(Traits.Vouched) ? 2 : supplier is null ? 0 : NetworkTables.Supplies(table, supplier, names))!;
            var seen = new Dictionary<string, Row>();
            table.Rows = table.Rows.FindAll(row => !FacilityIndex.Nameless(table, row, column, findings) && Add(table, row, column,
                supplier, seen));
            network.Naming[table] = column;
        }

        foreach (var (facility, (table, row, cell)) in suppliers)
        {
            var (supplier, place) = (network.Index.Find(table, row, cell, findings), table.Sheet.At(row.Number, cell.Column));
            if (supplier >= 0)
            {
                network.Connect(facility, supplier, () => place);
            }
            else if (!NetworkTables.NamesNoSupplier(cell.Text) && !Unfilled.Is(cell))
            {
                findings.Error(place, findings.IsFull ? "" : network.Index.WhyNot(cell.Exact, "supplier"));
            }
        }
    }

    /// <summary>Whether the row is kept.</summary>
    private bool Add(Table table, Row row, Column column, Column? supplied, Dictionary<string, Row> seen)
    {
        var (name, supplier) =
            (table.IsOwn ? row[column.Index].Exact : row[column.Index].Text, supplied is null ? default : row[supplied.Index]);
        var (key, quoted, place) = (table.IsOwn ? name : Spelling.Fold(name), Spelling.Quote(name), table.At(row, column));
        if (!table.IsOwn && supplier.IsEmpty && linked.Find(name) == -1 && table.Rows.Count > 1
            && (Totals.IsLabel(name) || row.Cells.Length == 1))
        {
            findings.Warn(
                place, Totals.IsLabel(name) ? $"the totals row {quoted} is ignored" : $"the row is ignored: it holds only {quoted}");
            return false;
        }

        if (!seen.TryAdd(key, row) && seen[key] is var first)
        {
            if (first.Cells.AsSpan().SequenceEqual(row.Cells))
            {
                findings.Warn(place, $"the row is ignored: it repeats row {first.Number}");
                return false;
            }

            if (table.Header[ColumnRole.Item] is not null)
            {
                name = first[column.Index].Text;
            }
            else if (first[column.Index].Text == row[column.Index].Text)
            {
                var cure = supplied is not null && first[supplied.Index].Text != supplier.Text
                    ? "; give further suppliers in a table of From and To"
                    : "";
                findings.Error(place, $"a repeated row: {quoted} is also in row {first.Number}, with other values{cure}");
                return false;
            }
            else
            {
                findings.Warn(place, $"{quoted} is a facility of its own, though row {first.Number} differs only in case or spacing");
            }
        }

        if (!positions.TryGetValue(name, out var i))
        {
            positions[name] = i = network.Add(name, table.At(row, supplied ?? column));
        }

        if (!supplier.IsEmpty && !suppliers.TryAdd(i, (table, row, supplier)) && suppliers[i] is var other
            && Spelling.Fold(other.Cell.Text) != Spelling.Fold(supplier.Text))
        {
            findings.Error(
                table.At(row, supplied!),
                $"{quoted} has another supplier in {other.Table.Sheet.At(other.Row.Number)}; "
                + "give further suppliers in a table of From and To");
        }

        return true;
    }
}
