namespace Hybrid.Formats.Tables;

/// <summary>The periods of all tables, in the order of time.</summary>
internal sealed class Horizon
{
    private readonly Dictionary<PeriodSource, int[]> positions = [];

    public IReadOnlyList<string> Labels { get; private init; } = [];

    /// <summary>Whether a table of its own lists the periods.</summary>
    public bool IsListed { get; private init; }

    /// <summary>The period of each of a table's mentions; negative after an error.</summary>
    public int[] Positions(PeriodSource source) => positions[source];

    /// <summary>Whether a wide table's header alone gives these periods back, in this order and without a warning.</summary>
    public static bool IsEvident(IReadOnlyList<string> labels)
    {
        var style = PeriodStyle.Of(labels, DateOrder.Detect);
        var keys = labels.Select(label => PeriodParser.Parse(label, style)).ToList();
        return keys.Count > 1 && IsOfOneKind(keys) && !labels.Any(style.LeavesOpen)
            && PeriodOrder.Sort(keys.Distinct(), keys).SequenceEqual(keys) && !PeriodOrder.Gaps(keys).Any();
    }

    public static Horizon Of(List<Mention> listed, List<PeriodSource> sources, ReadOptions options, Findings findings)
    {
        if (listed.Count > 0)
        {
            return OfList(listed, sources, options, findings);
        }

        var order = PeriodStyle.Of([.. sources.SelectMany(source => source.Labels)], options.DateOrder).Order;
        var keys = sources.ToDictionary(
            source => source,
            source => source.Keys(options.DateOrder == DateOrder.Detect ? order : options.DateOrder, findings));
        if (keys.Values.Any(some => some.Any(key => key.Kind == PeriodKind.Date)))
        {
            keys = keys.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(pair.Value, key => key.AsSerialDate()));
        }

        var fullestFirst = sources.OrderByDescending(source => source.Labels.Length).ToList();
        var spelled = fullestFirst.SelectMany(source => keys[source].Zip(source.Mentions)).DistinctBy(pair => pair.First).ToDictionary();
        var periods = spelled.Count == 0 ? [] : Ordered(fullestFirst[0], keys[fullestFirst[0]], spelled, findings);
        var horizon = new Horizon { Labels = [.. periods.Select(key => spelled[key].Label)] };
        var index = periods.Index().ToDictionary(period => period.Item, period => period.Index);
        sources.ForEach(source => horizon.positions[source] = Array.ConvertAll(keys[source], key => index.GetValueOrDefault(key, -1)));
        return horizon;
    }

    private static Horizon OfList(List<Mention> listed, List<PeriodSource> sources, ReadOptions options, Findings findings)
    {
        var horizon = new Horizon { Labels = [.. listed.Select(period => period.Label)], IsListed = true };
        var matcher = new PeriodMatcher(horizon.Labels, options);
        foreach (var source in sources)
        {
            horizon.positions[source] = matcher.Match(source, findings);
            foreach (var (mention, _) in source.Mentions.Zip(horizon.positions[source]).Where(pair => pair.Second < 0))
            {
                findings.Error(mention.Place, $"the period {Spelling.Quote(mention.Label)} is not in the list of periods");
            }
        }

        return horizon;
    }

    private static List<PeriodKey> Ordered(PeriodSource lead, PeriodKey[] keys, Dictionary<PeriodKey, Mention> spelled, Findings findings)
    {
        var typed = lead.TypedOrder().Select(t => keys[t]).Distinct().ToList();
        var (kind, count) = typed.CountBy(key => key.Kind).MaxBy(pair => pair.Value);

        // A header may go on from weeks to months; in a long table, or as a broken date, the odd one out is a slip.
        var sorts = kind != PeriodKind.Text && (count == typed.Count || (lead.IsLong
            ? count * 2 > typed.Count
            : typed.TrueForAll(key => key.Kind == kind || (key.Kind == PeriodKind.Text && PeriodSource.LooksDated(key.Text)))));
        var periods = sorts ? PeriodOrder.Sort(spelled.Keys.Where(key => key.Kind == kind), typed.FindAll(key => key.Kind == kind)) : typed;
        foreach (var odd in spelled.Keys.Except(periods).Select(key => spelled[key]))
        {
            var like = $"{Spelling.Quote(spelled[periods[0]].Label)} in {spelled[periods[0]].Place}";
            var what = sorts ? "a period of the same kind as" : "among the periods that start with";
            findings.Error(odd.Place, $"{Spelling.Quote(odd.Label)} is not {what} {like}");
        }

        foreach (var (after, missing) in sorts ? PeriodOrder.Gaps(periods) : [])
        {
            var between = $"{Quoted(after - 1)} and {Quoted(after)}";
            findings.Warn(
                spelled[periods[after]].Place,
                $"the period {missing} is missing between {between}, which are planned as neighbours");
        }

        if (sorts ? !lead.IsLong && !periods.Intersect(typed).SequenceEqual(typed) : lead.IsLong && periods.Count > 1)
        {
            var how = sorts
                ? "in the order of time, not of their columns"
                : "in the order of their rows, as they are no numbers, dates or weeks";
            findings.Warn(lead.Mentions[0].Place, $"the periods are planned {how}: from {Quoted(0)} to {Quoted(^1)}");
        }

        return periods;

        string Quoted(Index t) => Spelling.Quote(spelled[periods[t]].Label);
    }

    private static bool IsOfOneKind(List<PeriodKey> keys) =>
        keys.TrueForAll(key => key.Kind == keys[0].Kind && key.Kind != PeriodKind.Text);
}
