namespace Hybrid.Formats.Tables;

/// <summary>The cells of a template that still say "fill in".</summary>
internal static class Unfilled
{
    public static bool Is(Cell cell) =>
        cell.Kind == CellKind.Text && cell.Raw!.AsSpan().Trim().Equals(OwnWorkbook.Wanted, StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses the tables if any are left, with one message for each column.</summary>
    public static void Require(List<Table> tables, Findings findings)
    {
        foreach (var table in tables.Where(table => table.Header.Period is null && (!table.Header.IsWide || table.Header.Fields.Any())))
        {
            foreach (var cells in table.Rows.SelectMany(row => row.Cells.Where(Is).Select(cell => (cell.Column, Row: row)))
                .GroupBy(at => at.Column, at => at.Row))
            {
                var column = table.Header.Columns.FirstOrDefault(column => column.Index == cells.Key);
                var what = column?.Role == ColumnRole.Supplier ? "the facility that it orders from, or nothing for a plant"
                    : column?.Field?.Kind == FieldKind.Limit ? "a number, or \"unlimited\""
                    : "a number";
                findings.Error(
                    table.Sheet.At(cells.First().Number, cells.Key),
                    $"{column?.Text ?? "a value"} is still missing for {Phrases.Some([.. cells.Select(row => row.Cells[0].Text)])}; "
                    + $"replace \"{OwnWorkbook.Wanted}\" by {what}");
            }
        }
    }
}
