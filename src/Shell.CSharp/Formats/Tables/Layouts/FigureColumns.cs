namespace Hybrid.Formats.Tables;

/// <summary>Picks the columns of numbers whose headers name a field or a quantity, and refuses where two could be meant.</summary>
internal sealed class FigureColumns(Layout layout, List<Column> dates, Names facilities, Findings findings)
{
    private readonly Table table = layout.Table;

    /// <summary>Adds the values of a long table; false after saying why it is not read.</summary>
    public bool ReadDated()
    {
        var fields = Fields().FindAll(column => column.Field!.PerPeriod);
        var quantity = Quantity(fields);
        layout.OrderNumber = table.Header[ColumnRole.OrderNumber]
            ?? table.Header.Columns.FirstOrDefault(c => c.Is(Traits.JustOrder) && c != quantity);
        if (quantity is not null && (layout.Figures is not null || quantity.Field is not null))
        {
            Add(quantity);
        }
        else if (quantity is not null && (TitleField.Mentioned(table.Sheet) is var titled
            && (titled.Count == 0 || titled.Except(fields.Select(c => c.Field!)).Any())))
        {
            if (TitleField.Of(layout, fields.Select(column => column.Field!), findings)?.Field is not { } field)
            {
                return false;
            }

            field = layout.FieldIsAssumed && HoldsPurchases(quantity) && !fields.Exists(c => c.Field == Field.Inbound)
                ? Field.Inbound
                : field;
            quantity = field == Field.Inbound
                ? Candidates().Find(column => column.Is(Traits.Open) && !column.Is(Traits.Money)) ?? quantity
                : quantity;
            Add(quantity with { Field = field });
        }

        if (layout.Values is [{ Meaning: { Field.Kind: FieldKind.Quantity } meaning }])
        {
            RequireGoods(meaning);
        }

        // What stands beside an order's line is that line's cost or pack, not the facility's in that period.
        var areLines = layout.OrderNumber is not null && (layout.Values.Count > 0 || fields.Exists(column => column.Field!.IsFlow));
        fields.FindAll(column => layout.Figures is null && (!areLines || column.Field!.IsFlow || column.Is(Traits.Vouched))).ForEach(Add);
        return true;
    }

    public void ReadUndated()
    {
        var fields = Fields();
        var quantity = table.Header.IsWide ? null : Quantity([]);
        if (layout.Figures is not null)
        {
            layout.Values.AddRange(quantity is null ? [] : [new ValueColumn(quantity, quantity)]);
            return;
        }

        fields.ForEach(Add);
        if (quantity is { Field: not null } && !quantity.Is(Traits.Loose))
        {
            RequireGoods(quantity);
            Add(quantity);
        }
        else if (quantity is not null && !quantity.Is(Traits.Money) && TitleField.Mentioned(table.Sheet) is [{ IsFlow: false } titled]
            && !fields.Exists(column => column.Field == titled))
        {
            Add(quantity with { Field = titled });
        }
    }

    private void Add(Column column) => layout.Values.Add(new ValueColumn(column, column));

    /// <summary>The column for each field but demand.</summary>
    private List<Column> Fields() =>
    [
        .. table.Header.All(ColumnRole.Field).Except(dates)
            .Where(column => column.Field != Field.Demand && (!column.Is(Traits.Loose) || table.HoldsNumbers(column)))
            .Where(column => column.Field != Field.Size
                || (layout.Item is not null && (layout.Facility is null || column.Is(Traits.Vouched))))
            .Where(column => !column.Is(Traits.JustCover)
                || (dates.Count == 0 && !table.Header.Fields.Any(other => other.Field == Field.OpeningStock)))
            .GroupBy(column => column.Field, (field, same) => Only([.. same], $"the {field}", column => column.Flag(field!)))
            .OrderBy(column => column.Index),
    ];

    private List<Column> Candidates() =>
        table.Header.All(ColumnRole.Field, ColumnRole.Quantity)
            .FindAll(column => (column.Field ?? Field.Demand) == Field.Demand && column != layout.Figures?.Column
                && !dates.Contains(column));

