namespace Hybrid.Formats.Tables;

/// <summary>Finds the periods across a wide table, and the field that they hold.</summary>
internal sealed class WideColumns(List<Table> tables, NetworkDraft network, ReadOptions options, Findings findings)
{
    private readonly HashSet<string> known =
    [
        .. tables.Where(table => !table.Header.IsWide && table.Header.Period is not null)
            .SelectMany(table => table.Sample().Select(row => row[table.Header.Period!.Index].Text)).Distinct().Select(Spelling.Fold),
    ];

    public bool HasPeriods(Table table) => table.Header.Columns.Any(IsPeriod);

    /// <summary>Adds the values; false after saying why the table is not read.</summary>
    public bool Read(Layout layout, bool listsFacilities)
    {
        var table = layout.Table;
        var columns = Periods(layout, listsFacilities);
        if (columns.Count == 0)
        {
            var names = layout.Facility is not null
                ? "names a facility, but no field and no period"
                : "has no column of facilities, fields or periods";
            table.Sheet.Skip($"row {table.Header.Row.Number} {names}{Guesses.For(table, layout.Facility is not null, false)}", findings);
            return false;
        }

        // One caption for all is only a title above the table, and yields to the sheet's name.
        var titled = TitleField.Mentioned(table.Sheet).FindAll(field => field.PerPeriod);
        var captions = columns.Select(column => column.Caption).OfType<Column>().Distinct().ToList();
        var isCaptioned = layout.Figures is null && captions.Exists(caption => caption.Field?.PerPeriod == true)
            && (captions.Count > 1 || titled.Count == 0 || titled.Contains(captions[0].Field!) || captions[0].Is(Traits.Vouched));
        var meaning = listsFacilities ? TitleField.Meaning(table, titled is [var named] ? named : Field.Demand)
            : isCaptioned ? captions.First(caption => caption.Field?.PerPeriod == true)
            : TitleField.Of(layout, [], findings);
        if (meaning is null)
        {
            return false;
        }

        if (captions is [var money] && money.Is(Traits.Money) && meaning.Field!.Kind == FieldKind.Quantity)
        {
            findings.Error(
                table.At(money),
                $"{Spelling.Quote(money.Text)} is money, but {meaning.Field} counts units; export the units, "
                + $"or plan it as it stands with {money.Flag(meaning.Field)}");
        }

        if (layout.Figures is null)
        {
            new FigureColumns(layout, columns, network.Index, findings).ReadUndated();
            layout.Values.RemoveAll(value => value.Meaning.Field!.IsFlow
                && (value.Meaning.Field == meaning.Field || Totals.IsLabel(value.Column.Text)));
        }

        foreach (var group in columns.GroupBy(column => captions.Count > 1 && layout.Figures is null ? column.Caption : null))
        {
            var own = group.Key is null ? meaning
                : group.Key.Field?.PerPeriod == true ? group.Key
                : !isCaptioned && !group.Key.Is(Traits.Money | Traits.MayBeMoney) ? meaning : null;
            var kept = own is null ? [] : options.KeepTotals ? [.. group] : new TotalColumns(layout, [.. group], options, findings).Kept();
            layout.Values.AddRange(kept.Select(column => new ValueColumn(column, own!) { IsPeriod = true }));
        }

        layout.FieldIsAssumed |= listsFacilities && titled.Count == 0;
        layout.Year = columns.TrueForAll(column => column.Role == ColumnRole.PastDue
            || PeriodParser.Parse(column.Label ?? column.Text).Days is null)
            ? table.Header[ColumnRole.Year]
            : null;
        return true;
    }

    private bool IsPeriod(Column column) =>
        column.Role == ColumnRole.OfPeriod
            || (column.Role != ColumnRole.Ignored && column.Text.Length > 0 && known.Contains(Spelling.Fold(column.Text)));

    private List<Column> Periods(Layout layout, bool listsFacilities)
    {
        var table = layout.Table;
        var others = table.Header.Columns.Except(layout.Read).ToList();
        var columns = others.FindAll(column => IsPeriod(column) || (column.Role == ColumnRole.Period && column.Is(Traits.Vouched)));
        var unread = others.Except(columns)
            .Where(column => column.Role == ColumnRole.Unknown && !column.Is(Traits.Filters) && !Totals.IsLabel(column.Text)
                && table.Share(column, cell => cell.IsNumber) > 0)
            .ToList();
        var othersHavePeriods = known.Count > 0 || tables.Exists(other => other.Header.IsWide);
        if (unread.Count > columns.Count && !listsFacilities && layout.Facility is not null
            && (!othersHavePeriods || !table.Sheet.IsWorksheet || TitleField.Mentioned(table.Sheet).Count > 0)
            && (columns.Count < 2 || columns.TrueForAll(column => !column.Text.Any(char.IsDigit)))
            && !others.Exists(column => column.Role == ColumnRole.Quantity
                || (column.Role == ColumnRole.Unknown && DateColumns.HoldsDates(table, column))))
        {
            // Periods such as "Spring" and "Summer" show only by the numbers below them.
            columns.AddRange(unread);
        }
        else if (columns.Count > 0)
        {
            // A mistyped date, or "Easter", among the periods must not vanish as a spare column would.
            var (first, last) = (columns[0].Index, columns[^1].Index);
            columns.AddRange(unread.Where(c => !listsFacilities && c.Index > first && (c.Index < last || PeriodSource.LooksDated(c.Text))));
        }

        return columns.Count == 0 ? [] : [.. columns.Union(table.Header.All(ColumnRole.PastDue)).OrderBy(column => column.Index)];
    }
}
