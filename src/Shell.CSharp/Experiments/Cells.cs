using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Hybrid.Formats;

namespace Hybrid.Experiments;

/// <summary>Values as cells of a CSV file.</summary>
internal static class Cells
{
    /// <summary>What a decoder leaves for bytes that it cannot read. It is never written, so it always tells of damage.</summary>
    public const char Undecoded = '\uFFFD';

    private static readonly CsvConfiguration _lines = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    public static string Number(double? value) => value?.ToString("R", CultureInfo.InvariantCulture) ?? "";

    public static string Text(string text) => CsvCell.Escape(OneLine(text));

    /// <summary>The text without control characters, so that it can neither end a row nor drive a terminal.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) || c == Undecoded ? ' ' : c));

    public static string Line(IEnumerable<string> cells)
    {
        using var line = new StringWriter();
        using (var csv = new CsvWriter(line, _lines))
        {
            foreach (var cell in cells)
            {
                csv.WriteField(cell);
            }

            csv.NextRecord();
        }

        return line.ToString();
    }
}
