namespace Hybrid.Formats.Tables;

/// <summary>Reads the cells of one table into facilities' fields, and refuses a value that is given twice.</summary>
internal sealed class FieldReader(Table table, IEnumerable<Column> columns, ReadOptions options, Findings findings)
{
    private readonly NumberReader numbers = new(table, columns, options.DecimalMark, findings);
    private int lastRepeat;
    private bool overlaps;

    public void Read(Row row, Cell cell, Field field, ref Given slot)
    {
        if (numbers.Read(row, cell, isLimit: double.IsPositiveInfinity(field.Blank)) is not { } value)
        {
            return;
        }

        if (field == Field.LeadTime && (value % 1 != 0 || value > int.MaxValue))
        {
            findings.Error(
                table.Sheet.At(row.Number, cell.Column),
                $"the lead time {Spelling.Number(value)} is not a whole number of periods");
        }
        else if (slot.Sheet is null)
        {
            slot = new Given(value, table.Sheet, row.Number);
        }
        else if (!ReferenceEquals(slot.Sheet, table.Sheet) && slot.Value == value)
        {
            if (!overlaps)
            {
                findings.Warn(
                    table.Sheet.At(row.Number, cell.Column),
                    $"this {field} repeats {slot.Sheet.At(slot.Row)}; repeats are counted once");
            }

            overlaps = true;
        }
        else if (lastRepeat != row.Number)
        {
            lastRepeat = row.Number;
            var earlier = ReferenceEquals(slot.Sheet, table.Sheet) ? $"row {slot.Row}" : slot.Sheet.At(slot.Row);
            findings.Error(
                table.Sheet.At(row.Number, cell.Column),
                $"a repeated row: {earlier} already gives this {field}, as {Spelling.Number(slot.Value)}; delete one or add them up");
        }
    }
}
