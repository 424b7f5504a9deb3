namespace Hybrid.Formats.Tables;

/// <summary>Puts periods of one kind in the order of time, and finds those that a regular sequence lacks.</summary>
internal static class PeriodOrder
{
    /// <summary>
    /// Sorts <paramref name="keys"/>. Where they have no year, the order <paramref name="typed"/> may show where it turns.
    /// </summary>
    public static List<PeriodKey> Sort(IEnumerable<PeriodKey> keys, IReadOnlyList<PeriodKey> typed)
    {
        var sorted = keys.OrderBy(key => key.Position).ToList();
        var cycle = sorted[0].Cycle;
        var falls = typed.Zip(typed.Skip(1)).Where(pair => pair.Second.Position < pair.First.Position).ToList();
        var start = 0;
        if (falls is [var fall] && typed[^1].Position < typed[0].Position
            && (cycle > 0 ? typed.Count > 2 : TurnsYear(fall.First, fall.Second)))
        {
            start = sorted.IndexOf(typed[0]);
        }
        else if (cycle > 0)
        {
            start = Enumerable.Range(0, sorted.Count)
                .MaxBy(t => t == 0 ? sorted[0].Position + cycle - sorted[^1].Position : sorted[t].Position - sorted[t - 1].Position);
        }

        return [.. sorted[start..], .. sorted[..start]];
    }

    /// <summary>Each period that comes after a gap, by its position, with the first period missing before it.</summary>
    public static IEnumerable<(int After, PeriodKey Missing)> Gaps(IReadOnlyList<PeriodKey> keys)
    {
        if (keys.All(key => key.Kind == PeriodKind.Date && key.Position % 1 == 0))
        {
            var months = keys.Select(key => PeriodKey.OfMonth(key.Day.Year, key.Day.Month)).ToList();
            if (keys.All(key => key.Day.Day == keys[0].Day.Day) || keys.All(key => key.Day.AddDays(1).Day == 1))
            {
                keys = months;
            }
        }

        var steps = keys.Zip(keys.Skip(1), Step).ToList();
        var step = steps.Where(size => size > 0 && size % 1 == 0).DefaultIfEmpty(1).Min();
        var slack = keys[0].Kind == PeriodKind.DayOfYear && step > 1 ? 1 : 0;
        if (slack == 1 && steps.Contains(step + 1))
        {
            step = steps.Where(size => size <= step + 1).GroupBy(size => size).MaxBy(group => group.Count())!.Key;
        }

        // Weeks that give way to months, or dates picked at will, are no regular sequence.
        var regular = steps.Count(size => size <= step + slack) * 2 >= steps.Count
            && steps.All(size => size <= step + slack || size % step <= slack || size % step == 0.5);
        var weekdays = keys.Where(key => key.Kind == PeriodKind.Date).Select(key => key.Day.DayOfWeek).ToHashSet();
        for (var t = 0; regular && t < steps.Count; t++)
        {
            for (var offset = step; offset < steps[t] - slack; offset += step)
            {
                var missing = keys[t] with { Position = keys[t].Position + offset };
                var isDayOff = missing.Kind == PeriodKind.Date && missing.Day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday
                    && !weekdays.Contains(missing.Day.DayOfWeek);
                if (!isDayOff && missing != PeriodParser.Parse("29 Feb"))
                {
                    yield return (t + 1, missing);
                    break;
                }
            }
        }
    }

    private static bool TurnsYear(PeriodKey last, PeriodKey next) =>
        last is { Kind: PeriodKind.Number, Position: 12 or (>= 50 and <= 53) } && next.Position <= 2;

    private static double Step(PeriodKey from, PeriodKey to)
    {
        var cycle = to.Position > from.Position ? 0 : from.Cycle > 0 ? from.Cycle : from.Position == 12 ? 12 : Math.Max(52, from.Position);
        return to.Position - from.Position + cycle;
    }
}
