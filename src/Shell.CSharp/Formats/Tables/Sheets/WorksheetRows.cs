using System.Globalization;
using ExcelDataReader;

namespace Hybrid.Formats.Tables;

/// <summary>Turns the library's values of one worksheet into rows of cells.</summary>
internal sealed class WorksheetRows(IExcelDataReader reader, SheetMarks marks)
{
    // One stray cell far to the right makes every row that wide, and one merge can cover billions of cells.
    private const long MostVisited = 2_000_000_000;
    private const int MostMerged = 20_000_000;
    private const int MostRows = 2_000_000;
    private const int TextsShared = 200_000;
    private readonly Queue<CellRange> waiting = new(marks.Merges.OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, Cell Value)> merged = [];
    private readonly Dictionary<string, string> texts = [];
    private readonly Dictionary<DateTime, string> dates = [];
    private readonly Dictionary<int, bool> isPercent = [];
    private readonly List<Cell> cells = [];
    private long copies;

    public IEnumerable<Row> Read(Sheet sheet, Findings findings)
    {
        var (hiddenRows, hiddenColumns, visited) = (new List<int>(), new SortedSet<int>(), 0L);
        for (var number = 1; reader.Read(); number++)
        {
            if (number > MostRows || reader.FieldCount > WorkbookMarks.MostColumns || (visited += reader.FieldCount) > MostVisited)
            {
                throw new InputException($"{sheet.At(number)}: the sheet spans too many cells; delete those outside its table");
            }

            ReadCells(number);
            if (Merge(number - 1) > MostMerged)
            {
                throw new InputException($"{sheet.At(number)}: the merged cells cover more than the limit of 20 million");
            }

            if (cells.Count > 0)
            {
                if (reader.RowHeight == 0 || marks.HiddenRows.Contains(number))
                {
                    hiddenRows.Add(number);
                }

                if (marks.HiddenColumns.Count > 0)
                {
                    hiddenColumns.UnionWith(cells.Select(cell => cell.Column).Where(marks.HiddenColumns.Contains));
                }

                yield return new Row(number, [.. cells]);
            }
        }

        if (hiddenRows.Count > 0)
        {
            findings.Warn(sheet.At(hiddenRows[0]), $"the row is hidden, and is read all the same{Phrases.AlsoFor(hiddenRows.Count - 1)}");
        }

        if (hiddenColumns.Count > 0)
        {
            findings.Warn(
                $"{sheet}, column {Sheet.Letters(hiddenColumns.Min)}",
                $"the column is hidden, and is read all the same{Phrases.AlsoFor(hiddenColumns.Count - 1)}");
        }
    }

    private void ReadCells(int number)
    {
        cells.Clear();
        for (var column = 0; column < reader.FieldCount; column++)
        {
            if (CellAt(column) is { IsEmpty: false } cell)
            {
                cells.Add(cell);
            }
        }

        if (marks.Faults.TryGetValue(number, out var faults))
        {
            Overlay(faults);
        }
    }

    private Cell CellAt(int column) => reader.GetValue(column) switch
    {
        null when reader.GetCellError(column) is { } error => new Cell(column, CellKind.Error, $"the spreadsheet error {Name(error)}"),
        string text when Spelling.Trim(text).Length > 0 => new Cell(column, CellKind.Text, Shared(text)),
        double number => Number(column, number),
        int number => Number(column, number),
        DateTime day => Date(column, day),
        DateTimeOffset day => Date(column, day.DateTime),
        TimeSpan time => new Cell(column, CellKind.Date, time.ToString()),
        bool truth => new Cell(column, CellKind.Text, truth ? "TRUE" : "FALSE"),
        _ => default,
    };

    private Cell Number(int column, double value)
    {
        // The library lacks the numbered East Asian dates of ECMA-376.
        var format = reader.GetNumberFormatIndex(column);
        if (format is (>= 27 and <= 36) or (>= 50 and <= 58) && FormatOf(column) is null && value is > 0 and < 2e6)
        {
            return Date(column, DateTime.FromOADate(value));
        }

        if (!isPercent.TryGetValue(format, out var percent))
        {
            isPercent[format] = percent = FormatOf(column)?.Contains('%') == true;
        }

        return new Cell(column, CellKind.Number, percent ? $"{Spelling.Number(Math.Round(100 * value, 9))}%" : null, value);
    }

    private string? FormatOf(int column) => reader.GetNumberFormatString(column, CultureInfo.InvariantCulture);

    private Cell Date(int column, DateTime day) =>
        new(column, CellKind.Date, dates.TryGetValue(day, out var text) ? text : dates[day] = PeriodKey.DateLabel(day));

    /// <summary>One copy of a name, however many rows have it.</summary>
    private string Shared(string text) =>
        texts.TryGetValue(text, out var known) ? known : texts.Count < TextsShared ? texts[text] = text : text;

    /// <summary>Gives each merged cell's value to the cells that it covers in this row. Returns the copies made so far.</summary>
    private long Merge(int row)
    {
        merged.RemoveAll(merge => merge.Range.ToRow < row);
        while (waiting.TryPeek(out var range) && range.FromRow <= row)
        {
            // A title or a note across the sheet stays one cell.
            var value = cells.Find(cell => cell.Column == range.FromColumn);
            if (!value.IsEmpty && !(cells.Count == 1 && merged.Count == 0 && value.Kind == CellKind.Text))
            {
                merged.Add((range, value));
            }

            waiting.Dequeue();
        }

        if (merged.Count > 0)
        {
            copies += merged.Sum(merge => (long)Width(merge.Range));
            Overlay(copies > MostMerged ? [] : merged.SelectMany(
                merge => Enumerable.Range(merge.Range.FromColumn, Width(merge.Range)).Select(at => merge.Value with { Column = at })));
        }

        return copies;
    }

    private void Overlay(IEnumerable<Cell> others)
    {
        var all = others.Concat(cells).DistinctBy(cell => cell.Column).OrderBy(cell => cell.Column).ToList();
        cells.Clear();
        cells.AddRange(all);
    }

    private static int Width(CellRange range) => Math.Max(0, range.ToColumn - range.FromColumn + 1);

    private static string Name(CellError error) => error switch { CellError.NA => "#N/A", CellError.DIV0 => "#DIV/0!", _ => $"#{error}" };
}
