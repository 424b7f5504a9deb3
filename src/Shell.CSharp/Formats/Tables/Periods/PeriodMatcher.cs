namespace Hybrid.Formats.Tables;

/// <summary>Finds labels among known periods: as typed, or else by their meaning, as a spreadsheet respells dates.</summary>
internal sealed class PeriodMatcher
{
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<PeriodKey, int> byMeaning = [];
    private readonly DateOrder order;

    public PeriodMatcher(IReadOnlyList<string> labels, ReadOptions options)
    {
        order = options.DateOrder;
        var style = PeriodStyle.Of(labels, order);
        foreach (var (t, label) in labels.Index())
        {
            exact.TryAdd(Spelling.Trim(label), t);
            byMeaning.TryAdd(PeriodParser.Parse(label, style), t);
        }
    }

    /// <summary>The period of each mention, or -1.</summary>
    public int[] Match(PeriodSource source, Findings findings)
    {
        var (dayFirst, monthFirst) = (Match(source, DateOrder.DayFirst), Match(source, DateOrder.MonthFirst));
        if (order != DateOrder.Detect || dayFirst.SequenceEqual(monthFirst))
        {
            return order == DateOrder.MonthFirst ? monthFirst : dayFirst;
        }

        // The order in which every date is a known period is the one meant. Otherwise the user has to say.
        if (dayFirst.Contains(-1) == monthFirst.Contains(-1))
        {
            source.Keys(order, findings);
            return dayFirst;
        }

        return dayFirst.Contains(-1) ? monthFirst : dayFirst;
    }

    private int[] Match(PeriodSource source, DateOrder fallback)
    {
        var style = PeriodStyle.Of(source.Labels, fallback);
        return Array.ConvertAll(
            source.Labels,
            label => exact.TryGetValue(label, out var t) || exact.TryGetValue(CsvCell.Unescape(label), out t)
                ? t
                : Find(PeriodParser.Parse(label, style)));
    }

    private int Find(PeriodKey key) =>
        byMeaning.TryGetValue(key, out var t) || byMeaning.TryGetValue(key.AsSerialDate(), out t)
        || (key is { Kind: PeriodKind.Date, Day.Day: 1 } && byMeaning.TryGetValue(PeriodKey.OfMonth(key.Day.Year, key.Day.Month), out t))
            ? t
            : -1;
}
