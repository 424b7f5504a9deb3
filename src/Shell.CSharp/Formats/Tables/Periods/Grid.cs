namespace Hybrid.Formats.Tables;

/// <summary>Regular periods: days, working days, weeks, months or numbers, of which at least half are present.</summary>
/// <param name="Span">Their length, such as "week"; null for plain numbers.</param>
/// <param name="Move">The next period, for 1, or the one before, for -1.</param>
internal sealed record Grid(string? Span, Func<PeriodKey, int, PeriodKey> Move)
{
    /// <summary>The grid of periods that are in order, or null if they are irregular.</summary>
    public static Grid? Of(IReadOnlyList<PeriodKey> keys) =>
        keys.Count == 0 || keys.Any(key => key.Kind != keys[0].Kind) ? null
        : Candidates(keys).FirstOrDefault(grid => grid.Walk(keys).Take((2 * keys.Count) + 1).Count() <= 2 * keys.Count);

    /// <summary>The periods with those that are missing between them.</summary>
    public IEnumerable<PeriodKey> Walk(IReadOnlyList<PeriodKey> keys)
    {
        yield return keys[0];
        foreach (var (last, next) in keys.Zip(keys.Skip(1)))
        {
            // Weeks without a year start again after 52, and months after 12.
            var turns = next.Position < last.Position;
            var cycle = last.Cycle > 0 ? last.Cycle : last.Position == 12 ? 12 : Math.Max(52, last.Position);
            for (var key = Move(last, 1); key.Position < next.Position + (turns ? cycle : 0); key = Move(key, 1))
            {
                yield return turns && key.Position >= cycle + (last.Cycle > 0 ? 0 : 1) ? key with { Position = key.Position - cycle } : key;
            }

            yield return next;
        }
    }

    private static IEnumerable<Grid> Candidates(IReadOnlyList<PeriodKey> keys) => keys[0].Kind switch
    {
        PeriodKind.Date => OfDates([.. keys.Select(key => key.Day)]),
        PeriodKind.DayOfYear => OfDaysWithoutYear(keys),
        PeriodKind.Week => [Counting("week")],
        PeriodKind.Month or PeriodKind.MonthOfYear => [Counting("month")],
        PeriodKind.Quarter or PeriodKind.QuarterOfYear => [Counting("quarter")],
        PeriodKind.Number when keys.All(key => key.Position % 1 == 0 && Math.Abs(key.Position) < 1e9) => [Counting(null)],
        _ => [],
    };

    private static IEnumerable<Grid> OfDates(List<DateTime> days)
    {
        if (days.Count < 2 || days.Exists(day => day.TimeOfDay != days[0].TimeOfDay))
        {
            yield break;
        }

        var dayOfMonth = days.TrueForAll(day => day.AddDays(1).Day == 1) ? 31 : days.Max(day => day.Day);
        DateTime Pinned(DateTime day) => day.AddDays(Math.Min(dayOfMonth, DateTime.DaysInMonth(day.Year, day.Month)) - day.Day);
        if (days.TrueForAll(day => day == Pinned(day)))
        {
            yield return Dating("month", (day, by) => Pinned(day.AddMonths(by)));
        }

        if (days.TrueForAll(day => day.DayOfWeek == days[0].DayOfWeek))
        {
            yield return Dating("week", (day, by) => day.AddDays(7 * by));
        }

        if (days.TrueForAll(IsWorkingDay))
        {
            yield return Dating(Unit.WorkingDay, (day, by) => day.AddDays(IsWorkingDay(day.AddDays(by)) ? by : 3 * by));
        }

        yield return Dating("day", (day, by) => day.AddDays(by));
    }

    /// <summary>Weeks or months, in a common year or else in a leap year. Without their weekdays, single days show no pattern.</summary>
    private static IEnumerable<Grid> OfDaysWithoutYear(IReadOnlyList<PeriodKey> keys)
    {
        const int LeapDay = 59;
        var start = new DateTime(PeriodKey.AnyYear, 1, 1);
        DateTime Day(PeriodKey key) => start.AddDays(key.Position % key.Cycle);
        PeriodKey Later(PeriodKey key, double days) => key with { Position = key.Position + days };
        Grid[] grids =
        [
            new("month", (key, _) => Later(key, DateTime.DaysInMonth(PeriodKey.AnyYear, Day(key).Month))),
            new("week", (key, _) => Later(key, key.Position % key.Cycle is >= LeapDay - 7 and < LeapDay ? 8 : 7)),
            new("week", (key, _) => Later(key, 7)),
        ];
        return grids.Where(grid => keys.Count > 1 && grid.Walk(keys).ToList() is var all
            && all.Zip(all.Skip(1)).All(pair => Day(grid.Move(pair.First, 1)) == Day(pair.Second)));
    }

    private static bool IsWorkingDay(DateTime day) => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday);

    private static Grid Dating(string span, Func<DateTime, int, DateTime> move) =>
        new(span, (key, by) => PeriodKey.OfDate(move(key.Day, by)));

    private static Grid Counting(string? span) => new(span, (key, by) => key with { Position = Math.Floor(key.Position) + by });
}
