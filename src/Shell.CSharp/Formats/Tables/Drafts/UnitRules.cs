namespace Hybrid.Formats.Tables;

/// <summary>Refuses the columns whose stated unit is not the one that the plan would take their numbers in.</summary>
internal sealed class UnitRules(List<Layout> layouts, Horizon horizon, Findings findings)
{
    public const string CostInstead = "give it as money for a unit and a period, or as units";

    /// <summary>A time in whole periods, rounded up; null if their length is not known.</summary>
    public static double? InPeriods(double count, string span, string? period)
    {
        var days = (span, period) switch
        {
            (Unit.WorkingDay, not (Unit.WorkingDay or "day")) => 7.0 / 5,
            ("week" or "month" or "year", Unit.WorkingDay) => Unit.DaysIn(span) * 5 / 7,
            _ => Unit.DaysIn(span),
        };
        return period is null ? null : Math.Ceiling((count * days / Unit.DaysIn(period)) - 1e-9);
    }

    public void Check()
    {
        var all = layouts.SelectMany(layout => layout.Meanings.Select(meaning => (layout.Table, Meaning: WithRowUnit(layout, meaning))))
            .ToList();
        var demand = all.Find(at => at.Meaning.Field == Field.Demand
            && (at.Meaning.Unit.Goods is not null || at.Meaning.Unit.IsScaled)).Meaning;
        bool Has(Field field) => all.Exists(at => at.Meaning.Field == field);
        foreach (var (table, column) in all.Where(at => !at.Meaning.Is(Traits.Vouched)))
        {
            // Sizes and capacity uses are there to turn units into pallets or hours.
            var converts =
                column.Field!.Kind == FieldKind.Limit && (Has(Field.Size) || (column.Field == Field.Capacity && Has(Field.CapacityUse)));
            var place = column.Is(Traits.Title) ? table.Sheet.ToString() : table.At(column);
            var name = Spelling.Quote(column.Text);
            if (Fault(column, converts ? null : demand, converts) is { } fault)
            {
                var flag = column.Is(Traits.Title) ? "rename the table" : $"read it as it stands with {column.Flag(column.Field)}";
                findings.Error(place, $"{name} is {fault}, or {flag}");
            }
            else if (!converts && Doubt(column, demand) is { } doubt)
            {
                findings.Warn(place, $"the unit in {name} is not converted: {doubt}");
            }
        }

        RequireSame(all.FindAll(at => at.Meaning.Field!.Kind == FieldKind.Cost), unit => unit.Currency, "currency");
        RequireSame(
            all.FindAll(at => at.Meaning.Field == Field.Capacity || at.Meaning.Field == Field.SetupTime
                || at.Meaning.Field == Field.CapacityUse),
            unit => unit.Span is "hour" or "minute" ? unit.Span : null,
            "unit of time");
    }

    private string? Fault(Column column, Column? demand, bool converts)
    {
        var (unit, field) = (column.Unit, column.Field!);
        var countsGoods = field.Kind != FieldKind.Other;
        return unit.IsPercent ? $"in percent; {CostInstead}"
            : field.Kind is FieldKind.Quantity or FieldKind.Lot or FieldKind.Limit && !field.IsFlow && field != Field.Capacity
                && (unit.CountsPeriods ? "period" : unit.Span) is { } cover
                ? $"in {cover}s of cover; give it in units"
            : field == Field.Capacity && unit.Span is "hour" or "minute" && !converts
                ? $"in {unit.Span}s; add a column Capacity use with the {unit.Span}s that a unit takes"
            : PerTime(column) is { } per && horizon.Span is { } span && Unit.DaysIn(per) != Unit.DaysIn(span)
                ? $"per {per}, but the periods are {span}s; convert it"
            : field.Kind == FieldKind.Cost && unit.IsScaled ? "in thousands or millions; write the costs out"
            : countsGoods && demand is not null && unit.Goods is not null && demand.Unit.Goods is not null
                && unit.Goods != demand.Unit.Goods
                ? $"in {unit.Goods}, but the demand is in {demand.Unit.Goods}; convert it"
            : countsGoods && demand is not null && unit.IsScaled && !demand.Unit.IsScaled
                ? "in thousands or millions, but the demand is not; convert it"
            : null;
    }

