namespace Hybrid.Formats.Tables;

/// <summary>The field of numbers that no header names: the one that the sheet or the file is named after, or else demand.</summary>
internal static class TitleField
{
    public static List<Field> Mentioned(Sheet sheet) =>
        sheet.Titles.Select(Field.MentionedIn).FirstOrDefault(found => found.Count > 0) ?? [];

    /// <summary>Its meaning, leaving aside the fields that have columns of their own; null after saying why there is none.</summary>
    public static Column? Of(Layout layout, IEnumerable<Field> taken, Findings findings)
    {
        var (sheet, mentioned) = (layout.Table.Sheet, Mentioned(layout.Table.Sheet));
        switch (layout.Figures is null ? mentioned.Except(taken).Where(field => field.PerPeriod).ToList() : [Field.Demand])
        {
            case [var only]:
                return Meaning(layout.Table, only);
            case [var one, var other, ..]:
                findings.Error(sheet.ToString(), $"it is named after both {one} and {other}; name it after the one field that it holds");
                return null;
            case [] when mentioned.Count > 0:
                sheet.Skip(
                    $"it is named after {mentioned[0]}, which does not vary by period; name it after the field that it holds", findings);
                return null;
            default:
                layout.FieldIsAssumed = true;
                return Meaning(layout.Table, Field.Demand);
        }
    }

    public static Column Meaning(Table table, Field field)
    {
        var title = Column.Of(new Cell(table.Header.Columns[0].Index, CellKind.Text, table.Sheet.Titles[0]));
        return new Column(title.Cell, ColumnRole.Field, Field: field, Traits: Traits.Title)
        {
            Unit = title.Field == field && !title.Is(Traits.Loose) ? Unit.None with { Goods = title.Unit.Goods } : Unit.None,
        };
    }
}
