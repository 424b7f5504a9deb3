using Hybrid.Layout;
using Hybrid.Runs;

namespace Hybrid.Search.Calendars;

/// <summary>
/// The plant's calendar as runs of periods in which nothing new becomes available.
/// Shipments press on the plant only in the last period of each run.
/// </summary>
internal sealed class PlantRuns(Site plant)
{
    private readonly Run[] _runs = new Run[plant.Setup.Length];
    private readonly int[] _before = new int[plant.Setup.Length + 1];
    private readonly double _baseline = Enumerable.Range(0, plant.Setup.Length).Sum(t => plant.Rate(t) * plant.Demand[t + 1]);

    public int Count { get; private set; }

    /// <summary>The plant's cost is this, plus each run's <see cref="Run.Rate"/> times all that is produced by then.</summary>
    public double FixedCost { get; private set; }

    /// <summary>Whether there is capacity enough if nobody orders ahead of need.</summary>
    public bool CanMeetDemand { get; private set; }

    public ReadOnlySpan<Run> Runs => _runs.AsSpan(0, Count);

    /// <summary>How many runs end before a period; so also the run that holds it.</summary>
    public int Before(int period) => _before[period];

    public void Load(CalendarSet calendars, int row)
    {
        var (periods, total) = (plant.Setup.Length, 0.0);
        (Count, FixedCost, CanMeetDemand) = (0, -_baseline, true);
        for (int first = 0, end; first < periods; first = end)
        {
            for (end = first + 1; end < periods && !calendars.Has(row, end) && plant.Supply[end + 1] == plant.Supply[end]; end++)
            {
                _before[end] = Count;
            }

            _before[end] = Count + 1;
            var produces = calendars.Has(row, first);
            var capacity = produces ? Math.Min(plant.Capacity(first), plant.Demand[periods]) : 0;
            total += capacity;
            FixedCost += produces ? plant.Setup[first] : 0;
            CanMeetDemand &= plant.Need[end] <= total + plant.Tolerance;
            _runs[Count++] = new Run(first, end - 1, capacity, total, plant.Supply[end], plant.Price[first] - plant.Price[end]);
        }
    }

    internal readonly record struct Run(int First, int Last, double Capacity, double TotalCapacity, double Supply, double Rate);
}
