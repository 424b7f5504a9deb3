namespace Hybrid.Formats.Tables;

/// <summary>The days that each period covers, for dates that are not themselves a period.</summary>
internal sealed class Timeline
{
    private readonly DateTime[] starts;
    private readonly DateTime end;

    private Timeline(DateTime[] starts, DateTime end, bool isInDoubt) => (this.starts, this.end, IsInDoubt) = (starts, end, isInDoubt);

    /// <summary>Whether the periods are weeks named after a Saturday or a Sunday, which may be their first day or their last.</summary>
    public bool IsInDoubt { get; }

    /// <summary>The timeline, or null unless the periods are dated and in order.</summary>
    public static Timeline? Of(IReadOnlyList<PeriodKey> periods, PeriodSource lead)
    {
        if (periods.Count == 0 || periods.Any(period => period.Days is null))
        {
            return null;
        }

        var days = periods.Select(period => period.Days!.Value).ToList();
        var span = periods.All(period => period.Kind == PeriodKind.Date) ? Grid.Of(periods)?.Span ?? "" : null;
        var ends = span is not null && (lead.EndsPeriods || (span == "month" && days.TrueForAll(day => day.Last.AddDays(1).Day == 1)));
        var (first, last) = (days[0].First, days[^1].Last);
        if (ends)
        {
            var start = span switch { "month" => first.AddDays(1).AddMonths(-1), "week" => first.AddDays(-6), _ => first };
            return Rising([start, .. days[..^1].Select(day => day.Last.AddDays(1))], last.AddDays(1), false);
        }

        var end = span switch
        {
            "month" => last.AddMonths(1),
            "week" => last.AddDays(7),
            "" when days.Count > 1 => last + (last - days[^2].Last),
            _ => last.AddDays(1),
        };
        var isInDoubt = span == "week" && first.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday
            && lead.Column?.Is(Traits.StartsPeriod) != true;
        return Rising([.. days.Select(day => day.First)], end, isInDoubt);
    }

    /// <summary>The period that contains a day; <see cref="Horizon.Overdue"/> before the first, and left out after the last.</summary>
    public int Containing(DateTime day) =>
        day < starts[0] ? Horizon.Overdue
        : day >= end ? Horizon.LeftOut
        : Array.BinarySearch(starts, day) is var at && at >= 0 ? at : ~at - 1;

    private static Timeline? Rising(DateTime[] starts, DateTime end, bool isInDoubt) =>
        starts.Zip(starts.Skip(1)).All(pair => pair.First < pair.Second) ? new Timeline(starts, end, isInDoubt) : null;
}
