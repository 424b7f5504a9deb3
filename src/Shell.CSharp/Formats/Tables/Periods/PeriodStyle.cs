namespace Hybrid.Formats.Tables;

/// <summary>How to read the labels that could mean two things. Only a set of labels can show it.</summary>
/// <param name="Order">Whether 01/02/2027 starts with the day or the month.</param>
/// <param name="PairsAreWeeks">Whether 2027-01 and 202701 are weeks, not months.</param>
/// <param name="ShortYears">Whether Jan-27 is a month of 2027, not a day.</param>
/// <param name="Language">The language of the months' names: listopad is November in Polish, and October in Croatian.</param>
internal readonly record struct PeriodStyle(DateOrder Order, bool PairsAreWeeks, bool ShortYears, int Language = 0)
{
    public static PeriodStyle Of(IReadOnlyCollection<string> labels, DateOrder fallback)
    {
        var dayFirst = labels.Any(label => Only(label, DateOrder.DayFirst, DateOrder.MonthFirst));
        var monthFirst = labels.Any(label => Only(label, DateOrder.MonthFirst, DateOrder.DayFirst));
        var order = dayFirst == monthFirst
            ? (dayFirst ? DateOrder.Detect : fallback)
            : dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
        var weeks = labels.Any(label => !label.Any(char.IsLetter) && PeriodParser.Parse(label).Kind == PeriodKind.Week);

        // As months, Jan-27 and Feb-27 lie close together; the days Jan-11 and Jan-18 would lie years apart.
        var months = labels.Select(
            label => (Short: PeriodParser.Parse(label, new(order, false, true)), Plain: PeriodParser.Parse(label, default)))
            .Where(key => key.Short != key.Plain && key.Short.Kind == PeriodKind.Month).Select(key => key.Short.Position).ToList();
        var days = labels.Count(label => PeriodParser.Parse(label, new(order, false, true)).Kind == PeriodKind.DayOfYear);
        var steps = months.Distinct().Order().ToList();
        var language = MonthNames.LanguageOf(labels.SelectMany(label => PeriodParser.Tokens(Spelling.Fold(label))));
        return new PeriodStyle(order, weeks, days == 0 && steps.Zip(steps.Skip(1)).All(pair => pair.Second - pair.First < 12), language);
    }

    /// <summary>Whether a label's meaning hangs on an order of day and month that nothing has settled.</summary>
    public bool LeavesOpen(string label) =>
        Order == DateOrder.Detect && !label.Contains('.') && Read(label, DateOrder.DayFirst) != Read(label, DateOrder.MonthFirst)
        && !Only(label, DateOrder.DayFirst, DateOrder.MonthFirst) && !Only(label, DateOrder.MonthFirst, DateOrder.DayFirst);

    private static PeriodKey Read(string label, DateOrder order) => PeriodParser.Parse(label, new(order, false, false), strict: true);

    private static bool Only(string label, DateOrder order, DateOrder other) =>
        Read(label, order).Kind == PeriodKind.Date && Read(label, other).Kind != PeriodKind.Date;
}
