namespace Hybrid.Formats.Tables;

/// <summary>The periods as the tables have them, with those that a long table leaves out for want of rows.</summary>
internal sealed class TypedPeriods(OrderedDictionary<PeriodSource, PeriodKey[]> keys, ReadOptions options, Findings findings)
{
    private readonly Dictionary<PeriodKey, Mention> spelled = [];

    private bool AsTyped => options.Period == PeriodLength.AsTyped;

    public static void RequireDates(PeriodSource source, PeriodKey[] keys, ReadOptions options, Findings findings)
    {
        if (options.HasWindow && Array.FindIndex(keys, key => key.Days is null && key.Kind != PeriodKind.PastDue) is >= 0 and var odd)
        {
            findings.Error(
                source.Mentions[odd].Place,
                $"{Spelling.Quote(source.Labels[odd])} is no date with a year, so --from and --to cannot place it");
        }
        else if (options.HasWindow && source.HoldsDemand && keys.Length > 0
            && !keys.Any(key => key.Days is not null && key.IsWithin(options)))
        {
            findings.Warn(source.Mentions[0].Place, "--from and --to leave none of this table's demand");
        }
    }

    public Horizon Find()
    {
        foreach (var (source, some) in keys)
        {
            RequireDates(source, some, options, findings);
        }

        // Receipts find their place among the periods of demand, and add none.
        var demand = keys.Keys.Where(source => source.HoldsDemand && source.Labels.Length > 0).ToList();
        var placed = keys.Keys.Where(source => source.HoldsReceipts && !AsTyped && demand.Count > 0 && demand.Append(source).All(IsDated))
            .ToList();
        var own = keys.Keys.Except(placed).OrderByDescending(source => Planned(source).Count()).ToList();
        foreach (var (key, mention) in own.SelectMany(source => keys[source].Zip(source.Mentions)).Where(pair => IsPlanned(pair.First)))
        {
            spelled.TryAdd(key, mention);
        }

        var lead = demand.MaxBy(source => Planned(source).Count()) ?? own.FirstOrDefault();
        own.ForEach(source => CheckAlignment(source, lead!));
        var periods = spelled.Count == 0 ? [] : Ordered(own[0], demand.Count > 0 ? demand : own);
        var horizon = new Horizon(
            periods.ConvertAll(key => spelled.TryGetValue(key, out var mention) ? mention.Label : LabelOf(key, periods)),
            periods.Count == 0 ? null : Horizon.SpanOf(periods, lead!));
        var index = periods.Index().ToDictionary(period => period.Item, period => period.Index);
        var timeline = placed.Count > 0 ? Timeline.Of(periods, lead!) : null;
        var keepsPast = !demand.SelectMany(source => keys[source]).Any(key => key.Days?.Last < options.From?.ToDateTime(default));
        foreach (var (source, some) in keys)
        {
            horizon[source] = [.. some.Select((key, mention) => index.TryGetValue(key, out var t) ? t
                : key.Kind == PeriodKind.PastDue
                    ? (source.HoldsReceipts || (source.HoldsDemand && keepsPast) ? Horizon.Overdue : Horizon.LeftOut)
                : placed.Contains(source) ? Place(source.Mentions[mention], key, timeline, lead!)
                : key.IsWithin(options) ? Horizon.Faulty : Horizon.LeftOut)];
        }

        return horizon;
    }

    private bool IsDated(PeriodSource source) => keys[source].All(key => key.Days is not null || key.Kind == PeriodKind.PastDue);

    private bool IsPlanned(PeriodKey key) => key.Kind != PeriodKind.PastDue && key.IsWithin(options);

    private IEnumerable<PeriodKey> Planned(PeriodSource source) => keys[source].Where(IsPlanned);

    private int Place(Mention mention, PeriodKey key, Timeline? timeline, PeriodSource lead)
    {
        var day = key.Days!.Value.First;
        if (timeline is { IsInDoubt: false }
            || (timeline?.Containing(day) is < 0 and var outside && outside == timeline.Containing(day.AddDays(6))))
        {
            return DateOnly.FromDateTime(day) > options.To ? Horizon.LeftOut : timeline.Containing(day);
        }

        if (timeline is not null || !findings.HasErrors)
        {
            findings.Error(
                mention.Place,
                $"it is not clear which period contains {Spelling.Quote(mention.Label)}" + (timeline is null
                    ? "; gather the dates with --period"
                    : WeekCure(lead)));
        }

        return Horizon.Faulty;
    }

    private string WeekCure(PeriodSource lead) =>
        Planned(lead).MinBy(key => key.Position).Day is var day && day.DayOfWeek == DayOfWeek.Monday
            ? "; --period week gathers both into weeks from Monday"
            : $"; give --period week if the weeks run from Monday, "
                + $"or --period week --from {PeriodKey.DateLabel(day.Date)} if they begin on {day.DayOfWeek}";

