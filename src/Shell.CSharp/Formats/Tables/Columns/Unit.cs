namespace Hybrid.Formats.Tables;

/// <summary>The unit that a header states, in its words or in brackets.</summary>
/// <param name="Goods">Such as "cases".</param>
/// <param name="Span">A length of time that is counted, as in "Lead time (days)".</param>
/// <param name="Per">A length of time that divides, as in "Capacity per day".</param>
/// <param name="Currency">Which one, by its position in the vocabulary.</param>
/// <param name="IsPercent">Whether it is a percentage.</param>
/// <param name="IsScaled">Whether it counts thousands or millions.</param>
internal sealed record Unit(string? Goods, string? Span, string? Per, int? Currency, bool IsPercent, bool IsScaled)
{
    public const string Pieces = "pieces";
    public const string WorkingDay = "working day";
    public const double DaysInMonth = 365.25 / 12;
    public static readonly Unit None = Of([]);

    /// <summary>A word in brackets that is not known, and may be a unit.</summary>
    public string? Unread { get; init; }

    /// <summary>Whether it says "(periods)".</summary>
    public bool CountsPeriods { get; init; }

    public static Unit Of(List<Term> terms)
    {
        var per = terms.FindIndex(term => term.Sense == Sense.Per) is >= 0 and var at ? at : terms.Count;
        var (above, below) = (terms[..per], terms[per..]);

        // "Cost per unit" is per whatever the demand counts.
        var goods = above.Concat(below.Where(term => term.Name != Pieces)).Where(term => term.Sense == Sense.Goods);
        return new Unit(
            goods.MinBy(term => term.Name == Pieces)?.Name,
            above.Find(IsTime)?.Name,
            (below.Find(IsTime) ?? terms.Find(term => term.Sense == Sense.PerSpan))?.Name,
            terms.Find(term => term.Sense == Sense.Currency)?.Rank,
            terms.Exists(term => term.Sense == Sense.Percent),
            terms.Exists(term => term.Sense == Sense.Scale));
    }

    public static double DaysIn(string span) => span switch
    {
        "minute" => 1.0 / 1440,
        "hour" => 1.0 / 24,
        "week" => 7,
        "fortnight" => 14,
        "month" => DaysInMonth,
        "quarter" => 3 * DaysInMonth,
        "year" => 12 * DaysInMonth,
        _ => 1,
    };

    public static bool IsTime(Term term) => term.Sense is Sense.Time or Sense.Span;
}