    private string? Doubt(Column column, Column? demand) =>
        PerTime(column) is not null && horizon.Span is null ? "it is taken to be for one period"
        : column.Unit is { Span: null } and ({ Unread: not null } or { Goods: not null }) && column.Field == Field.LeadTime
            ? "it is taken to be in periods"
        : column.Field!.Kind == FieldKind.Other ? null
        : column.Unit.Unread is not null && column.Field.Kind != FieldKind.Cost && column.Field != Field.Demand
            ? "it is taken to be the unit that the demand counts"
        : column.Unit.IsScaled ? "every quantity is taken to be on that scale"
        : column.Field != Field.Demand && column.Unit.Goods is not (null or Unit.Pieces) && demand?.Unit.Goods is null
            ? $"the demand states no unit, and is taken to be in {column.Unit.Goods} too"
        : null;

    /// <summary>The time that a rate is stated for. "Weekly sales" are what they are, however they are gathered.</summary>
    private static string? PerTime(Column column) =>
        column.Field == Field.HoldingCost || column.Field == Field.BacklogCost || column.Field == Field.BelowSafetyCost
            || column.Field == Field.Capacity
            ? column.Unit.Per ?? (column.Unit.Span is "hour" or "minute" ? null : column.Unit.Span)
            : null;

    private void RequireSame<T>(List<(Table Table, Column Meaning)> columns, Func<Unit, T?> part, string what)
    {
        var stated = columns.Where(at => part(at.Meaning.Unit) is not null).DistinctBy(at => part(at.Meaning.Unit)).ToList();
        if (stated is [var one, var other, ..])
        {
            findings.Error(
                other.Table.At(other.Meaning),
                $"{Spelling.Quote(other.Meaning.Text)} has another {what} than {Spelling.Quote(one.Meaning.Text)}; convert it, "
                + $"or read it as it stands with {other.Meaning.Flag(other.Meaning.Field!)}");
        }
    }

    /// <summary>A column of units states the unit of the quantity beside it, which must be one for each item.</summary>
    private Column WithRowUnit(Layout layout, Column meaning)
    {
        var table = layout.Table;
        var column = table.Header[ColumnRole.UnitOfMeasure]
            ?? table.Header.Columns.Except(layout.Read)
                .FirstOrDefault(c => c.Unit.Goods == Unit.Pieces && c.Field is null && table.Share(c, cell => !cell.IsNumber) > 0.9);
        if (column is null || !meaning.Field!.IsFlow || meaning.Is(Traits.Vouched))
        {
            return meaning;
        }

        var units = table.Rows.Select(row => (Item: layout.Item is null ? "" : row[layout.Item.Index].Text, row[column.Index].Text))
            .Distinct()
            .Where(pair => pair.Text.Length > 0)
            .Select(pair => (pair.Item, pair.Text, Unit: Words.Exactly(pair.Text)?.Name ?? Spelling.Fold(pair.Text))).ToList();
        if (units.GroupBy(pair => pair.Item).FirstOrDefault(item => item.DistinctBy(pair => pair.Unit).Count() > 1) is { } mixed)
        {
            findings.Error(
                table.At(column),
                $"the quantities{(mixed.Key.Length > 0 ? $" of {Spelling.Quote(mixed.Key)}" : "")} are in "
                + $"{Phrases.Some([.. mixed.Select(pair => pair.Text)])}; "
                + $"convert them, or add them as they stand with {column.Flag("ignore")}");
        }

        return units.DistinctBy(pair => pair.Unit).ToList() is [var only] && meaning.Unit.Goods is null
            && Words.Exactly(only.Text)?.Sense == Sense.Goods
            ? meaning with { Unit = meaning.Unit with { Goods = only.Unit } }
            : meaning;
    }
}
