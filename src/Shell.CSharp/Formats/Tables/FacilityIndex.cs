namespace Hybrid.Formats.Tables;

/// <summary>Finds the facility that a row names.</summary>
/// <param name="names">The facilities.</param>
/// <param name="unknown">Where it is not null, it collects the rows' unknown names, which are then no errors.</param>
internal sealed class FacilityIndex(IReadOnlyList<string> names, List<Mention>? unknown = null) : Names(names)
{
    private readonly HashSet<(string, string?, string)> reported = [];

    public List<Mention>? Unknown => unknown;

    /// <summary>The facility of a row, or a negative number after saying why the row is not read.</summary>
    public int OfRow(Table table, Row row, Column column, Findings findings)
    {
        var cell = row[column.Index];
        var i = cell.Kind is CellKind.Empty or CellKind.Error ? -1 : Find(table, row, cell, findings);
        if (i >= 0 || Nameless(table, row, column, findings))
        {
            return i;
        }

        if (Totals.IsLabel(cell.Text))
        {
            findings.Warn(table.At(row, column), $"the totals row {Spelling.Quote(cell.Text)} is ignored");
        }
        else if (row.Cells.Length == 1)
        {
            findings.Warn(table.At(row, column), $"the row is ignored: {Spelling.Quote(cell.Text)} is no facility, and has no values");
        }
        else if (reported.Add((table.Sheet.File, table.Sheet.Name, cell.Exact)))
        {
            if (Unknown is null)
            {
                findings.Error(table.At(row, column), findings.IsFull ? "" : WhyNot(cell.Exact, "facility"));
            }
            else
            {
                Unknown.Add(new Mention(cell.Text, table.At(row, column)));
            }
        }

        return -1;
    }

    /// <summary>Whether the row has no name, which is then reported.</summary>
    public static bool Nameless(Table table, Row row, Column column, Findings findings)
    {
        var cell = row[column.Index];
        if (cell.Kind == CellKind.Error)
        {
            findings.Error(table.At(row, column), $"the cell holds {cell.Text}");
        }
        else if (!cell.IsEmpty)
        {
            return false;
        }
        else if (row.Cells.Any(other => other.Column < column.Index ? Totals.IsLabel(other.Text) : Totals.IsWord(other.Text)))
        {
            findings.Warn(table.Sheet.At(row.Number), "the totals row is ignored");
        }
        else if (row.Cells.All(c => c is { Kind: CellKind.Text, IsNumber: false } && c.Column != table.Header[ColumnRole.Supplier]?.Index))
        {
            // A note, or a row of units.
            var text = Spelling.Quote(string.Join(" ", row.Cells.Select(note => note.Text)));
            findings.Warn(table.Sheet.At(row.Number, row.Cells[0].Column), $"the row is ignored: it holds only {text}");
        }
        else
        {
            var noun = column.Role == ColumnRole.Item ? "item" : "facility";
            findings.Error(table.At(row, column), $"the row names no {noun}; fill it in, or delete the row");
        }

        return true;
    }
}
