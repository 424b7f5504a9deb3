using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Hybrid.Formats.Tables;

/// <summary>Reads a CSV file, whichever separator it has.</summary>
internal static class CsvSheet
{
    private const int SampleLength = 1 << 20;
    private const int ColumnsShared = 50;
    private const int TextsShared = 40_000;
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    public static Sheet Read(string path, ReadOptions options)
    {
        MemoryMarshal.TryGetArray(TextFile.ReadUtf8(path, options), out var bytes);
        var separator = SeparatorOf(Encoding.UTF8.GetString(bytes.AsSpan(0, Math.Min(bytes.Count, SampleLength))));
        TextReader Open() =>
            new StreamReader(new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count), Encoding.UTF8, false, 1 << 16);
        return new Sheet(path, null, Rows(Open, separator, path))
        {
            Titles = [Path.GetFileNameWithoutExtension(path)],
            CommaSeparated = separator == ",",
        };
    }

    // Counting marks would be misled by titles and decimal commas, so the separator is the one that yields a header.
    private static string SeparatorOf(string sample) =>
        Array.FindAll(Separators, sample.Contains) is var present && present is [var only] ? only : present.MaxBy(separator =>
        {
            var top = Rows(() => new StringReader(sample), separator, path: null).Take(Header.SearchedRows).ToList();
            var header = HeaderSearch.Find(top,
                Column.Of) is { } found && found.Columns.Any(c => c.Role != ColumnRole.Unknown && !c.Is(Traits.Loose))
                ? found.Row
                : top.Find(row => row.Cells.Length > 1 && !row.Cells.Any(cell => cell.Text.Any(char.IsDigit)));
            return (header.Cells?.Length ?? 0, top.Sum(row => row.Cells.Length));
        }) ?? ",";

    /// <summary>Without a <paramref name="path"/> to blame, broken quotes pass.</summary>
    private static IEnumerable<Row> Rows(Func<TextReader> open, string separator, string? path)
    {
        var strayQuote = false;
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = _ => strayQuote = true,
        };
        using var parser = new CsvParser(open(), settings);
        var (cells, known) = (new List<Cell>(), new List<Dictionary<string, string>?>());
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

                if (field.Length > 0 && Shared(field, column, known) is [_, ..] text)
                {
                    cells.Add(new Cell(column, CellKind.Text, text));
                }
            }

            if (cells.Count > 0)
            {
                yield return new Row(parser.Row, [.. cells], parser.Count);
            }
        }
    }

    /// <summary>A field's text, empty if blank. Rows share one copy of it, but in a column where nearly every row has its own.</summary>
    private static string Shared(string field, int column, List<Dictionary<string, string>?> known)
    {
        while (known.Count <= Math.Min(column, ColumnsShared))
        {
            known.Add([]);
        }

        var texts = known[Math.Min(column, ColumnsShared)];
        if (texts is null || !texts.TryGetValue(field, out var text))
        {
            text = Spelling.Trim(field).Length > 0 ? CsvCell.Unescape(field) : "";
            known[Math.Min(column, ColumnsShared)] = texts?.TryAdd(field, text) == true && texts.Count < TextsShared ? texts : null;
        }

        return text;
    }
}
