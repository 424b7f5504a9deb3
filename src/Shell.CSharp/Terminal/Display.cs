using System.Globalization;

namespace Hybrid.Terminal;

/// <summary>Numbers and names as the terminal shows them, whatever the locale.</summary>
internal static class Display
{
    /// <summary>Two decimals, or enough to show a cost that is smaller than that.</summary>
    public static string Money(double value) => Format(value, value != 0 && Math.Abs(value) < 0.1 ? "G3" : "N2");

    public static string Quantity(double value) => Format(value, value != 0 && Math.Abs(value) < 0.1 ? "G3" : "#,0.##");

    public static string Percent(double value) => Format(value, value is > 0 and < 0.01 ? "0.0000" : "0.00") + "%";

    public static string Seconds(double value) => Format(value, "0.0") + " s";

    /// <summary>A user's text, without the control characters that would drive the terminal.</summary>
    public static string Safe(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>The first few of many things, and how many more there are.</summary>
    public static string Some(IReadOnlyList<string> things) =>
        string.Join(", ", things.Take(5)) + (things.Count > 5 ? $" and {things.Count - 5} more" : "");

    /// <summary>Aligned columns: the first to the left, the others to the right.</summary>
    public static void Table(TextWriter output, IReadOnlyList<string[]> rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => column == 0 ? Safe(cell).PadRight(widths[0]) : cell.PadLeft(widths[column]));
            output.WriteLine(string.Join("   ", cells).TrimEnd());
        }
    }

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
