using System.Runtime.Intrinsics;
using Hybrid.Search.Calendars;
using Hybrid.Search.Sketching;

namespace Hybrid.Search.Fitting;

/// <summary>
/// What each choice costs one warehouse at the plant's prices, when its calendar is decided from the last period to the first.
/// All that matters of the later periods is the <c>wait</c>: how many of them pass before its next order.
/// </summary>
internal sealed class Regrets
{
    private readonly CycleTable _table;
    private readonly int _row;
    private readonly int _waits;
    private readonly float[] _ofOrdering;
    private readonly Vector128<float>[] _loads;
    private readonly double[] _leastBefore;

    public Regrets(SearchModel model, int row)
    {
        (_table, _row, _leastBefore) = (model.Tables[row], row, new double[model.Periods + 1]);
        _waits = Enumerable.Range(-1, model.Periods + 1).Max(order => _table.LastEnd(order) - order);
        (_ofOrdering, _loads) = (new float[model.Periods * _waits], new Vector128<float>[model.Periods * _waits]);
    }

    /// <summary>By wait, what ordering in a period costs more than not ordering, if all earlier periods are then chosen best.</summary>
    public ReadOnlySpan<float> OfOrdering(int period) => _ofOrdering.AsSpan(period * _waits, _waits);

    /// <summary>By wait, the level, overlap and gain of the cheapest cycle that holds a period.</summary>
    public ReadOnlySpan<Vector128<float>> Loads(int period) => _loads.AsSpan(period * _waits, _waits);

    /// <param name="before">For each period, the sum of the plant's prices before it.</param>
    /// <param name="calendars">The calendar to keep outside the window.</param>
    /// <param name="window">Where the calendar may change.</param>
    /// <param name="noise">The range of a random error added to each cycle's cost.</param>
    /// <param name="rng">The source of that error.</param>
    /// <returns>The cost of the cheapest calendar; infinite if there is none.</returns>
    public double Price(ReadOnlySpan<double> before, CalendarSet calendars, Window window, double noise, ref Rng rng)
    {
        for (var end = 0; end < _leastBefore.Length; end++)
        {
            var kept = calendars.Latest(_row, end - 1) is var last && last >= window.To ? last
                : calendars.Latest(_row, Math.Min(end, window.From) - 1);
            var earliest = window.Holds(end) || calendars.Has(_row, end) ? kept : end;
            var (least, load) = (double.PositiveInfinity, Vector128<float>.Zero);
            for (var order = Math.Max(-1, end - _waits); order < end; order++)
            {
                ref readonly var entry = ref _table[order, end];
                var cost = order < earliest ? double.PositiveInfinity : order < 0 ? 0 : _leastBefore[order];
                if (double.IsFinite(cost))
                {
                    cost += entry.Priced(before[end] - before[Math.Max(order, 0)]) + (noise * (rng.Fraction() - 0.5));
                }

                load = cost < least ? Vector128.Create((float)entry.Level, entry.Overlap, entry.Gain, 0) : load;
                if (order >= 0)
                {
                    var at = (order * _waits) + end - order - 1;
                    (_ofOrdering[at], _loads[at]) = (double.IsFinite(cost) ? (float)(cost - least) : float.PositiveInfinity, load);
                }

                least = cost < least ? cost : least;
            }

            _leastBefore[end] = least;
        }

        return _leastBefore[^1];
    }
}
