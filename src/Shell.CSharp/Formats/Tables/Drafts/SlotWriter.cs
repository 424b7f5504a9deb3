namespace Hybrid.Formats.Tables;

/// <summary>Reads one table's numbers and writes them to their places: adds up lines, and refuses a value that is given twice.</summary>
internal sealed class SlotWriter(Layout layout, Horizon horizon, ReadOptions options, Findings findings)
{
    private readonly Table table = layout.Table;
    private readonly NumberReader numbers = new(layout.Table, layout.Values.Select(value => value.Column), options.DecimalMark, findings);
    private readonly bool holdsLines = layout.IsDated && (layout.OrderNumber is not null || options.Period != PeriodLength.Detect);
    private readonly List<(Entry Entry, Field Field, Given Given)> overdue = [];
    private readonly HashSet<(string, int)> reported = [];
    private (int Count, double Sum) leftOut;
    private (int Added, int Returns) lines;
    private int lastRepeat;

    public bool HoldsLines => holdsLines;

    /// <summary>A cell's number, or null after saying why it has none.</summary>
    public double? Read(Row row, Cell cell, Column meaning)
    {
        var field = meaning.Field!;
        if (findings.HasErrors && Unfilled.Is(cell))
        {
            return null;
        }

        if (cell is { Kind: CellKind.Number, Raw: not null } && !meaning.Is(Traits.Vouched))
        {
            Once(findings.Error, "percent", row, cell, $"{Spelling.Quote(cell.Text)} is in percent; {UnitRules.CostInstead}");
            return null;
        }

        if (field == Field.LeadTime)
        {
            return LeadTime(row, cell, meaning);
        }

        var number = numbers.Read(row, cell, isLimit: field.Kind == FieldKind.Limit, isSigned: holdsLines && field == Field.Demand);
        if (number == 0 && IsPerilousAsZero(field) && cell.Kind == CellKind.Text && CellNumber.IsDash(cell.Exact))
        {
            Once(findings.Warn, "dash", row, cell, $"a dash is read as a {field} of 0; for none at all, leave the cell empty");
        }

        return number;
    }

    /// <summary>Writes a number for a period, for one of the horizon's negative constants, or with null for every period.</summary>
    public void Write(Entry entry, Field field, int? period, Row row, Cell cell, double number)
    {
        var adds = period is not null && (field == Field.Inbound || (field.IsFlow && holdsLines));
        if (period is Horizon.LeftOut or Horizon.Overdue)
        {
            if (period == Horizon.Overdue && (field == Field.Demand || field == Field.Inbound))
            {
                overdue.Add((entry, field, new Given(number, table.Sheet, row.Number, adds)));
            }
            else if (field == Field.Demand)
            {
                leftOut = (leftOut.Count + 1, leftOut.Sum + number);
            }

            return;
        }

        lines.Returns += number < 0 ? 1 : 0;
        ref var slot = ref entry.Slot(field, period ?? -1, horizon.Labels.Count);
        var isOwnRow = ReferenceEquals(slot.Sheet, table.Sheet);
        if (slot.Sheet is null)
        {
            slot = new Given(number, table.Sheet, row.Number, adds);
        }
        else if (adds && slot.Adds)
        {
            lines.Added++;
            slot = slot with { Value = slot.Value + number };
            if (!isOwnRow && !reported.Contains(("added", 0)) && reported.Add(("added", 0)))
            {
                findings.Warn(table.Sheet.At(row.Number, cell.Column), $"this {field} is added to that in {slot.Sheet.At(slot.Row)}");
            }
        }
        else if (slot.Value == number && (!isOwnRow || MayRepeat(field)))
        {
            if (!isOwnRow && reported.Add(("repeat", 0)))
            {
                findings.Warn(
                    table.Sheet.At(row.Number, cell.Column), $"this {field} repeats {slot.Sheet.At(slot.Row)}; repeats are counted once");
            }
        }
        else if (lastRepeat != row.Number)
        {
            lastRepeat = row.Number;
            findings.Error(table.Sheet.At(row.Number, cell.Column), findings.IsFull ? "" : Conflict(field, period, slot, isOwnRow));
        }
    }

