namespace Hybrid.Formats.Tables;

/// <summary>The periods that a table of their own lists, in its order.</summary>
internal static class ListedPeriods
{
    public static Horizon Of(PeriodSource list, List<PeriodSource> sources, ReadOptions options, Findings findings)
    {
        var keys = list.Keys(options.DateOrder, options.HasWindow ? findings : new Findings(ReadOptions.Default));
        TypedPeriods.RequireDates(list, keys, options, findings);
        var kept = Enumerable.Range(0, keys.Length).Where(t => keys[t].IsWithin(options)).ToList();
        var horizon = new Horizon(kept.ConvertAll(t => list.Labels[t]), Horizon.SpanOf(keys, list)) { IsFixed = true };
        var (matcher, timeline) = (new PeriodMatcher(list.Labels, options), Timeline.Of(keys, list));
        var used = new HashSet<int>();
        foreach (var source in sources)
        {
            var matched = source.Labels.SequenceEqual(list.Labels)
                ? [.. Enumerable.Range(0, keys.Length)]
                : matcher.Match(source, findings);
            used.UnionWith(matched);
            var own = matched.Any(t => t < 0) ? source.Keys(options.DateOrder, findings) : [];
            horizon[source] = [.. matched.Select((t, mention) => Kept(t >= 0 ? t : Place(source, mention, own[mention]), source))];
        }

        // A remark above or below the list would lengthen the horizon.
        foreach (var t in new[] { 0, keys.Length - 1 }.Distinct()
            .Where(t => keys[t].Kind == PeriodKind.Text && used.Count > 0 && !used.Contains(t)))
        {
            findings.Warn(
                list.Mentions[t].Place,
                $"{Spelling.Quote(list.Labels[t])} is planned as a period, though no other table has it; if it is a remark, delete it");
        }

        return horizon;

        int Kept(int t, PeriodSource source) =>
            t < 0 ? t
            : kept.BinarySearch(t) is >= 0 and var at ? at
            : source.HoldsReceipts && kept.Count > 0 && t < kept[0] ? Horizon.Overdue : Horizon.LeftOut;

        int Place(PeriodSource source, int mention, PeriodKey key)
        {
            var t = key.Kind == PeriodKind.PastDue ? Horizon.Overdue
                : key.Days is var (day, _) && timeline is { IsInDoubt: false } ? timeline.Containing(day)
                : Horizon.Faulty;
            if (source.HoldsDemand && !key.IsWithin(options))
            {
                return Horizon.LeftOut;
            }

            if (source.HoldsReceipts ? t != Horizon.Faulty : source.HoldsDemand && t == Horizon.Overdue)
            {
                return t;
            }

            findings.Error(
                source.Mentions[mention].Place, $"the period {Spelling.Quote(source.Labels[mention])} is not in the list of periods");
            return Horizon.Faulty;
        }
    }
}
