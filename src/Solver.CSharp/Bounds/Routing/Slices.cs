namespace Hybrid.Bounds.Routing;

/// <summary>A part of each period's demand, and the periods in which it can arrive.</summary>
internal sealed record Slice(double[] Quantities, int[] FirstArrival, int[] LastArrival);

/// <summary>
/// Where a shelf is first in, first out, a unit's place in the queue says how early it fits on the shelf, and how late it may
/// come if it dips into the safety stock. Each demand is cut where either changes.
/// </summary>
internal sealed class Slices
{
    private readonly double[] _total;
    private readonly double[] _most;
    private readonly double[] _least;
    private readonly double _noise;
    private readonly int _farthest;

    private Slices(Node node, double[]? room)
    {
        var periods = node.Demand!.Length;
        (_total, _most, _least) = (new double[periods + 1], new double[periods], new double[periods]);
        _farthest = Math.Max(8, 2 * node.Earliest);
        for (var t = 0; t < periods; t++)
        {
            _total[t + 1] = _total[t] + node.Demand[t];
            _least[t] = Math.Max(_total[t + 1] - (node.Return?.Limit![t] ?? 0), t > 0 ? _least[t - 1] : 0);
        }

        for (var t = periods - 1; t >= 0; t--)
        {
            var most = _total[t + 1] + (room?[t] ?? double.PositiveInfinity);
            _most[t] = t + 1 < periods ? Math.Min(most, _most[t + 1]) : most;
        }

        _noise = 10 * (Netting.Noise + (1e-9 * _total[^1]));
    }

    /// <summary>The slices of a node's demand, or null if any unit could arrive at any time.</summary>
    public static List<Slice>? Of(Node node, FlowGraph graph)
    {
        var count = graph.Nodes.Length * graph.Periods > Tuning.ManyDemands ? Tuning.FewSlices : Tuning.Slices;
        var room = graph.StrictStorage ? node.Room : null;
        var dips = node.Return is { } late && Array.Exists(late.Limit!, most => most > 0 && double.IsFinite(most));
        return node.Outflows.Count == 0 && (room is not null || dips) ? new Slices(node, room).Cut(count) : null;
    }

    private List<Slice> Cut(int count)
    {
        var (slices, periods) = (new List<Slice>(), _most.Length);
        for (var due = 0; due < periods; due++)
        {
            // From the last unit down. The last slice takes all that is left.
            var top = _total[due + 1];
            for (var i = 0; top > _total[due]; i++)
            {
                var (first, last) = (First(due, top), Last(due, top));
                var bottom = Math.Max(first > 0 && due - first <= _farthest ? _most[first - 1] : 0, last > due ? _least[last - 1] : 0);
                bottom = i == count - 1 || bottom <= _total[due] + _noise ? _total[due] : bottom;
                if (i == slices.Count)
                {
                    slices.Add(new Slice(new double[periods], new int[periods], new int[periods]));
                }

                // Less than noise may come with any order, as the checker allows.
                (slices[i].FirstArrival[due], slices[i].LastArrival[due]) = (First(due, Math.Min(top, bottom + (2 * _noise))), last);
                (slices[i].Quantities[due], top) = (top - bottom, bottom);
            }
        }

        return slices;
    }

    /// <summary>The first period in which the unit at a place in the queue fits on the shelf.</summary>
    private int First(int due, double place)
    {
        var period = due;
        while (period > 0 && _most[period - 1] + _noise >= place)
        {
            period--;
        }

        return period;
    }

    /// <summary>The period by which it must have come.</summary>
    private int Last(int due, double place)
    {
        var period = due;
        while (period < _least.Length - 1 && _least[period] + _noise < place)
        {
            period++;
        }

        return period;
    }
}
