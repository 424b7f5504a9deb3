using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

/// <summary>Works out a column's meaning from the words of its header. The last word tends to say what a thing is.</summary>
internal sealed partial class ColumnMeaning(Cell cell, List<Term> words, Unit unit)
{
    /// <summary>Ranks among columns of dates. Those of events, such as order and delivery, have equal claims.</summary>
    public const int PeriodRank = 0, DateRank = 1, BoundRank = 2, EventRank = 10, SpanRank = 20, StampRank = 200;

    /// <summary>Ranks among columns that may hold demand.</summary>
    public const int ForecastRank = 10, QuantityRank = 20, LooseQuantityRank = 30, SalesRank = 35, AmountRank = 40, MoneyRank = 50;

    private const int LooseRank = 100;
    private const int CustomerRank = 6;
    private static readonly string[] Spans = ["week", "month", "quarter", "day", "year"];

    private static readonly Sense[] Units =
        [Sense.Per, Sense.Time, Sense.Span, Sense.PerSpan, Sense.Period, Sense.Goods, Sense.Currency, Sense.Percent, Sense.Scale];

    public static Column Of(Cell cell)
    {
        if (PeriodParser.Parse(cell.Text).Kind != PeriodKind.Text
            && Words.Exactly(cell.Text) is null or { Sense: Sense.Filler or Sense.Per or Sense.Scale or Sense.Currency or Sense.Goods })
        {
            return new Column(cell, ColumnRole.OfPeriod);
        }

        return cell.Kind != CellKind.Text || cell.Exact.Length >= 100 || FiscalPeriod().IsMatch(cell.Text)
                ? new Column(cell, ColumnRole.Unknown)
            : cell.Text is ['<', .. var limit] && PeriodParser.Parse(limit).Kind is not (PeriodKind.Text or PeriodKind.Number)
                ? new Column(cell, ColumnRole.PastDue)
            : Captioned(cell) ?? ByWords(cell);
    }

    private static Column ByWords(Cell cell)
    {
        var bracket = Bracket().Match(cell.Text);
        var words = Words.InHeader(bracket.Success ? cell.Text.Remove(bracket.Index, bracket.Length) : cell.Text);
        var aside = Words.In(bracket.Value) switch
        {
            [{ Sense: Sense.Unknown, Name: [_, _, .., 's'] } crates] => [crates with { Sense = Sense.Goods }],
            var terms => terms,
        };
        var unit = Unit.Of([.. words, .. aside]) with
        {
            Unread = aside is [{ Sense: Sense.Unknown } odd] ? odd.Name : null,
            CountsPeriods = aside is [{ Sense: Sense.Period, Rank: 0 }, ..],
        };
        words.AddRange(aside.Where(term => term.Sense is Sense.Field or Sense.BareField));
        var isCover = words.Exists(term => term.Sense == Sense.Cover);
        words.RemoveAll(term => term.Sense is Sense.Filler or Sense.Cover);
        if (isCover && unit.Span is not null && words.TrueForAll(Unit.IsTime))
        {
            return new Column(cell, ColumnRole.Field, LooseRank + 1, Field.SafetyStock, Traits.Loose | Traits.JustCover) { Unit = unit };
        }

        words = Qualifiers.Join(words)
            .ConvertAll(term => term.Sense == Sense.Customer ? new Term(Sense.Place, term.Name, CustomerRank) : term);

        // A pivot table heads its groups of dates "Years" and "Months".
        words = Words.Exactly(cell.Text) is { Sense: Sense.Span, Name: "year" or "month" or "week", Rank: 1 } span
            ? [span with { Sense = Sense.Time }]
            : words;
        return new ColumnMeaning(cell, words, unit).Decide() with { Unit = unit };
    }

    /// <summary>A period beside a field's name, as in "Forecast Jan 2027".</summary>
    private static Column? Captioned(Cell cell)
    {
        foreach (var cut in Gap().Matches(cell.Text).Take(6).Where(cut => cut.Index > 0))
        {
            var (left, right) = (cell.Text[..cut.Index], cell.Text[(cut.Index + cut.Length)..]);
            foreach (var (name, label) in new[] { (left, right), (right, left) })
            {
                if (label.Any(char.IsDigit) && !(cell with { Raw = label }).IsNumber && PeriodParser.Parse(label).Kind != PeriodKind.Text
                    && ByWords(cell with { Raw = name }) is { Role: ColumnRole.Field or ColumnRole.Quantity } caption
                    && !caption.Is(Traits.Loose))
                {
                    return new Column(cell, ColumnRole.OfPeriod) { Label = label, Caption = caption };
                }
            }
        }

        return null;
    }

    private Column Decide() => Dated() ?? Labelling() ?? Numeric() ?? As(ColumnRole.Unknown);

