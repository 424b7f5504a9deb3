namespace Hybrid.Formats.Tables;

/// <summary>
/// Lets go of the unknown columns in a long export of order lines, which would take most of its memory. It does so only where the
/// known ones say everything, so that no unknown one could turn out to hold the facility, the item or the period.
/// </summary>
internal sealed class SpareColumns
{
    private const int RowsKept = 100_000;
    private readonly List<Cell> kept = [];
    private List<Column> columns = [];
    private bool[] isSpare = [];
    private bool hasTrimmed;

    public void Find(Header header, List<Column> filtered)
    {
        ColumnRole[] needed = [ColumnRole.Facility, ColumnRole.Item, ColumnRole.Period, ColumnRole.OrderNumber];
        if (!header.IsWide && needed.All(role => header[role]?.Is(Traits.JustName) == false))
        {
            columns = [.. header.All(ColumnRole.Unknown, ColumnRole.Ignored).Except(filtered)];
            isSpare = new bool[header.Columns[^1].Index + 1];
            columns.ForEach(column => isSpare[column.Index] = true);
        }
    }

    public Row Trim(Row row)
    {
        if (row.Number <= RowsKept || columns.Count == 0)
        {
            return row;
        }

        kept.Clear();
        foreach (var cell in row.Cells)
        {
            if (cell.Column >= isSpare.Length || !isSpare[cell.Column])
            {
                kept.Add(cell);
            }
        }

        hasTrimmed = true;
        return kept.Count == 0 ? row : row with { Cells = [.. kept] };
    }

    public Table SetAside(Table table, Findings findings)
    {
        if (hasTrimmed && columns.FindAll(column => column.Role == ColumnRole.Unknown) is [_, ..] unknown)
        {
            unknown.ForEach(column => table.Recast(column with { Role = ColumnRole.Ignored }));
            var names = Phrases.Some(unknown.ConvertAll(column => column.Text), 30);
            findings.Warn(table.Sheet.At(table.Header.Row.Number), $"unknown columns are ignored: {names}");
        }

        return table;
    }
}
