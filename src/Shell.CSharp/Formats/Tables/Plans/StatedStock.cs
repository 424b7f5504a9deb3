namespace Hybrid.Formats.Tables;

/// <summary>The stock in a column beside the orders. It is not read, so an edit to it deserves a warning.</summary>
internal sealed class StatedStock
{
    private readonly List<(Sheet Sheet, int Row, Cell Cell, int Point, int Period)> cells = [];

    public bool IsEmpty => cells.Count == 0;

    public void Add(Sheet sheet, Row row, Cell cell, int point, int period) => cells.Add((sheet, row.Number, cell, point, period));

    /// <summary>The place of the first cell that the plan does not bear out; null if there is none.</summary>
    public string? FirstEdit(Plan plan)
    {
        foreach (var (sheet, row, cell, point, period) in cells)
        {
            // A spreadsheet saves a CSV file's numbers as it shows them.
            var stock = plan.StockTable[point][period];
            var (withPoint, withComma) = NumberText.Of(cell.Exact);
            if (!(Math.Abs(withPoint - stock) <= 0.5 || Math.Abs(withComma - stock) <= 0.5))
            {
                return sheet.At(row, cell.Column);
            }
        }

        return null;
    }
}
