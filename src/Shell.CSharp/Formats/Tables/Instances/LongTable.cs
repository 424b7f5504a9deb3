namespace Hybrid.Formats.Tables;

/// <summary>A table with a row for a facility in a period.</summary>
internal sealed class LongTable : DatedTable
{
    private readonly List<Column> columns;
    private readonly DatedRows rows;

    private LongTable(Table table, List<Column> columns, DatedRows rows, bool fieldIsAssumed)
        : base(table, rows.Periods, [.. columns.Select(column => column.Field!)], fieldIsAssumed) =>
            (this.columns, this.rows) = (columns, rows);

    public static bool Is(Header header) =>
        header.Period is not null && !WideTable.HasPeriods(header)
        && (header[ColumnRole.Quantity] is not null || header.Fields.Any(column => column.Field!.PerPeriod) || !header.Fields.Any());

    public static LongTable? Read(Table table, FacilityIndex facilities, Findings findings)
    {
        var columns = table.Header.Fields.Where(column => column.Field!.PerPeriod).ToList();
        var fieldIsAssumed = false;
        if (columns.Count == 0)
        {
            if (table.Header[ColumnRole.Quantity] is not { } quantity)
            {
                table.Sheet.Skip(
                    $"row {table.Header.Row.Number} has a facility and a period, but no column such as Demand or Quantity",
                    findings);
                return null;
            }

            if (FieldOf(table.Sheet, findings) is not { } field)
            {
                return null;
            }

            columns.Add(quantity with { Field = field });
            fieldIsAssumed = Mentioned(table.Sheet).Count == 0;
        }

        // Goods under way count when they arrive, not when they were ordered.
        var period = (columns.TrueForAll(column => column.Field == Field.Inbound) ? table.Header[ColumnRole.Arrival] : null)
            ?? table.Header.Period!;
        var rows = new DatedRows(table, period, facilities, findings);
        if (rows.Entries.FindAll(entry => columns.TrueForAll(column => entry.Row[column.Index].IsEmpty)) is [var blank, ..] blanks)
        {
            var more = blanks.Count > 1 ? $", nor have {blanks.Count - 1} more" : "";
            findings.Warn(table.At(blank.Row, columns[0]), $"the row has no value{more}, so the facility keeps its own");
        }

        table.WarnOfColumns([table.Header[ColumnRole.Facility], period, table.Header[ColumnRole.Year], .. columns], findings);
        return new LongTable(table, columns, rows, fieldIsAssumed);
    }

    public override void Fill(NetworkDraft network, Horizon horizon, ReadOptions options, Findings findings)
    {
        var (reader, positions) = (new FieldReader(Table, columns, options, findings), horizon.Positions(Periods));
        foreach (var (row, facility, period) in rows.Entries)
        {
            foreach (var column in columns)
            {
                if (row[column.Index] is { IsEmpty: false } cell && positions[period] is >= 0 and var t)
                {
                    reader.Read(
                        row,
                        cell,
                        column.Field!,
                        ref network.Facilities[facility].InPeriod(column.Field!, t, horizon.Labels.Count));
                }
            }
        }
    }
}
