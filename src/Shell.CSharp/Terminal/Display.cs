using Hybrid.Reports;

namespace Hybrid.Terminal;

/// <summary>Numbers and names as the terminal shows them, whatever the locale.</summary>
internal static class Display
{
    public static string Money(double value) => Numbers.Amount(value);

    /// <summary>Rounded down, so that "no plan costs less" stays true.</summary>
    public static string Bound(double value) => Money(value < 0.1 ? Math.Floor(value * 1e6) / 1e6 : Numbers.Down(value));

    /// <summary>Rounded up, so that "at most" stays true.</summary>
    public static string Gap(double percent) => Percent(Numbers.Up(percent));

    public static string Quantity(double value) => Numbers.Quantity(value);

    public static string Percent(double value) => Numbers.Percent(value);

    public static string Seconds(double value) => Numbers.Text(value, "0.0") + " s";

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
}
