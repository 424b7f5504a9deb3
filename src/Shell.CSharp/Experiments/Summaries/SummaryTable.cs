using System.Globalization;

namespace Hybrid.Experiments;

/// <summary>A column of a table with one row for each <typeparamref name="T"/>. An empty cell has no value.</summary>
internal sealed record SummaryColumn<T>(string Name, Func<T, string> Cell, bool IsText = true)
{
    public SummaryColumn(string name, int decimals, Func<T, double?> value)
        : this(name, row => Fixed(value(row), decimals), IsText: false)
    {
    }

    // Adding 0 turns a rounded -0 into 0.
    private static string Fixed(double? value, int decimals) =>
        value is { } number ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : "";
}

/// <summary>A table as text, ready for any format.</summary>
internal sealed record SummaryTable(string Title, IReadOnlyList<(string Name, bool IsText)> Columns, IReadOnlyList<string[]> Rows)
{
    /// <summary>Columns without any value are left out.</summary>
    public static SummaryTable Of<T>(string title, IEnumerable<T> rows, params SummaryColumn<T>[] columns)
    {
        var cells = rows.Select(row => columns.Select(column => Cells.OneLine(column.Cell(row))).ToArray()).ToList();
        var kept = Enumerable.Range(0, columns.Length).Where(k => cells.Any(row => row[k] != "")).ToList();
        return new SummaryTable(
            Cells.OneLine(title),
            [.. kept.Select(k => (columns[k].Name, columns[k].IsText))],
            [.. cells.Select(row => kept.Select(k => row[k]).ToArray())]);
    }
}
