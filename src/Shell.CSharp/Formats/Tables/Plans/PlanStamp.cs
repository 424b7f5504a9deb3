using Hybrid.Formats.Json;

namespace Hybrid.Formats.Tables;

/// <summary>The format and the cost that a plan's tables state. A table typed from scratch has neither.</summary>
internal sealed class PlanStamp
{
    public double? Cost { get; private set; }

    public void ReadSummary(Sheet sheet)
    {
        foreach (var row in sheet.Rows.Take(Header.SearchedRows).Where(row => row.Cells.Length > 1))
        {
            Read(row.Cells[0].Text, row.Cells[1], sheet, row);
        }
    }

    public void ReadColumns(Table table)
    {
        foreach (var column in table.Header.Columns.Where(column => PlanTables.IsDerived(column.Text)))
        {
            foreach (var row in table.Rows.Where(row => !row[column.Index].IsEmpty).Take(1))
            {
                Read(column.Text, row[column.Index], table.Sheet, row);
            }
        }
    }

    private void Read(string title, Cell cell, Sheet sheet, Row row)
    {
        if (title == PlanTables.FormatTitle && cell.Text.StartsWith("hybrid-", StringComparison.Ordinal)
            && cell.Text != JsonPlanReader.Format)
        {
            var cause = $"the format is {Spelling.Quote(cell.Text)}, but this version reads {JsonPlanReader.Format}";
            throw new InputException($"{sheet.At(row.Number, cell.Column)}: {cause}");
        }

        // The cost was written without thousands separators, so its one mark is the decimal mark.
        if (title == PlanTables.CostTitle && NumberText.Of(cell.Exact) is var (point, comma)
            && (double.IsNaN(point) || comma < point ? comma : point) is >= 0 and var cost)
        {
            Cost = cost;
        }
    }
}
