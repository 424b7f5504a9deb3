namespace Hybrid.Formats.Tables;

/// <summary>The flags that would likely make an unread table readable. They are only ever offered, never followed.</summary>
internal static class Guesses
{
    public static string ForUnknownHeader(Sheet sheet, List<Row> top)
    {
        var header = top.Where(row => !row.Cells.Any(cell => cell.IsNumber)).DefaultIfEmpty().MaxBy(row => row.Cells?.Length);
        return header.Cells is not [_, _, ..]
            ? ""
            : For(new Table(sheet, new Header(header, [.. header.Cells.Select(Column.Of)]), top.FindAll(row => row.Number > header.Number)),
                false, false);
    }

    /// <summary>The end of a message, with flags for the demand and for what the table has not shown.</summary>
    public static string For(Table table, bool hasFacility, bool hasPeriod)
    {
        var unread = table.Header.Columns.Where(column => column.Role is ColumnRole.Unknown or ColumnRole.Quantity
            || column.Is(Traits.Loose)).ToList();
        var date = hasPeriod ? null : unread.Find(column => DateColumns.HoldsDates(table, column));
        var name = hasFacility ? null : unread.Find(column => column != date && !table.HoldsNumbers(column));
        var number = unread.FindLast(column => column != date && table.HoldsNumbers(column));
        string?[] flags = [name?.Flag("facility"), date?.Flag("period"), number?.Flag("demand")];
        return flags.OfType<string>().Any() ? $"; say what its columns are, such as {string.Join(' ', flags.OfType<string>())}" : "";
    }
}
