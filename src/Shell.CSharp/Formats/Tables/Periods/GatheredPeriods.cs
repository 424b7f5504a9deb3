namespace Hybrid.Formats.Tables;

/// <summary>The days, weeks or months of <c>--period</c>, from the first demand or <c>--from</c> to the last or <c>--to</c>.</summary>
internal static class GatheredPeriods
{
    public static Horizon Of(OrderedDictionary<PeriodSource, PeriodKey[]> keys, ReadOptions options, Findings findings)
    {
        var span = options.Period.ToString().ToLowerInvariant();
        foreach (var (source, some) in keys)
        {
            Check(source, some, span, findings);
        }

        findings.ThrowIfAny();
        var leading = keys.Where(pair => pair.Key.HoldsDemand).SelectMany(pair => pair.Value).ToList() is [_, ..] demand
            ? demand
            : [.. keys.Values.SelectMany(some => some)];
        var days = leading.Where(key => key.Days is not null && key.IsWithin(options)).Select(key => key.Days!.Value.First).ToList();
        if (days.Count == 0)
        {
            return leading.Count == 0 ? Empty(keys.Keys) : throw new InputException("--from and --to leave no demand to plan");
        }

        var from = options.From?.ToDateTime(default);
        var first = StartOf(from ?? days.Min(), span, from?.DayOfWeek ?? DayOfWeek.Monday);
        int PeriodOf(DateTime day) => span == "month"
            ? (12 * (day.Year - first.Year)) + day.Month - first.Month
            : (int)Math.Floor((day - first).TotalDays / Unit.DaysIn(span));
        var count = Math.Max(0, PeriodOf(options.To?.ToDateTime(default) ?? days.Max())) + 1;
        if (count > InputLimits.Periods)
        {
            throw new InputException(
                $"--period {span} gives {count} periods from {PeriodKey.DateLabel(first)}, past the limit of {InputLimits.Periods}; "
                + "take longer ones, or fewer with --from and --to");
        }

        var labels = Enumerable.Range(0, count).Select(t => span == "month"
            ? PeriodKey.OfMonth(first.Year, first.Month + t).ToString()
            : PeriodKey.DateLabel(first.AddDays(t * Unit.DaysIn(span))));
        var horizon = new Horizon([.. labels], span) { IsFixed = true };
        foreach (var (source, some) in keys)
        {
            var keepsPast = !leading.Exists(key => key.Days?.Last < from);
            horizon[source] = Array.ConvertAll(some, key => key.Days switch
            {
                null => keepsPast || source.HoldsReceipts ? Horizon.Overdue : Horizon.LeftOut,
                var (_, last) when source.HoldsReceipts && last < (from ?? first) => Horizon.Overdue,
                var (day, last) when last < first || PeriodOf(day) >= count
                    || (!key.IsWithin(options) && (source.HoldsDemand || source.HoldsReceipts)) =>
                    Horizon.LeftOut,
                var (day, _) => Math.Max(0, PeriodOf(day)),
            });
        }

        return horizon;
    }

    private static Horizon Empty(IEnumerable<PeriodSource> sources)
    {
        var horizon = new Horizon([], null);
        foreach (var source in sources)
        {
            horizon[source] = [];
        }

        return horizon;
    }

    private static void Check(PeriodSource source, PeriodKey[] keys, string span, Findings findings)
    {
        foreach (var (mention, key) in source.Mentions.Zip(keys).Where(pair => pair.Second.Kind != PeriodKind.PastDue))
        {
            if (key.Days is not var (first, last) || (last - first).TotalDays >= Math.Ceiling(Unit.DaysIn(span)))
            {
                var fault = key.Days is null ? "is no date with a year" : $"is longer than a {span}";
                findings.Error(
                    mention.Place,
                    $"{Spelling.Quote(mention.Label)} {fault}, so --period {span} cannot place it; --period as-typed keeps it");
                return;
            }
        }

        if (span == "month" && keys.Any(key => key.Kind == PeriodKind.Week))
        {
            findings.Note(source.Mentions[0].Place, "each week counts in the month of its Monday");
        }
    }

    private static DateTime StartOf(DateTime day, string span, DayOfWeek weekday) => span switch
    {
        "month" => day.AddDays(1 - day.Day),
        "week" => day.AddDays(-((7 + (day.DayOfWeek - weekday)) % 7)),
        _ => day,
    };
}
