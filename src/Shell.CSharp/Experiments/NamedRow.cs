using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Hybrid.Formats;

namespace Hybrid.Experiments;

/// <summary>A row of a CSV file, read by column name. An absent column reads as empty cells.</summary>
internal sealed class NamedRow(string place, IReadOnlyDictionary<string, string> cells, DecimalMark mark)
{
    /// <summary>The file and the line.</summary>
    public string Place => place;

    /// <summary>The rows under the header. <paramref name="checkHeader"/> returns what is wrong with the columns, or null.</summary>
    public static List<NamedRow> Parse(string path, string text, Func<string[], string?> checkHeader)
    {
        var separator = text.FirstOrDefault(c => c is ',' or ';' or '\t', ',');
        using var lines = Lines(path, text, separator).Where(line => line.Cells.Any(cell => cell != "")).GetEnumerator();
        if (!lines.MoveNext())
        {
            throw new InputException($"{path}: the file is empty");
        }

        var header = lines.Current.Cells.Select(name => Spelling.Fold(name).Replace(' ', '_').Replace('-', '_')).ToArray();
        var named = header.Where(name => name != "").ToArray();
        var twice = named.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key;
        if ((twice is null ? checkHeader(named) : $"the column {Spelling.Quote(twice)} appears twice") is { } problem)
        {
            throw new InputException($"{lines.Current.Place}: {problem}");
        }

        var mark = separator == ',' ? DecimalMark.Point : MarkOf(Lines(path, text, separator).SelectMany(line => line.Cells));
        var rows = new List<NamedRow>();
        while (lines.MoveNext())
        {
            var (place, cells) = lines.Current;
            if (cells.Where((cell, k) => cell != "" && header.ElementAtOrDefault(k) is null or "").FirstOrDefault() is { } stray)
            {
                throw new InputException($"{place}: {Spelling.Quote(stray)} is under no column name");
            }

            rows.Add(new NamedRow(place, header.Zip(cells).Where(cell => cell.First != "").ToDictionary(), mark));
        }

        return rows;
    }

    public string Text(string column) => CsvCell.Unescape(cells.GetValueOrDefault(column, ""));

    public string Required(string column) => Text(column) is { Length: > 0 } text ? text : throw Error(column, "the cell is empty");

    public string Choice(string column, params string[] choices) =>
        choices.FirstOrDefault(choice => choice.Equals(Text(column), StringComparison.OrdinalIgnoreCase))
        ?? throw Error(column, $"{Spelling.Quote(Text(column))} is not one of {string.Join(", ", choices.Where(choice => choice != ""))}");

    /// <summary>A number from 0 up, or null for an empty cell.</summary>
    public double? Number(string column) => Signed(column) is var value and not < 0 ? value : throw Error(column, "it is below 0");

    public int? Whole(string column) => Signed(column) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var value when value % 1 == 0 => (int)value,
        _ => throw Error(column, $"{Spelling.Quote(Text(column))} is not a whole number"),
    };

    public InputException Error(string column, string cause) => new($"{place}, column {column}: {cause}");

    /// <summary>The mark that the first telling number shows.</summary>
    private static DecimalMark MarkOf(IEnumerable<string> cells) =>
        cells.Select(cell => NumberText.Of(cell) switch
        {
            (double.NaN, not double.NaN) => DecimalMark.Comma,
            (not double.NaN, double.NaN) => DecimalMark.Point,
            _ => DecimalMark.Detect,
        }).FirstOrDefault(shown => shown != DecimalMark.Detect);

    private double? Signed(string column)
    {
        var text = Text(column);
        var (point, comma) = NumberText.Of(text);
        var value = mark == DecimalMark.Comma ? comma : mark == DecimalMark.Point || point == comma ? point : double.NaN;
        return text == "" ? null
            : double.IsFinite(value) ? value
            : throw Error(column, double.IsFinite(point) || double.IsFinite(comma)
                ? $"the decimal mark of {Spelling.Quote(text)} is in doubt; use commas between cells and points in numbers"
                : $"{Spelling.Quote(text)} is not a number");
    }

    private static IEnumerable<(string Place, string[] Cells)> Lines(string path, string text, char separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => throw new InputException($"{path}, line {bad.Context.Parser?.Row}: a quotation mark is out of place"),
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        while (parser.Read())
        {
            yield return ($"{path}, line {parser.Row}", [.. (parser.Record ?? []).Select(Spelling.Trim)]);
        }
    }
}
