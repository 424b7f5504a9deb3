namespace Hybrid.Formats.Tables;

/// <summary>A table of one field, with a row a facility and a column a period.</summary>
internal sealed class WideTable : DatedTable
{
    private readonly List<Column> columns;

    private WideTable(Table table, List<Column> columns, Field field, bool fieldIsAssumed)
        : base(
            table,
            new PeriodSource([.. columns.Select(column => new Mention(column.Text, table.At(column)))]),
            [field],
            fieldIsAssumed) =>
        this.columns = columns;

    public static bool HasPeriods(Header header) => header.Columns.Count(column => column.Role == ColumnRole.OfPeriod) >= 2;

    /// <summary>The wide table, or null after saying why it is none. <paramref name="known"/> has other tables' periods, folded.</summary>
    public static WideTable? Read(Table table, HashSet<string> known, bool othersHavePeriods, FacilityIndex facilities, Findings findings)
    {
        var (name, hasFacilities) = (table.Header[ColumnRole.Facility]!, FacilityTable.Is(table));
        var others = table.Header.Columns.Where(column => column != name).ToList();
        var columns = others.FindAll(column => column.Role == ColumnRole.OfPeriod || known.Contains(Spelling.Fold(column.Text)));
        var numeric = table.Rows.Take(Header.SearchedRows).Where(row => facilities.Find(row[name.Index].Exact) >= 0)
            .SelectMany(row => row.Cells).Where(cell => cell.IsNumber).Select(cell => cell.Column).ToHashSet();
        var unread = others.Except(columns).Where(c => c.Role == ColumnRole.Unknown && numeric.Contains(c.Index) && !Totals.IsLabel(c.Text))
            .ToList();
        if (unread.Count > columns.Count && !hasFacilities
            && (!othersHavePeriods || !table.Sheet.IsWorksheet || Mentioned(table.Sheet).Count > 0)
            && (columns.Count < 2 || columns.TrueForAll(column => !column.Text.Any(char.IsDigit))))
        {
            // Periods such as "Spring" and "Summer" show only by the numbers below them.
            columns = [.. columns.Concat(unread).OrderBy(column => column.Index)];
        }
        else if (columns.Count > 0)
        {
            // A mistyped date, or "Easter", among the periods must not vanish as a spare column would.
            var (first, last) = (columns[0].Index, columns[^1].Index);
            var among = unread.Where(c => !hasFacilities && c.Index > first && (c.Index < last || PeriodSource.LooksDated(c.Text)));
            columns = [.. columns.Concat(among).OrderBy(column => column.Index)];
        }

        if (columns.Count == 0)
        {
            table.Sheet.Skip($"row {table.Header.Row.Number} names a facility, but no field and no period", findings);
            return null;
        }

        if ((hasFacilities ? Field.Demand : FieldOf(table.Sheet, findings)) is not { } field)
        {
            return null;
        }

        if (!hasFacilities)
        {
            table.WarnOfColumns([name, .. columns], findings);
        }
        else if (Mentioned(table.Sheet).FindAll(mentioned => mentioned.PerPeriod) is [var named])
        {
            field = named;
        }

        return new WideTable(table, columns, field, Mentioned(table.Sheet).Count == 0);
    }

    public override void Fill(NetworkDraft network, Horizon horizon, ReadOptions options, Findings findings)
    {
        var reader = new FieldReader(Table, columns, options, findings);
        var (periodOf, columnOf) = (new Dictionary<int, int>(), new Dictionary<int, Column>());
        foreach (var (column, t) in columns.Zip(horizon.Positions(Periods)).Where(pair => pair.Second >= 0))
        {
            if (columnOf.TryAdd(t, column))
            {
                periodOf[column.Index] = t;
            }
            else
            {
                findings.Error(
                    Table.At(column),
                    $"the period {Spelling.Quote(column.Text)} already has column {Sheet.Letters(columnOf[t].Index)}");
            }
        }

        var name = Table.Header[ColumnRole.Facility]!;
        foreach (var row in Table.Rows)
        {
            var i = network.Index.OfRow(Table, row, name, findings);
            foreach (var cell in i < 0 ? [] : row.Cells)
            {
                if (periodOf.TryGetValue(cell.Column, out var t))
                {
                    reader.Read(row, cell, Fields[0], ref network.Facilities[i].InPeriod(Fields[0], t, horizon.Labels.Count));
                }
            }
        }
    }
}
