namespace Hybrid.Formats.Tables;

/// <summary>
/// Knows a workbook that Hybrid wrote by its layout, which outlives being edited and saved. Any name or label may stand in such a
/// workbook, so nothing in it is taken for a title, a total or a note.
/// </summary>
internal static class OwnWorkbook
{
    public const string Facilities = "Facilities";
    public const string Items = "Items";
    public const string Lanes = "Lanes";
    public const string FacilityItems = "Facility items";
    public const string Periods = "Periods";
    public const string Help = "Read me";

    /// <summary>What a template has in a cell that the planner must fill.</summary>
    public const string Wanted = "fill in";

    /// <summary>The fields that the first sheet always has.</summary>
    public static readonly Field[] Usual = Field.All[..Array.IndexOf(Field.All, Field.Demand)];

    private static readonly string[] Fixed = [Facilities, Items, Lanes, FacilityItems, Periods];

    public static string LaneSheet(Field field) => $"Lane {field}";

    public static string ItemSheet(Field field) => $"Item {field}";

    public static bool StartsWith(Sheet sheet, List<Row> top) =>
        sheet.Name == Facilities && top is [{ Number: 1 } first, ..]
        && first.Cells.Take(2 + Usual.Length).Select(cell => cell.Text)
            .SequenceEqual(["Name", "Supplier", .. Usual.Select(field => field.Title)]);

    public static bool Has(Sheet sheet, List<Row> top) =>
        top is [{ Number: 1, Cells: [{ Text: "Name" or "Facility" or "From" or "Item" or "Period" }, ..] }, ..]
        && (Fixed.Contains(Stem(sheet)) || Field.All
            .Any(field => Stem(sheet) is var name && (name == field.Title || name == LaneSheet(field) || name == ItemSheet(field))));

    /// <summary>
    /// Takes the listed periods as periods, whatever they are called, and disowns a sheet that an export was pasted over.
    /// </summary>
    public static void Settle(List<Table> tables)
    {
        var listed = tables.Where(table => table.IsOwn && Stem(table.Sheet) == Periods).SelectMany(PeriodSource.Listed)
            .Select(period => period.Label).ToList();
        foreach (var table in tables.Where(table => table.IsOwn && !Fixed.Contains(Stem(table.Sheet))))
        {
            var columns = table.Header.Columns.ToList();
            var names = columns.Count - listed.Count;
            if (listed.Count > 0 && names > 0 && columns[names..].Select(column => column.Cell.Exact).SequenceEqual(listed))
            {
                var periods = columns[names..]
                    .Select(c => new Column(c.Cell, ColumnRole.OfPeriod, Traits: Traits.Vouched) { Label = c.Cell.Exact });
                table.Header = new Header(table.Header.Row, [.. columns[..names], .. periods]);
            }
            else
            {
                table.IsOwn = table.Header.IsWide;
            }
        }
    }

    /// <summary>A long sheet goes on in "Name 2".</summary>
    private static string Stem(Sheet sheet) => (sheet.Name ?? "").TrimEnd("0123456789 ".ToCharArray());
}
