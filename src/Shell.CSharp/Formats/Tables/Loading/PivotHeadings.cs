namespace Hybrid.Formats.Tables;

/// <summary>A pivot table in outline or compact form gives each facility a row of its own above its periods, often with a sum.</summary>
internal static class PivotHeadings
{
    /// <summary>In compact form, facilities and periods share the first column. The facilities get one of their own.</summary>
    public static void Spread(Table table, Findings findings)
    {
        if (table.Header is not { Period: null, IsWide: false, Columns: [{ Role: ColumnRole.Facility } first, _, ..] } || table.IsOwn
            || first.Is(Traits.Vouched) || table.Header[ColumnRole.Supplier] is not null || table.Rows is not [var top, var next, ..]
            || !IsHeading(top[first.Index]) || !IsPeriod(next[first.Index]) || table.Share(first, IsPeriod) < 0.5)
        {
            return;
        }

        var own = Math.Max(table.Rows.Max(row => row.Cells[^1].Column), table.Header.Columns[^1].Index) + 1;
        var (rows, headings, facility) = (new List<Row>(), new List<Row>(), default(Cell));
        foreach (var (r, row) in table.Rows.Index())
        {
            if (IsHeading(row[first.Index]) && r + 1 < table.Rows.Count && IsPeriod(table.Rows[r + 1][first.Index]))
            {
                facility = row[first.Index] with { Column = own };
                headings.Add(row);
            }
            else
            {
                rows.Add(BlankLabels.With(row, [facility]));
            }
        }

        table.Rows = rows;
        table.Recast(first with { Role = ColumnRole.Period });
        table.Header = new Header(table.Header.Row, [.. table.Header.Columns, first with { Cell = first.Cell with { Column = own } }]);
        Report(table, headings, findings);
    }

    /// <summary>The rows of an outline that have no period, and whose label the row below leaves blank.</summary>
    public static List<Row> OfOutline(Table table, int[] labels) =>
        table.Header is { IsWide: false, Period: { } period } && period.Index == labels[^1] && table.Header[ColumnRole.OrderNumber] is null
            ? [.. table.Rows.Zip(table.Rows.Skip(1))
                .Where(pair => pair.First[period.Index].IsEmpty && Depth(pair.Second, labels) == Depth(pair.First, labels) + 1
                    && Depth(pair.Second, labels) < labels.Length)
                .Select(pair => pair.First)]
            : [];

    public static void Report(Table table, List<Row> headings, Findings findings)
    {
        if (headings.FindAll(row => row.Cells.Length > 1) is [var first, ..] sums)
        {
            findings.Warn(
                table.Sheet.At(first.Number),
                $"the row heads the periods below it, so its figures are skipped as their totals{Phrases.AlsoFor(sums.Count - 1)}");
        }
    }

    private static int Depth(Row row, int[] labels) => labels.TakeWhile(column => row[column].IsEmpty).Count();

    private static bool IsPeriod(Cell cell) =>
        !cell.IsNumber && PeriodParser.Parse(cell.Text).Kind is not (PeriodKind.Text or PeriodKind.Number);

    private static bool IsHeading(Cell cell) =>
        !cell.IsEmpty && !IsPeriod(cell) && !Totals.IsLabel(cell.Text) && !PeriodSource.IsPastDue(cell.Text);
}
