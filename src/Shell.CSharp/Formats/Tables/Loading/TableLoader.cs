namespace Hybrid.Formats.Tables;

/// <summary>
/// Turns sheets into tables: finds their headers, fills in repeated labels and applies <c>--column</c> and <c>--where</c>.
/// </summary>
internal sealed class TableLoader(ReadOptions options, Findings findings)
{
    private const int RowsBetweenReports = 250_000;
    private readonly RowFilter filter = new(options.Where);

    public ColumnFlags Flags { get; } = new(options.Columns);

    /// <summary>The tables of each file's sheets.</summary>
    public List<Table> Load(IEnumerable<Func<IEnumerable<Sheet>>> files)
    {
        var tables = new List<Table>();
        foreach (var sheets in files)
        {
            findings.Attempt(() => tables.AddRange(TablesOf(sheets())));
        }

        foreach (var table in tables)
        {
            BlankLabels.Repeat(table, filter.Columns(table), findings);
            filter.Apply(table, findings);
        }

        if (!findings.HasErrors)
        {
            filter.RequireUsed(tables, findings);
        }

        return tables;
    }

    private List<Table> TablesOf(IEnumerable<Sheet> sheets)
    {
        var (tables, isOwn) = (new List<Table>(), false);
        foreach (var sheet in sheets)
        {
            var spare = new SpareColumns();
            using var each = Reported(sheet).Select(spare.Trim).GetEnumerator();
            var top = Table.Top(each);
            isOwn |= OwnWorkbook.StartsWith(sheet, top);
            if (isOwn && sheet.Name == OwnWorkbook.Help)
            {
                continue;
            }

            var own = isOwn && OwnWorkbook.Has(sheet, top);
            Column Meaning(Cell cell) => Flags.Of(sheet, cell);
            if ((own ? new Header(top[0], [.. top[0].Cells.Select(Meaning)]) : HeaderSearch.Find(top, Meaning)) is not { } header)
            {
                sheet.Skip(
                    $"none of its first {Header.SearchedRows} rows is a header with a column such as Name, Facility, Site or Location"
                    + Guesses.ForUnknownHeader(sheet, top),
                    findings);
            }
            else if (HoldsPlan(sheet, header))
            {
                sheet.Skip("it holds a plan's orders, which --start and --plan read", findings);
            }
            else
            {
                Flags.Use(sheet, header.Columns.SelectMany(column => new[] { column.Text, column.Caption?.Text ?? "" }));
                var table = new Table(sheet, header, top) { IsOwn = own };
                spare.Find(header, filter.Columns(table));
                tables.Add(Checked(spare.SetAside(table.Finish(each, findings), findings)));
            }
        }

        OwnWorkbook.Settle(tables);
        return tables;
    }

    private Table Checked(Table table)
    {
        PivotHeadings.Spread(table, findings);
        foreach (var column in table.Header.All(ColumnRole.Item, ColumnRole.Facility).Where(column => NamesFields(table, column)))
        {
            table.Recast(column with { Role = ColumnRole.KeyFigure });
        }

        // A pivot table says "Row Labels" above whatever runs down it.
        if (table.Header is { Period: null, IsWide: false, Columns: [{ Role: ColumnRole.Facility } first, ..] } && !table.IsOwn
            && !first.Is(Traits.Vouched) && !table.HoldsNumbers(first) && DateColumns.HoldsPeriods(table, first))
        {
            table.Recast(first with { Role = ColumnRole.Period });
        }

        if (table.Rows.Count == 0)
        {
            var isFatal = !table.Sheet.IsWorksheet && table.Header.Period is null && !table.Header.IsWide && table.Header.Fields.Any();
            (isFatal ? findings.Error : (Action<string, string>)findings.Warn)(table.Sheet.ToString(),
                "there are no rows below the header");
        }

        return table;
    }

    /// <summary>A report may say "Item" or "Account" above its rows of demand and stock.</summary>
    private static bool NamesFields(Table table, Column column) =>
        !table.IsOwn && !column.Is(Traits.Vouched) && table.Header[ColumnRole.Supplier] is null
        && table.Sample().Select(row => row[column.Index].Text).Where(text => text.Length > 0).Distinct().Take(20)
            .Select(text => Column.Of(new Cell(0, CellKind.Text, text))).Where(meaning => !meaning.Is(Traits.Loose)).ToList() is var rows
        && rows.Exists(meaning => meaning.Field == Field.Demand)
        && rows.Exists(meaning => meaning.Field is not null && meaning.Field != Field.Demand)
        && 2 * rows.Count(meaning => meaning.Field is not null) > rows.Count;

    private IEnumerable<Row> Reported(Sheet sheet)
    {
        var count = 0;
        foreach (var row in sheet.Rows)
        {
            if (++count % RowsBetweenReports == 0)
            {
                options.OnProgress?.Invoke(sheet.ToString(), count);
            }

            yield return row;
        }
    }

    /// <summary>Whether it has a plan's columns. Rows copied from a plan to a sheet named "Firm orders" are meant as those.</summary>
    private static bool HoldsPlan(Sheet sheet, Header header) =>
        header[ColumnRole.Period] is { Rank: ColumnMeaning.PeriodRank } && header[ColumnRole.Arrival] is not null
        && !header.Fields.Any(column => column.Field == Field.Demand || column.Is(Traits.Vouched))
        && !sheet.Titles.SelectMany(Field.MentionedIn).Any(field => field.PerPeriod);
}
