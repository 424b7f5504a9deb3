namespace Hybrid.Bounds.Routing;

/// <summary>Finds the rows that a whole number of setups keeps and the smoothed solution breaks, at a node with one supply.</summary>
internal sealed class RoundingRows(Relaxation relaxation, Rows rows)
{
    private const int LongestSpan = 60;

    private readonly int _periods = relaxation.Graph.Periods;
    private readonly double[] _setups = new double[relaxation.Graph.Periods + 1];
    private readonly double[] _weights = new double[LongestSpan];
    private readonly (double Fraction, double Orders, int End)[] _needs = new (double, double, int)[LongestSpan];

    public IEnumerable<int> Separate()
    {
        foreach (var (arc, echelon) in relaxation.Echelons)
        {
            for (var t = 0; t < _periods; t++)
            {
                _setups[t + 1] = _setups[t] + relaxation.Columns.Usage[arc.Setup + t];
            }

            var span = Math.Min(LongestSpan, Tuning.RoundingSpan * arc.To.Width);
            for (var first = 0; first < _periods; first++)
            {
                if (first == 0 || echelon.Most is not null)
                {
                    Count(arc, echelon, first, first == 0 ? _periods : Math.Min(_periods, first + span));
                }

                if (first > 0)
                {
                    Mix(arc, echelon, first, Math.Min(_periods, first + span));
                }
            }

            yield return 20 * _periods * span;
        }
    }

    /// <summary>What cannot have come before the first period needs so many whole orders from then on.</summary>
    private void Count(OrderArc arc, Echelon echelon, int first, int end)
    {
        var noise = 10 * (Netting.Noise + (1e-7 * echelon.Least[^1]));
        var (before, capacity, counted) = (first > 0 ? echelon.Most![first - 1] : 0, 0.0, 0.0);
        var worst = (Excess: Tuning.Violation, Last: -1, Orders: 0.0);
        for (var last = first; last < end; last++)
        {
            var need = echelon.Least[last] - before - noise;
            capacity = Math.Max(capacity, arc.Limit?[last] ?? double.PositiveInfinity);
            var orders = need > 0 && capacity > 0 ? Math.Max(1, Math.Ceiling(need / capacity)) : 0;
            var excess = orders - (_setups[last + 1] - _setups[first]);
            worst = orders > counted && excess > worst.Excess ? (excess, last, orders) : worst;
            counted = Math.Max(counted, orders);
        }

        if (worst.Last >= 0)
        {
            var terms = Enumerable.Range(arc.Setup + first, worst.Last + 1 - first).Select(column => (column, -1.0));
            rows.Add(new Row(Row.KeyOf(RowKind.Count, arc.Setup + first, worst.Last), [.. terms], -worst.Orders));
        }
    }

    /// <summary>The mixing inequality: each order too few from the first period on must be made up by stock from before it.</summary>
    private void Mix(OrderArc arc, Echelon echelon, int first, int end)
    {
        var (before, capacity, count) = (echelon.Least[first - 1], 0.0, 0);
        for (var t = first; t < end; t++)
        {
            capacity = Math.Max(capacity, arc.Limit?[t] ?? double.PositiveInfinity);
        }

        capacity = Math.Min(capacity, echelon.Least[end - 1] - before);
        var least = (Missing: 0.0, Orders: 0.0, End: first);
        for (var last = first; last < end && capacity > 0; last++)
        {
            var need = (echelon.Least[last] - before) / capacity;
            var (orders, placed) = (Math.Ceiling(need), _setups[last + 1] - _setups[first]);
            least = orders - 1 - placed > least.Missing ? (orders - 1 - placed, orders - 1, last + 1) : least;
            if (orders > placed)
            {
                _needs[count++] = (need - (orders - 1), orders, last + 1);
            }
        }

        // For each fraction of a load that the stock may hold, from 1 down, take the need that misses the most orders.
        _needs.AsSpan(0, count).Sort();
        _weights.AsSpan(0, end - first).Clear();
        var (top, loads, missing, key) = (1.0, 0.0, 0.0, 0);
        for (var i = count - 1; i >= -1 && count > 0; i--)
        {
            var next = i >= 0 ? _needs[i] : (Fraction: 0, Orders: double.PositiveInfinity, End: first);
            if (next.Orders - (_setups[next.End] - _setups[first]) is var misses && misses > least.Missing + 1e-3)
            {
                var part = top - next.Fraction;
                (loads, missing) = (loads + (part * least.Orders), missing + (part * least.Missing));
                key = (key * (LongestSpan + 1)) + least.End - first + 1;
                for (var t = first; t < least.End; t++)
                {
                    _weights[t - first] += part * capacity;
                }

                (top, least) = (next.Fraction, (misses, next.Orders, next.End));
            }
        }

        var stock = relaxation.Columns.Usage[arc.Total + first - 1] - before;
        if (missing > 0 && (missing * capacity) - stock > Tuning.Violation * Math.Min(capacity, 2 * arc.Volume))
        {
            var setups = Enumerable.Range(0, end - first).Where(t => _weights[t] > 0).Select(t => (arc.Setup + first + t, -_weights[t]));
            (int, double)[] terms = [(arc.Total + first - 1, -1), .. setups];
            rows.Add(new Row(Row.KeyOf(RowKind.Mixing, arc.Setup + first, key), terms, -before - (loads * capacity)));
        }
    }
}
