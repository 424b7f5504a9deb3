namespace Hybrid.Formats.Tables;

/// <summary>A period's label, and the first cell that has it.</summary>
internal sealed record Mention(string Label, string Place);

/// <summary>The periods that one table mentions.</summary>
/// <param name="mentions">In the order in which they first appear.</param>
/// <param name="successions">For a long table, the pairs of mentions that follow each other in some facility's rows.</param>
internal sealed class PeriodSource(List<Mention> mentions, HashSet<(int Before, int After)>? successions = null)
{
    public IReadOnlyList<Mention> Mentions => mentions;

    public string[] Labels { get; } = [.. mentions.Select(mention => mention.Label)];

    public bool IsLong => successions is not null;

    public bool HoldsDemand { get; init; }

    public bool HoldsReceipts { get; init; }

    public bool HoldsOrderLines { get; init; }

    /// <summary>The column that has the periods, in a long table.</summary>
    public Column? Column { get; init; }

    /// <summary>Whether each date is said to be the last day of its period.</summary>
    public bool EndsPeriods => Column?.Is(Traits.EndsPeriod) == true
        || Labels.Take(1).Any(label => Words.In(label).Exists(word => word.Sense == Sense.End) || label.StartsWith("w/e", true, null));

    public static IEnumerable<Mention> Listed(Table table) =>
        table.Rows.Select(row => new Mention(table.IsOwn ? row.Cells[0].Exact : row.Cells[0].Text,
            table.Sheet.At(row.Number, row.Cells[0].Column)));

    /// <summary>Whether a label that is no date, week or number was likely meant as one.</summary>
    public static bool LooksDated(string label) => label.Count(char.IsDigit) * 2 > label.Length;

    /// <summary>The mentions' positions in the order typed. A period that the first facility lacks goes where the others have it.</summary>
    public List<int> TypedOrder()
    {
        var waiting = new int[mentions.Count];
        var after = (successions ?? []).ToLookup(pair => pair.Before, pair => pair.After);
        foreach (var (_, later) in successions ?? [])
        {
            waiting[later]++;
        }

        var (left, order) = (Enumerable.Range(0, mentions.Count).ToList(), new List<int>());
        while (left.Count > 0)
        {
            var next = Math.Max(0, left.FindIndex(t => waiting[t] <= 0));
            order.Add(left[next]);
            left.RemoveAt(next);
            foreach (var later in after[order[^1]])
            {
                waiting[later]--;
            }
        }

        return order;
    }

    /// <summary>What each label means. An order of day and month that <paramref name="order"/> leaves open is an error.</summary>
    public PeriodKey[] Keys(DateOrder order, Findings findings)
    {
        var style = PeriodStyle.Of(Labels, order);
        if (mentions.Find(mention => style.LeavesOpen(mention.Label)) is { } open)
        {
            var dayFirst = PeriodParser.Parse(open.Label);
            var monthFirst = PeriodParser.Parse(open.Label, style with { Order = DateOrder.MonthFirst });
            var cure = PeriodStyle.Of(Labels, DateOrder.DayFirst).Order == DateOrder.Detect
                ? "other dates in this table have the day first and others the month; use one order throughout"
                : "say which with --dates day-first or --dates month-first";
            findings.Error(open.Place, $"{Spelling.Quote(open.Label)} may be {dayFirst} or {monthFirst}; {cure}");
        }

        var keys = Array.ConvertAll(Labels, label => PeriodParser.Parse(label, style));
        return keys.All(key => key.Kind == PeriodKind.Text) ? keys
            : Array.ConvertAll(keys,
                key => key.Kind == PeriodKind.Text && IsPastDue(key.Text) ? new PeriodKey(PeriodKind.PastDue, 0) : key);
    }

    public static bool IsPastDue(string label) => Column.Of(new Cell(0, CellKind.Text, label)).Role == ColumnRole.PastDue;
}