    private Column? Dated()
    {
        var traits = If(Has(Sense.Due) || words.Exists(word => word.Field == Field.Inbound), Traits.Due)
            | If(Has(Sense.Start), Traits.StartsPeriod) | If(Has(Sense.End), Traits.EndsPeriod) | If(Has(Sense.Purchase), Traits.Purchase)
            | If(Has(Sense.Unknown, Sense.Other, Sense.Stamp, Sense.Place, Sense.Item, Sense.To, Sense.From), Traits.Loose);
        var span = Array.Find(Spans, span => words.Exists(word => word.Sense == Sense.Time && word.Name == span));
        span = span == "month" && words.Exists(word => word.Name == "day") ? "day" : span;
        var figure = words.FindLastIndex(IsFigure);
        var time = words.FindLastIndex(word => word.Sense is Sense.Time or Sense.Period);
        var namesTime = time > figure && !Has(Sense.Per, Sense.Span, Sense.Other)
            && (figure < 0 || words[figure].Field is null or { IsFlow: true });
        if (Has(Sense.Arrival) && (figure < 0 || namesTime || Has(Sense.Date)))
        {
            return As(ColumnRole.Arrival, 0, traits) with { Span = span };
        }

        if (Has(Sense.Date) && !Has(Sense.PastDue))
        {
            var rank = Has(Sense.Stamp, Sense.Other) ? StampRank
                : Only(Sense.Date, Sense.Id, Sense.Period) ? DateRank
                : Has(Sense.Time) || Only(Sense.Date, Sense.Period, Sense.Start, Sense.End) ? Bound() : EventRank;
            return As(ColumnRole.Period, rank, traits) with { Span = span };
        }

        if (namesTime)
        {
            var rank = Has(Sense.Start, Sense.End) ? Bound()
                : span is not null ? SpanRank + Array.IndexOf(Spans, span)
                : words[time].Rank == 0 && Only(Sense.Period, Sense.Id, Sense.Name) ? PeriodRank : SpanRank + Spans.Length;
            var role = span == "year" && !Has(Sense.Period) ? ColumnRole.Year : ColumnRole.Period;
            return As(role, rank + (traits.HasFlag(Traits.Loose) ? LooseRank : 0), traits) with { Span = span };
        }

        return Has(Sense.PastDue) && Only(Sense.PastDue, Sense.Quantity, Sense.Order, Sense.Field) ? As(ColumnRole.PastDue)
            : Has(Sense.Due) && Only(Sense.Due) ? As(ColumnRole.Period, EventRank, traits | Traits.Loose)
            : null;
    }

    private Column? Labelling()
    {
        var core = words.FindAll(word => word.Sense is not (Sense.Id or Sense.Name));
        var detail = Has(Sense.Name) ? 1 : Has(Sense.Id) ? 2 : 0;
        if (core.Count == 0)
        {
            return words is [{ Sense: Sense.Name, Name: "name" } name] && name.Rank is 0 or > 5
                ? As(ColumnRole.Facility, 2, Traits.JustName)
                : null;
        }

        if (core.TrueForAll(word => word.Sense is Sense.Place or Sense.To or Sense.From) && Has(Sense.To) != Has(Sense.From))
        {
            return Has(Sense.To)
                ? As(ColumnRole.Facility, core is [{ Rank: 0 }] ? 1 : 60, Traits.Destination)
                : As(ColumnRole.Supplier, core.Find(word => word.Sense == Sense.From)!.Rank);
        }

        var loose = If(core.Exists(word => word.Sense != core[^1].Sense), Traits.Loose);
        var rank = (4 * Math.Min(core[^1].Rank, 14)) + detail + (loose == Traits.Loose ? LooseRank : 0);
        return core[^1].Sense switch
        {
            Sense.Place when !Has(Sense.Per) => As(ColumnRole.Facility, rank == 0 ? 0 : rank + 2, loose),
            Sense.Item when !Has(Sense.Per, Sense.Other, Sense.From) && !core.Exists(IsFigure) =>
                As(ColumnRole.Item, rank + (Has(Sense.Name) ? 60 : 0), loose),
            Sense.KeyFigure when core.Count == 1 => As(ColumnRole.KeyFigure),
            Sense.UnitColumn => As(ColumnRole.UnitOfMeasure),
            _ when NumbersOrders(core) => As(ColumnRole.OrderNumber, 0, If(Has(Sense.Purchase), Traits.Purchase)),
            _ => null,
        };
    }

    private bool NumbersOrders(List<Term> core) =>
        Only(Sense.Order, Sense.Purchase, Sense.Line, Sense.Id, Sense.Name, Sense.Sales, Sense.Place, Sense.Unknown)
        && (Has(Sense.Id) ? Has(Sense.Order, Sense.Purchase, Sense.Line)
            : core[^1].Sense is Sense.Purchase || (core[^1].Sense is Sense.Order or Sense.Line && !IsJustOrder(core)
                && !Has(Sense.Unknown) && core[^1] is not { Sense: Sense.Order, Rank: 1 or 2 } && core is not [{ Name: "line", Rank: 0 }]));

    private Column? Numeric()
    {
        var named = words.FindAll(word => word.Sense == Sense.Field) is [_, ..] phrases
            ? phrases
            : words.FindAll(word => word.Sense == Sense.BareField);
        if (Has(Sense.Other) || (Has(Sense.Id, Sense.Name) && !Has(Sense.Quantity, Sense.Goods))
            || named.DistinctBy(w => w.Name).Count() > 1)
        {
            return null;
        }

        return named is [var term, ..] && term.Field != Field.Demand ? OfField(term) : OfDemand(named.FirstOrDefault());
    }

