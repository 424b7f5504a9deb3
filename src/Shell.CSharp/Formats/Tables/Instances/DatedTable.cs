namespace Hybrid.Formats.Tables;

/// <summary>A table that gives fields period by period.</summary>
internal abstract class DatedTable(Table table, PeriodSource periods, Field[] fields, bool fieldIsAssumed)
{
    public Table Table => table;

    public PeriodSource Periods => periods;

    public IReadOnlyList<Field> Fields => fields;

    /// <summary>Whether it holds demand only because nothing says otherwise.</summary>
    public bool FieldIsAssumed => fieldIsAssumed;

    public abstract void Fill(NetworkDraft network, Horizon horizon, ReadOptions options, Findings findings);

    /// <summary>The fields that the sheet's or the file's name mentions.</summary>
    protected static List<Field> Mentioned(Sheet sheet) =>
        sheet.Titles.Select(Field.MentionedIn).FirstOrDefault(found => found.Count > 0) ?? [];

    /// <summary>The field of numbers that no header names, or null after saying why there is none.</summary>
    protected static Field? FieldOf(Sheet sheet, Findings findings)
    {
        var mentioned = Mentioned(sheet);
        switch (mentioned.FindAll(field => field.PerPeriod))
        {
            case [var only]:
                return only;
            case [var one, var other, ..]:
                findings.Error(sheet.ToString(), $"it is named after both {one} and {other}; name it after the one field that it holds");
                return null;
            case [] when mentioned.Count > 0:
                sheet.Skip(
                    $"it is named after {mentioned[0]}, which does not vary by period; name it after the field that it holds",
                    findings);
                return null;
            default:
                return Field.Demand;
        }
    }
}