    /// <summary>The column that holds demand or an unnamed quantity. Units beat money, and "Sales" alone may be either.</summary>
    private Column? Quantity(List<Column> fields)
    {
        var candidates = Candidates();
        candidates = candidates.FindAll(table.HoldsNumbers) is [_,
            ..] numeric && !candidates[0].Is(Traits.Vouched) && candidates[0].Rank > 0
            ? numeric
            : candidates.FindAll(column => !column.Is(Traits.Loose) && column.Unit.Goods is null || column.Field is not null
                || table.Rows.Count == 0);
        if (fields.Count > 0)
        {
            var hasFlow = fields.Exists(column => column.Field!.IsFlow && column.Is(Traits.Vouched));
            candidates.RemoveAll(column => column.Field is null && (hasFlow || column.Rank >= ColumnMeaning.LooseQuantityRank));
        }

        if (candidates.Exists(column => column.Role == ColumnRole.Quantity
            ? column.Rank <= ColumnMeaning.LooseQuantityRank
            : column.Unit.Goods is not null))
        {
            candidates.RemoveAll(column => column.Is(Traits.MayBeMoney));
        }

        // Cents beside whole numbers show which of two vague headers counts goods.
        if (candidates is [var vague, _, ..] && vague.Is(Traits.MayBeMoney) && table.HoldsNumbers(vague) && !Counts(vague)
            && candidates.FindAll(column => !column.Is(Traits.Money | Traits.Loose) && Counts(column)) is [_, ..] counted)
        {
            candidates = counted;
        }

        var forReceipts = candidates.Exists(column => column.Is(Traits.Open))
            && (HoldsPurchases(candidates[0]) || TitleField.Mentioned(table.Sheet) is [var only] && only == Field.Inbound);
        return candidates.Count == 0 ? null
            : forReceipts ? candidates[0]
            : Only(candidates, "the quantity",
                column => column.Flag(column.Field ?? TitleField.Mentioned(table.Sheet).FirstOrDefault() ?? Field.Demand));
    }

    private Column Only(List<Column> ranked, string what, Func<Column, string> flag)
    {
        var rivals = ranked.FindAll(column => column.Rank == ranked[0].Rank && !column.Is(Traits.Money)
            && (column == ranked[0] || table.Rows.Exists(row => row[column.Index].Exact != row[ranked[0].Index].Exact)));
        if (rivals.Count > 1)
        {
            var cure = rivals[0].Is(Traits.Vouched) || rivals[0].Text == rivals[1].Text
                ? "keep one of them"
                : $"say which with {string.Join(" or ", rivals.Select(flag))}";
            findings.Error(table.At(rivals[1]), $"{Phrases.Some(rivals.ConvertAll(column => column.Text))} may each be {what}; {cure}");
        }

        return ranked[0];
    }

    private void RequireGoods(Column column)
    {
        if (column.Is(Traits.Money) || (column.Is(Traits.MayBeMoney) && table.Share(column, ShowsMoney) > 0))
        {
            findings.Error(
                table.At(column),
                $"{Spelling.Quote(column.Text)} holds money, but {column.Field} counts units; export the units, "
                + $"or plan it as it stands with {column.Flag(column.Field!)}");
        }
        else if (column.Is(Traits.MayBeMoney)
            && table.Header.All(ColumnRole.Unknown).Find(other => Counts(other) && IsPriced(other, column)) is { } units)
        {
            findings.Error(
                table.At(column),
                $"{Spelling.Quote(column.Text)} may be the money for {Spelling.Quote(units.Text)}; say which is the quantity with "
                + $"{units.Flag(column.Field!)} or {column.Flag(column.Field!)}");
        }
    }

    /// <summary>Whether it holds whole numbers, and more than a flag's 0 and 1.</summary>
    private bool Counts(Column column) =>
        table.Share(column, cell => Number(cell) % 1 == 0) > 0.99 && table.Share(column, cell => Number(cell) > 1) > 0;

    /// <summary>Whether the money rises with the units, at one price for each item.</summary>
    private bool IsPriced(Column units, Column money)
    {
        var items = table.Sample().Select(row => (Row: row, Units: Number(row[units.Index]), Money: Number(row[money.Index])))
            .Where(line => line.Units > 0 && line.Money > 0).GroupBy(line => layout.Item is null ? "" : line.Row[layout.Item.Index].Text)
            .ToList();
        return items.Exists(lines => lines.DistinctBy(line => line.Units).Count() > 2 && lines.Any(line => line.Units != line.Money))
            && items.TrueForAll(lines => lines.Max(line => line.Money / line.Units) < 1.01 * lines.Min(line => line.Money / line.Units));
    }

    /// <summary>A cell's worth, taking a mark before three digits for one of thousands.</summary>
    private static double Number(Cell cell) =>
        cell.Kind == CellKind.Number
            ? cell.Number
            : double.MaxNumber(CellNumber.Of(cell.Exact).WithPoint, CellNumber.Of(cell.Exact).WithComma);

    private static bool ShowsMoney(Cell cell) => cell.Kind == CellKind.Text && CellNumber.Split(cell.Exact).Unit?.Sense == Sense.Currency;

    /// <summary>Whether the headers speak of purchases. A customer's order has a PO number too.</summary>
    private bool HoldsPurchases(Column quantity) =>
        (layout.Facility is null || !Words.In(layout.Facility.Text).Exists(word => word.Sense == Sense.Customer))
        && (quantity.Is(Traits.Purchase) || table.Header[ColumnRole.Arrival] is not null
            || table.Header.Columns.Any(column => column.Role is ColumnRole.OrderNumber or ColumnRole.Period && column.Is(Traits.Purchase))
            || (table.Header[ColumnRole.Supplier] is { } supplier && layout.Item is null && table.Share(supplier,
                cell => facilities.Find(cell.Exact) < 0) > 0.5));
}