    private Column? OfField(Term term)
    {
        var (field, isBare) = (term.Field!, term.Sense == Sense.BareField);
        var isMoney = Has(Sense.Price, Sense.Revenue) || unit.Currency is not null || (field == Field.OpeningStock && Has(Sense.Amount));
        if (field.Kind == FieldKind.Cost ? field == Field.SetupCost && Has(Sense.Per) && Has(Sense.Goods) : isMoney)
        {
            return null;
        }

        bool IsOdd(Term word) =>
            word.Sense is not (Sense.Field or Sense.BareField or Sense.Quantity or Sense.Amount or Sense.Price or Sense.Order or Sense.Item)
            && !Units.Contains(word.Sense) && !(word.Sense == Sense.Place && !isBare);
        var odd = words.FindLastIndex(IsOdd);
        return odd < 0 ? new Column(cell, ColumnRole.Field, term.Rank == 0 && words.Count == 1 && !isBare ? 0 : isBare ? 2 : 1, field)
            : !isBare && odd < words.IndexOf(term) ? new Column(cell, ColumnRole.Field, LooseRank, field, Traits.Loose)
            : null;
    }

    private Column? OfDemand(Term? demand)
    {
        var counts = Has(Sense.Quantity, Sense.Goods) || unit.Goods is not null
            || words.Exists(word => word is { Sense: Sense.Amount, Rank: 0 });
        if (Has(Sense.Price) || unit.IsPercent || !(demand is not null || counts || IsJustOrder(words) || words.Exists(IsFigure))
            || (demand is null && Has(Sense.Per) && unit.Per is null && !Has(Sense.Period)))
        {
            return null;
        }

        var loose = !Only(
            [Sense.Field, Sense.Quantity, Sense.Amount, Sense.Sales, Sense.Revenue, Sense.Order, Sense.Purchase, Sense.Open, Sense.Due,
            Sense.Id, Sense.Item, Sense.Line, Sense.Arrival, .. Units]);
        var traits = If(loose, Traits.Loose) | If(Has(Sense.Purchase, Sense.Arrival), Traits.Purchase) | If(Has(Sense.Open), Traits.Open);
        if (Has(Sense.Revenue) || unit.Currency is not null || (Has(Sense.Sales) && Has(Sense.Amount) && !counts))
        {
            return As(ColumnRole.Quantity, MoneyRank, traits | Traits.Money);
        }

        if (demand is not null || Has(Sense.Sales))
        {
            var rank = loose ? (demand is null && !counts ? AmountRank : QuantityRank)
                : Has(Sense.Amount) && !counts ? SalesRank
                : demand?.Rank == 0 && words.TrueForAll(word => word.Rank == 0 || word.Sense != Sense.Field) ? 0 : ForecastRank;
            return new Column(cell, ColumnRole.Field, rank, Field.Demand, traits | If(demand is null && !counts, Traits.MayBeMoney));
        }

        return IsJustOrder(words) ? As(ColumnRole.Quantity, AmountRank + 5, If(words[0].Rank == 0, Traits.JustOrder))
            : !counts ? As(ColumnRole.Quantity, AmountRank + (loose ? 5 : 0), traits | Traits.MayBeMoney)
            : loose ? (Has(Sense.Quantity, Sense.Goods) ? As(ColumnRole.Quantity, LooseQuantityRank, traits) : null)
            : As(ColumnRole.Quantity, QuantityRank + (Has(Sense.Quantity) ? Math.Min(words.Count - 1, 1) : Has(Sense.Goods) ? 2 : 3),
                traits);
    }

    private static bool IsJustOrder(List<Term> terms) => terms is [{ Sense: Sense.Order, Rank: <= 2 }];

    private static bool IsFigure(Term word) =>
        word.Sense is Sense.Field or Sense.BareField or Sense.Quantity or Sense.Amount or Sense.Sales or Sense.Revenue or Sense.Price
            or Sense.Goods;

    private static Traits If(bool holds, Traits traits) => holds ? traits : Traits.None;

    private int Bound() => BoundRank + (Has(Sense.End) ? 1 : 0);

    private bool Has(params Sense[] senses) => words.Exists(word => senses.Contains(word.Sense));

    private bool Only(params Sense[] senses) => words.TrueForAll(word => senses.Contains(word.Sense));

    private Column As(ColumnRole role, int rank = 0, Traits traits = Traits.None) => new(cell, role, rank, null, traits);

    [GeneratedRegex(@"(?<=.)[(\[][^)\]]*[)\]]")]
    private static partial Regex Bracket();

    // "FY27-P01" is a period's label, though of no known days, and not the header of a column of years.
    [GeneratedRegex(@"^FY ?[0-9]+[ _-]*\p{L}+ ?[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex FiscalPeriod();

    [GeneratedRegex(@"[\s_:]+(?:- )?")]
    private static partial Regex Gap();
}
