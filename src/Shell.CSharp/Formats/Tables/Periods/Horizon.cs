namespace Hybrid.Formats.Tables;

/// <summary>The periods of all tables, in the order of time.</summary>
/// <param name="labels">A label for each period.</param>
/// <param name="span">How long each period is, such as "week"; null if that is unknown or varies.</param>
internal sealed class Horizon(IReadOnlyList<string> labels, string? span)
{
    /// <summary>The position of a mention after an error.</summary>
    public const int Faulty = -1;

    /// <summary>The position of a mention outside the horizon.</summary>
    public const int LeftOut = -2;

    /// <summary>The position of a mention before the horizon whose goods count in the first period.</summary>
    public const int Overdue = -3;

    private readonly Dictionary<PeriodSource, int[]> positions = [];

    public IReadOnlyList<string> Labels => labels;

    public string? Span => span;

    /// <summary>Whether a table of its own or a flag sets the periods.</summary>
    public bool IsFixed { get; init; }

    /// <summary>The period of each of a table's mentions, or one of the negative constants.</summary>
    public int[] this[PeriodSource source] { get => positions[source]; set => positions[source] = value; }

    /// <summary>Whether a wide table's header alone gives these periods back, in this order and without a warning.</summary>
    public static bool IsEvident(IReadOnlyList<string> labels)
    {
        var style = PeriodStyle.Of(labels, DateOrder.Detect);
        var keys = labels.Select(label => PeriodParser.Parse(label, style)).ToList();
        return keys.Count > 1 && keys.TrueForAll(key => key.Kind == keys[0].Kind && key.Kind != PeriodKind.Text)
            && labels.All(label => label == Spelling.Trim(label)
                && Column.Of(new Cell(0, CellKind.Text, label)).Role == ColumnRole.OfPeriod)
            && !labels.Any(style.LeavesOpen) && PeriodOrder.Sort(keys.Distinct(), keys).SequenceEqual(keys) && !PeriodOrder.Gaps(keys).Any()
            && !WeekNumbers.MayStraddle(keys);
    }

    public static Horizon Of(List<Mention> listed, List<PeriodSource> sources, ReadOptions options, Findings findings)
    {
        if (options.From > options.To)
        {
            throw new InputException("--from is later than --to");
        }

        var list = new PeriodSource(listed) { HoldsDemand = true };
        var horizon = options.Gathers ? GatheredPeriods.Of(Keys([list, .. sources], options, findings), options, findings)
            : listed.Count > 0 ? ListedPeriods.Of(list, sources, options, findings)
            : new TypedPeriods(Keys(sources, options, findings), options, findings).Find();
        sources.ForEach(source => horizon.Report(source, findings));
        return horizon;
    }

    /// <summary>The length of periods, if they are regular and without gaps.</summary>
    public static string? SpanOf(IReadOnlyList<PeriodKey> periods, PeriodSource lead) =>
        periods is [{ Kind: PeriodKind.Number }, ..] ? (PeriodParser.NamesWeek(lead.Labels[0]) ? "week" : lead.Column?.Span)
        : periods is [{ Kind: PeriodKind.DayOfYear }, _, ..]
            ? (periods[1].Position - periods[0].Position) switch { 1 => "day", 7 or 8 => "week", _ => null }
        : periods is [{ Kind: PeriodKind.Date }, _,
            ..] && periods.Zip(periods.Skip(1)).All(pair => pair.Second.Position - pair.First.Position == 14) ? "fortnight"
        : Grid.Of(periods) is { } grid && 3 * grid.Walk(periods).Count() <= 4 * periods.Count ? grid.Span
        : null;

    private static OrderedDictionary<PeriodSource, PeriodKey[]> Keys(List<PeriodSource> sources, ReadOptions options, Findings findings)
    {
        var order = options.DateOrder == DateOrder.Detect && sources.Count(source => source.Labels.Length > 0) > 1
            ? PeriodStyle.Of([.. sources.SelectMany(source => source.Labels)], options.DateOrder).Order
            : options.DateOrder;
        var keys = sources.ConvertAll(source => source.Keys(order, findings));
        if (keys.Exists(some => some.Length > 0 && some.All(key => key.AsSerialDate() != key))
            || keys.Exists(some => some.Any(key => key.Kind == PeriodKind.Date)))
        {
            keys = keys.ConvertAll(some => Array.ConvertAll(some, key => key.AsSerialDate()));
        }

        // Beside a table of months, a table of their first or last days is one too.
        if (keys.Exists(some => some.Length > 0 && some.All(key => key.Kind == PeriodKind.Month)))
        {
            keys = keys.ConvertAll(some => some.All(key => key.Kind == PeriodKind.Date && (key.Day.Day == 1 || key.Day.AddDays(1).Day == 1))
                ? Array.ConvertAll(some, key => PeriodKey.OfMonth(key.Day.Year, key.Day.Month))
                : some);
        }

        var bySource = new OrderedDictionary<PeriodSource, PeriodKey[]>(sources.Zip(keys, KeyValuePair.Create));
        foreach (var (source, some) in options.Period == PeriodLength.AsTyped ? [] : bySource)
        {
            WeekNumbers.Check(source, some, findings);
        }

        return bySource;
    }

    private void Report(PeriodSource source, Findings findings)
    {
        List<Mention> At(int position) => [.. source.Mentions.Where((_, mention) => this[source][mention] == position)];
        if (Labels.Count > 0 && At(Overdue) is [var first, ..] overdue)
        {
            Action<string, string> report = source.HoldsReceipts || !PeriodSource.IsPastDue(first.Label) ? findings.Warn : findings.Note;
            var what = source.HoldsReceipts ? "overdue receipts count" : "past-due demand counts";
            report(
                first.Place, $"{what} in the first period, {Spelling.Quote(Labels[0])}: {Phrases.Some(overdue.ConvertAll(m => m.Label))}");
        }

        if (!source.HoldsDemand && At(LeftOut) is [var outside, ..] left)
        {
            findings.Warn(
                outside.Place, $"what lies outside the planned periods is left out: {Phrases.Some(left.ConvertAll(m => m.Label))}");
        }
    }
}
