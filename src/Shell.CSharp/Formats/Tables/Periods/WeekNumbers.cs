namespace Hybrid.Formats.Tables;

/// <summary>Catches a week's number beside the calendar year: the first days of January 2027 are in week 53 of 2026.</summary>
internal static class WeekNumbers
{
    public static bool MayStraddle(IEnumerable<PeriodKey> keys) => Straddle(keys) is not null;

    public static void Check(PeriodSource source, PeriodKey[] keys, Findings findings)
    {
        if (Straddle(keys) is var (early, late))
        {
            var (first, last) = (source.Mentions[Array.IndexOf(keys, early)], source.Mentions[Array.IndexOf(keys, late)]);
            findings.Error(
                last.Place,
                $"{Spelling.Quote(last.Label)} lies far from {Spelling.Quote(first.Label)}, so a week at the turn of the year may have "
                + "the wrong year; give it the year of its Thursday, or keep it with --period as-typed");
        }
    }

    /// <summary>Two weeks of one year with most of it missing between them, where one is that year's first or last week.</summary>
    private static (PeriodKey Early, PeriodKey Late)? Straddle(IEnumerable<PeriodKey> keys)
    {
        var weeks = keys.Where(key => key.Kind == PeriodKind.Week).Distinct().OrderBy(key => key.Position).ToList();
        foreach (var (early, late) in weeks.Zip(weeks.Skip(1)).Where(pair => pair.Second.Position - pair.First.Position > 13))
        {
            var (first, last) = (early.Iso, late.Iso);
            if (first.Year == last.Year && (last.Week >= 52
                || (first.Week == 1 && weeks.Exists(key => key.Iso is var (year, week) && year == first.Year && week >= 51))))
            {
                return (early, late);
            }
        }

        return null;
    }
}
