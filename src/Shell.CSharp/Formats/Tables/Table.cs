namespace Hybrid.Formats.Tables;

/// <summary>A sheet's header and the rows of data below it.</summary>
internal sealed class Table(Sheet sheet, Header header, List<Row> rows)
{
    public Sheet Sheet => sheet;

    public Header Header => header;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>Reads the sheet; null, after only its first rows, if it has no header that is <paramref name="wanted"/>.</summary>
    public static Table? Read(Sheet sheet, Func<Header, bool> wanted, Findings findings)
    {
        using var each = sheet.Rows.GetEnumerator();
        var top = new List<Row>();
        while (top.Count < Header.SearchedRows && each.MoveNext())
        {
            top.Add(each.Current);
        }

        if (Header.Find(top) is not { } header || !wanted(header))
        {
            return null;
        }

        var rows = top.FindAll(row => row.Number > header.Row.Number);
        while (each.MoveNext())
        {
            rows.Add(each.Current);
        }

        var table = new Table(sheet, header, rows);
        rows.RemoveAll(row => table.RepeatsHeader(row, findings));
        table.CheckUnnamedColumns(findings);
        return table;
    }

    public string At(Column column) => sheet.At(header.Row.Number, column.Index);

    public string At(Row row, Column column) => sheet.At(row.Number, column.Index);

    /// <summary>Drops the rows that an earlier reading has already set aside, so that they are reported once.</summary>
    public void KeepRows(List<Row>? kept) => rows = kept ?? rows;

    /// <summary>Reports each column that is not among those <paramref name="read"/>.</summary>
    public void WarnOfColumns(IEnumerable<Column?> read, Findings findings)
    {
        var used = read.OfType<Column>().DistinctBy(column => column.Index).ToDictionary(column => column.Index);
        foreach (var column in header.Columns)
        {
            var name = Spelling.Quote(column.Text);
            if (used.ContainsKey(column.Index))
            {
                if (column.HasOddUnit)
                {
                    findings.Warn(
                        At(column),
                        $"the unit in {name} is not converted: times count periods, and costs are per unit and period");
                }
            }
            else if (column.Role is not (ColumnRole.Unknown or ColumnRole.OfPeriod)
                && used.Values.FirstOrDefault(other => other.Role == column.Role && other.Field == column.Field) is { } twin)
            {
                var report = twin.Rank == column.Rank && column.Field is not null ? findings.Error : (Action<string, string>)findings.Warn;
                report(
                    At(column),
                    $"the column {name} is ignored: column {Sheet.Letters(twin.Index)}, {Spelling.Quote(twin.Text)}, means the same");
            }
            else
            {
                var hint = column.Role == ColumnRole.Unknown
                    ? NameIndex.Hint(column.Text, ["Supplier", .. Field.All.Select(f => f.Title)])
                    : "";
                findings.Warn(At(column), $"the {(Totals.IsLabel(column.Text) ? "totals " : "")}column {name} is ignored{hint}");
            }
        }
    }

    private bool RepeatsHeader(Row row, Findings findings)
    {
        if (header.ListsPeriods || row.Cells[0] != header.Row.Cells[0] || !row.Cells.AsSpan().SequenceEqual(header.Row.Cells))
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
        foreach (var row in rows)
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
                if (seen.Add(cell.Column))
                {
                    findings.Warn(sheet.At(row.Number, cell.Column), "the column is ignored: it has no header");
                }
            }
        }
    }
}
