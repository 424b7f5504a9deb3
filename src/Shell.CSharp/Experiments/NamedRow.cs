using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Hybrid.Formats;

namespace Hybrid.Experiments;

/// <summary>A row of a CSV file, read by column name. An absent column reads as empty cells.</summary>
internal sealed class NamedRow(string place, IReadOnlyDictionary<string, string> cells, bool commaSeparated)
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

        var rows = new List<NamedRow>();
        while (lines.MoveNext())
        {
            var (place, cells) = lines.Current;
            if (cells.Where((cell, k) => cell != "" && header.ElementAtOrDefault(k) is null or "").FirstOrDefault() is { } stray)
            {
                throw new InputException($"{place}: {Spelling.Quote(stray)} is under no column name");
            }

            rows.Add(new NamedRow(place, header.Zip(cells).Where(cell => cell.First != "").ToDictionary(), separator == ','));
        }

        return rows;
    }

    public string Text(string column) => CsvCell.Unescape(cells.GetValueOrDefault(column, ""));

    public string Required(string column) => Text(column) is { Length: > 0 } text ? text : throw Error(column, "the cell is empty");

    public string Choice(string column, params string[] choices) =>
        choices.FirstOrDefault(choice => choice.Equals(Text(column), StringComparison.OrdinalIgnoreCase))
        ?? throw Error(column, $"{Spelling.Quote(Text(column))} is not one of {string.Join(", ", choices.Where(choice => choice != ""))}");

    /// <summary>A number from 0 up, or null for an empty cell. Where commas do not separate cells, one is a decimal mark.</summary>
    public double? Number(string column)
    {
        var text = Text(column);
        return text == "" ? null
            : double.TryParse(commaSeparated ? text : text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && double.IsFinite(value) && value >= 0 ? value
            : throw Error(column, $"{Spelling.Quote(text)} is not a plain number from 0 up, such as 1234.5");
    }

    public int? Whole(string column) =>
        Text(column) == "" ? null
        : int.TryParse(Text(column), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) ? value
        : throw Error(column, $"{Spelling.Quote(Text(column))} is not a whole number");

    public InputException Error(string column, string cause) => new($"{place}, column {column}: {cause}");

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
