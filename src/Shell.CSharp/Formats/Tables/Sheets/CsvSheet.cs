using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Hybrid.Formats.Tables;

/// <summary>Reads a CSV file, whichever separator it has.</summary>
internal static class CsvSheet
{
    private const int SampleLength = 1 << 20;
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    public static Sheet Read(string path, ReadOptions options)
    {
        var text = TextFile.Read(path, options);
        var separator = SeparatorOf(text[..Math.Min(text.Length, SampleLength)]);
        return new Sheet(path, null, Rows(text, separator, path))
        {
            Titles = [Path.GetFileNameWithoutExtension(path)],
            CommaSeparated = separator == ",",
        };
    }

    // Counting marks would be misled by titles and decimal commas, so the separator is the one that yields a header.
    private static string SeparatorOf(string sample) =>
        Separators.Where(sample.Contains).MaxBy(separator =>
        {
            var top = Rows(sample, separator, path: null).Take(Header.SearchedRows).ToList();
            return (Header.Find(top)?.Row.Cells.Length ?? 0, top.Sum(row => row.Cells.Length));
        }) ?? ",";

    /// <summary>Without a <paramref name="path"/> to blame, broken quotes pass.</summary>
    private static IEnumerable<Row> Rows(string text, string separator, string? path)
    {
        var strayQuote = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            CacheFields = true,
            BadDataFound = _ => strayQuote = true,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        var cells = new List<Cell>();
        while (parser.Read())
        {
            cells.Clear();
            for (var column = 0; column < parser.Count; column++)
            {
                strayQuote = false;
                var field = parser[column];
                if (strayQuote && path is not null && field.AsSpan().ContainsAny('\r', '\n'))
                {
                    var place = new Sheet(path, null, []) { Titles = [] }.At(parser.Row, column);
                    throw new InputException($"{place}: a quotation mark opens here and is not closed");
                }

                if (Spelling.Trim(field).Length > 0)
                {
                    cells.Add(new Cell(column, CellKind.Text, CsvCell.Unescape(field)));
                }
            }

            if (cells.Count > 0)
            {
                yield return new Row(parser.Row, [.. cells], parser.Count);
            }
        }
    }
}