    public void Finish()
    {
        foreach (var (entry, field, given) in overdue)
        {
            ref var slot = ref entry.Slot(field, 0, horizon.Labels.Count);
            slot = slot.Sheet is null ? given : slot with { Value = slot.Value + given.Value };
        }

        if (lines.Added > 0)
        {
            var returns = lines.Returns > 0
                ? $"; {Phrases.Count(lines.Returns, "negative quantity is", "negative quantities are")} taken off as returns"
                : "";
            findings.Note(
                table.Sheet.ToString(),
                $"{Phrases.Count(lines.Added, "quantity is", "quantities are")} added to another of the same period{returns}");
        }

        if (leftOut.Count > 0)
        {
            findings.Note(
                table.Sheet.ToString(),
                $"a demand of {Phrases.Amount(leftOut.Sum)} in {Phrases.Count(leftOut.Count, "cell")} lies outside --from and --to, "
                + "and is left out");
        }
    }

    private static bool IsPerilousAsZero(Field field) =>
        field.Kind == FieldKind.Limit || field == Field.FirmOrders || field == Field.CapacityUse || field == Field.Size
        || field == Field.BacklogCost || field == Field.LostSaleCost || field == Field.BelowSafetyCost;

    /// <summary>Whether several rows speak of one value by the nature of the table, as the days of a week do of its capacity.</summary>
    private bool MayRepeat(Field field) =>
        !field.IsFlow && (holdsLines || (field == Field.LeadTime && layout.Item is not null) || field == Field.Size
            || (layout.Supplier is not null && !field.IsOfLane()) || (layout.IsDated && !field.PerPeriod));

    private string Conflict(Field field, int? period, Given slot, bool isOwnRow)
    {
        var (earlier, value) = (isOwnRow ? $"row {slot.Row}" : slot.Sheet!.At(slot.Row), Spelling.Number(slot.Value));
        if (isOwnRow && MayRepeat(field))
        {
            var within = period is { } t ? $"within the period {Spelling.Quote(horizon.Labels[t])}" : field == Field.LeadTime
                ? "for all items of a lane"
                : "in all its rows";
            return $"{earlier} gives this {field} as {value}; it must be the same {within}";
        }

        var unread = table.Header.All(ColumnRole.Unknown).Find(column => !table.HoldsNumbers(column));
        var cure = !isOwnRow || !field.IsFlow || period is null ? "delete one or add them up"
            : $"delete one, or add up such rows with --period "
                + $"as-typed{(unread is null ? "" : $"; if {Spelling.Quote(unread.Text)} holds items, add {unread.Flag("item")}")}";
        return $"a repeated row: {earlier} already gives this {field}, as {value}; {cure}";
    }

    private double? LeadTime(Row row, Cell cell, Column meaning)
    {
        var (text, word) = cell.Kind == CellKind.Text ? CellNumber.Split(cell.Exact) : default;
        var hasWord = word is not null && Unit.IsTime(word);
        if (numbers.Read(row, hasWord ? cell with { Raw = text } : cell) is not { } number)
        {
            return null;
        }

        if (number > 0 && (hasWord ? word!.Name : meaning.Unit.Span) is { } span)
        {
            if (UnitRules.InPeriods(number, span, horizon.Span) is not { } periods)
            {
                var cure = hasWord ? "give it in periods" : $"give it in periods, and say so with {meaning.Flag("lead time")}";
                Once(findings.Error, "span", row, cell, $"the lead time is in {span}s, but the periods have no one known length; {cure}");
                return null;
            }

            Once(findings.Note, "span", row, cell, $"lead times in {span}s are rounded up to whole {horizon.Span}s");
            number = periods;
        }

        if (number % 1 != 0 || number > int.MaxValue)
        {
            findings.Error(
                table.Sheet.At(row.Number, cell.Column), $"the lead time {Spelling.Number(number)} is not a whole number of periods");
            return null;
        }

        return number;
    }

    private void Once(Action<string, string> report, string kind, Row row, Cell cell, string cause)
    {
        if (reported.Add((kind, layout.Values.Exists(value => value.IsPeriod && value.Column.Index == cell.Column) ? -1 : cell.Column)))
        {
            report(table.Sheet.At(row.Number, cell.Column), cause);
        }
    }
}
