namespace Hybrid.Formats.Tables;

/// <summary>A header of two rows: periods below, and above them their years or the field that they hold.</summary>
internal static class StackedHeader
{
    /// <summary>The two rows as one header, or null if they are none.</summary>
    public static Header? Of(Header upper, Header lower, Func<Cell, Column> meaning)
    {
        var periods = lower.All(ColumnRole.OfPeriod);
        if (periods.Count < 2 || upper.Columns.Any(column => column.Role == ColumnRole.OfPeriod && YearOf(column) is null)
            || upper.Columns.Count(column => column.Index >= periods[0].Index
                && column.Role is ColumnRole.Period or ColumnRole.Arrival) > 1)
        {
            return null;
        }

        var years = periods.ConvertAll(period => upper.Columns.TakeWhile(c => c.Index <= period.Index).Select(YearOf)
            .LastOrDefault(IsSome));
        var dated = WithYears(periods, years, lower);
        var captions = upper.Columns.Where(c => c.Role is ColumnRole.Field or ColumnRole.Quantity && !c.Is(Traits.Loose)).ToList();
        if (periods.Exists(period => period.Cell.IsNumber)
            ? dated is null || years.Distinct().Count() == periods.Count
            : dated is null && captions.Count == 0)
        {
            return null;
        }

        var joined = (dated ?? periods).Select(
            period => period with { Caption = period.Caption ?? captions.FindLast(caption => caption.Index <= period.Index) });

        // A label that spans both rows stands in the upper one, as does "2026 Total".
        var spanning = upper.Columns.Where(column => lower.Row[column.Index].IsEmpty && !captions.Contains(column)
            && (column.Index < periods[0].Index
                ? column.Role is not (ColumnRole.Unknown or ColumnRole.Year)
                : Totals.IsLabel(column.Text)));
        var columns = lower.Columns.Except(periods).Concat(joined).Concat(spanning.Select(column => meaning(column.Cell)));
        return new Header(lower.Row, [.. columns.OrderBy(column => column.Index)]);
    }

    private static List<Column>? WithYears(List<Column> periods, List<int?> years, Header lower)
    {
        var keys = periods.ConvertAll(period => PeriodParser.Parse(period.Text));
        var rises = Enumerable.Range(1, keys.Count - 1)
            .All(t => years[t] != years[t - 1] || keys[t].Kind != keys[t - 1].Kind
                || (periods[t].Cell.IsNumber ? keys[t].Position == keys[t - 1].Position + 1 : keys[t].Position > keys[t - 1].Position));
        if (!rises || !years.TrueForAll(IsSome)
            || !keys.TrueForAll(key => key.Cycle > 0 || key is { Kind: PeriodKind.Number, Position: <= 53 }))
        {
            return null;
        }

        var span = lower[ColumnRole.Period]?.Span
            ?? (keys.Exists(key => key is { Kind: PeriodKind.Number, Position: > 12 }) ? "week" : null);
        return [.. periods.Zip(years, (period, year) => period with { Label = DateColumns.WithYear(period.Text, $"{year}", span) })];
    }

    private static bool IsSome(int? year) => year is not null;

    private static int? YearOf(Column column) =>
        column.Role == ColumnRole.OfPeriod && PeriodParser.Parse(column.Text) is
        {
            Kind: PeriodKind.Number,
            Position: >= 1900 and < 2200
        } key
            ? (int)key.Position
            : null;
}