    /// <summary>Weeks named after their Monday in one table and their Sunday in another would be planned as twice as many.</summary>
    private void CheckAlignment(PeriodSource source, PeriodSource lead)
    {
        var dates = Planned(lead).Distinct().OrderBy(key => key.Position).ToList();
        if (AsTyped || source == lead || dates is not [{ Kind: PeriodKind.Date }, ..]
            || Grid.Of(dates) is not { Span: "week" or "month" } grid)
        {
            return;
        }

        var regular = grid.Walk([grid.Move(dates[0], -1), .. dates, grid.Move(dates[^1], 1)]).ToList();
        var between = Array.FindIndex(
            keys[source],
            key => key.Kind == PeriodKind.Date && key.Position > regular[0].Position && key.Position < regular[^1].Position
                && IsPlanned(key)
                && !regular.Contains(key));
        if (between >= 0)
        {
            findings.Error(
                source.Mentions[between].Place,
                $"{Spelling.Quote(source.Labels[between])} is not one of the {grid.Span}s that {lead.Mentions[0].Place} starts with "
                + Spelling.Quote(lead.Labels[0]) + (grid.Span == "week" ? WeekCure(lead) : "; --period month gathers both into months"));
            findings.ThrowIfAny();
        }
    }

    private List<PeriodKey> Ordered(PeriodSource fullest, List<PeriodSource> leading)
    {
        var isOfOneKind = Planned(fullest).All(key => key.Kind is PeriodKind.Date or PeriodKind.Week or PeriodKind.Month);
        var order = isOfOneKind && fullest.IsLong ? [.. Enumerable.Range(0, fullest.Labels.Length)] : fullest.TypedOrder();
        var typed = order.Select(t => keys[fullest][t]).Where(IsPlanned).Distinct().ToList();
        var (kind, count) = typed.CountBy(key => key.Kind).MaxBy(pair => pair.Value);

        // A header may go on from weeks to months; in a long table, or as a broken date, the odd one out is a slip.
        var sorts = kind != PeriodKind.Text && (count == typed.Count || (fullest.IsLong
            ? count * 2 > typed.Count
            : typed.TrueForAll(key => key.Kind == kind || (key.Kind == PeriodKind.Text && PeriodSource.LooksDated(key.Text)))));
        var periods = sorts ? PeriodOrder.Sort(spelled.Keys.Where(key => key.Kind == kind), typed.FindAll(key => key.Kind == kind)) : typed;
        foreach (var odd in spelled.Keys.Except(periods))
        {
            var like = $"{Quoted(periods[0])} in {spelled[periods[0]].Place}";
            var what = sorts ? "a period of the same kind as" : "among the periods that start with";
            var cure = odd.Days is not null && periods[0].Days is not null ? "; --period week or --period month gathers both" : "";
            findings.Error(spelled[odd].Place, $"{Quoted(odd)} is not {what} {like}{cure}");
        }

        if (sorts ? !fullest.IsLong && !periods.Intersect(typed).SequenceEqual(typed) : fullest.IsLong && periods.Count > 1)
        {
            var how = sorts
                ? "in the order of time, not of their columns"
                : "in the order of their rows, as they are no numbers, dates or weeks";
            findings.Warn(fullest.Mentions[0].Place, $"the periods are planned {how}: from {Quoted(periods[0])} to {Quoted(periods[^1])}");
        }

        return !sorts || AsTyped ? periods : leading.TrueForAll(source => source.IsLong)
            ? Completed(periods, leading)
            : AsNeighbours(periods);
    }

    private List<PeriodKey> Completed(List<PeriodKey> periods, List<PeriodSource> sources)
    {
        var place = spelled[periods[0]].Place;
        if (Grid.Of(periods) is not { } grid)
        {
            if (periods.Count == 1 || periods[0].Days is null)
            {
                return AsNeighbours(periods);
            }

            var dates = $"the dates from {Quoted(periods[0])} to {Quoted(periods[^1])} are irregular";
            const string Cure = "gather them with --period day, --period week or --period month";
            if (sources.Exists(source => source.HoldsOrderLines))
            {
                findings.Error(place, $"{dates}; {Cure}, or make each a period with --period as-typed");
            }
            else
            {
                findings.Warn(place, $"{dates}, and each is planned as a period; to change that, {Cure}");
            }

            return periods;
        }

        IEnumerable<PeriodKey> Beyond(PeriodKey edge, int by, DateOnly? limit)
        {
            for (var (key, steps) = (grid.Move(edge, by), 0); limit is not null && key.Days is not null && key.IsWithin(options)
                && steps++ < InputLimits.Periods; key = grid.Move(key, by))
            {
                yield return key;
            }
        }

        List<PeriodKey> all =
            [.. Beyond(periods[0], -1, options.From).Reverse(), .. grid.Walk(periods), .. Beyond(periods[^1], 1, options.To)];
        if (all.FindAll(key => !spelled.ContainsKey(key)) is [var missing, ..] empty)
        {
            findings.Warn(
                place,
                $"the period {LabelOf(missing, periods)} is missing, and is planned as an empty one{Phrases.AlsoFor(empty.Count - 1)}; "
                + "--period as-typed adds none");
        }

        return all;
    }

    private List<PeriodKey> AsNeighbours(List<PeriodKey> periods)
    {
        foreach (var (after, missing) in PeriodOrder.Gaps(periods))
        {
            findings.Warn(
                spelled[periods[after]].Place,
                $"the period {missing} is missing between {Quoted(periods[after - 1])} and {Quoted(periods[after])}, "
                + "which are planned as neighbours");
        }

        return periods;
    }

    /// <summary>An added period is spelled like the others where that is only a matter of their number.</summary>
    private string LabelOf(PeriodKey key, List<PeriodKey> periods) =>
        key.Kind == PeriodKind.Number ? spelled[periods[0]].Label.TrimEnd("0123456789.".ToCharArray()) + key : key.ToString();

    private string Quoted(PeriodKey key) => Spelling.Quote(spelled[key].Label);
}
