using System.Buffers;

namespace Hybrid.Formats.Tables;

/// <summary>A sheet's header and the rows of data below it.</summary>
internal sealed class Table(Sheet sheet, Header header, List<Row> rows)
{
    private const int Sampled = 1000;
    private const int IgnoredApart = 3;
    private static readonly SearchValues<char> RuleMarks = SearchValues.Create("`~-=_*+:|. –—─═");

    public Sheet Sheet => sheet;

    public Header Header { get => header; set => header = value; }

    public List<Row> Rows { get => rows; set => rows = value; }

    /// <summary>Whether it is laid out as Hybrid writes it. Then nothing in it is skipped or filled in.</summary>
    public bool IsOwn { get; set; }

    /// <summary>Reads the sheet; null, after only its first rows, if it has no header with a facility that is also wanted.</summary>
    public static Table? Read(Sheet sheet, Func<Header, bool> wanted, Findings findings)
    {
        using var each = sheet.Rows.GetEnumerator();
        var top = Top(each);
        return HeaderSearch.Find(top, Column.Of) is { } header && header[ColumnRole.Facility] is not null && wanted(header)
            ? new Table(sheet, header, top).Finish(each, findings)
            : null;
    }

    /// <summary>The rows among which a header is looked for.</summary>
    public static List<Row> Top(IEnumerator<Row> each)
    {
        var top = new List<Row>();
        while (top.Count < Header.SearchedRows && each.MoveNext())
        {
            top.Add(each.Current);
        }

        return top;
    }

    /// <summary>Drops the rows down to the header, and reads the <paramref name="rest"/>.</summary>
    public Table Finish(IEnumerator<Row> rest, Findings findings)
    {
        rows.RemoveAll(row => row.Number <= header.Row.Number);
        while (rest.MoveNext())
        {
            rows.Add(rest.Current);
        }

        rows.RemoveAll(row => !IsOwn && (RepeatsHeader(row, findings) || IsRule(row, findings)));
        CheckUnnamedColumns(findings);
        return this;
    }

    /// <summary>Gives a column the meaning that its values have shown.</summary>
    public Header Recast(Column column) =>
        header = new Header(header.Row, [.. header.Columns.Select(other => other.Index == column.Index ? column : other)]);

    public string At(Column column) => sheet.At(header.Row.Number, column.Index);

    public string At(Row row, Column column) => sheet.At(row.Number, column.Index);

    /// <summary>Rows from all over the table, to judge a column by.</summary>
    public IEnumerable<Row> Sample() =>
        rows.Count <= Sampled ? rows : Enumerable.Range(0, Sampled).Select(i => rows[(int)(rows.Count * (i * 0.618034 % 1))]);

    /// <summary>The share of a column's sampled cells that pass a test, among those that say something; 0 if none does.</summary>
    public double Share(Column column, Func<Cell, bool> test) =>
        Sample().Select(row => row[column.Index])
            .Where(cell => !cell.IsEmpty && cell.Kind != CellKind.Error && cell.Text is not ("-" or "–"))
            .Select(cell => test(cell) ? 1.0 : 0).DefaultIfEmpty().Average();

    public bool HoldsNumbers(Column column) => Share(column, cell => cell.IsNumber) >= 0.5;

    /// <summary>Reports each column that is not among those <paramref name="read"/>.</summary>
    public void WarnOfColumns(IEnumerable<Column?> read, Findings findings)
    {
        var used = read.OfType<Column>().DistinctBy(column => column.Index).ToDictionary(column => column.Index);
        var plain = new List<Column>();
        foreach (var column in header.Columns.Where(column => !used.ContainsKey(column.Index) && column.Role != ColumnRole.Ignored))
        {
            var name = Spelling.Quote(column.Text);
            var hint = column.Role == ColumnRole.Unknown
                ? NameIndex.Hint(column.Text, ["Supplier", .. Field.All.Select(f => f.Title)])
                : "";
            if (column.Role is not (ColumnRole.Unknown or ColumnRole.OfPeriod) && !column.Is(Traits.Loose)
                && used.Values.FirstOrDefault(other => other.Role == column.Role && other.Field == column.Field) is { } twin)
            {
                findings.Warn(
                    At(column), $"the column {name} is ignored: column {Sheet.Letters(twin.Index)}, {Spelling.Quote(twin.Text)}, is read");
            }
            else if (hint.Length > 0 || column.Field is not null || Totals.IsLabel(column.Text))
            {
                findings.Warn(At(column), $"the {(Totals.IsLabel(column.Text) ? "totals " : "")}column {name} is ignored{hint}");
            }
            else
            {
                plain.Add(column);
            }
        }

        if (plain.Count > IgnoredApart)
        {
            findings.Warn(
                sheet.At(header.Row.Number), $"the columns {Phrases.Some(plain.ConvertAll(column => column.Text), 30)} are ignored");
            return;
        }

        plain.ForEach(column => findings.Warn(At(column), $"the column {Spelling.Quote(column.Text)} is ignored"));
    }

    /// <summary>Whether a row is a line such as "-----", or the fence around a block of text.</summary>
    private bool IsRule(Row row, Findings findings)
    {
        if (row.Cells[0].Raw is not { Length: > 2 } first
            || !Array.TrueForAll(row.Cells, cell => cell.Raw is { } text && !text.AsSpan().ContainsAnyExcept(RuleMarks)))
        {
            return false;
        }

        findings.Warn(sheet.At(row.Number), $"the row is ignored: it holds only {Spelling.Quote(first)}");
        return true;
    }

    private bool RepeatsHeader(Row row, Findings findings)
    {
        if (header.Columns.Count == 1 || row.Cells[0] != header.Row.Cells[0] || !row.Cells.AsSpan().SequenceEqual(header.Row.Cells))
        {
            return false;
        }

        findings.Warn(sheet.At(row.Number), "the row is ignored: it repeats the header");
        return true;
    }

    private void CheckUnnamedColumns(Findings findings)
    {
        var seen = header.Row.Cells.Select(cell => cell.Column).Concat(header.Columns.Select(column => column.Index)).ToHashSet();
        var last = seen.Max();
        var hasGaps = seen.Count <= last;
        foreach (var row in rows.Where(row => hasGaps || row.Cells[^1].Column > last))
        {
            if (row.Width > header.Row.Width && row.Cells[^1].Column > last)
            {
                findings.Error(
                    sheet.At(row.Number, row.Cells[^1].Column),
                    "the row has more cells than the header; a value with the separator in it, such as \"1,234\", needs quotation marks");
                continue;
            }

            foreach (var cell in row.Cells)
            {
                if (!seen.Contains(cell.Column) && seen.Add(cell.Column))
                {
                    findings.Warn(sheet.At(row.Number, cell.Column), "the column is ignored: it has no header");
                }
            }
        }
    }
}
