using Hybrid.Resolved;

namespace Hybrid.Bounds.Routing;

/// <summary>Finds the limits on quantities, loads and stocks that the smoothed solution nearly breaks.</summary>
internal sealed class LimitRows(Relaxation relaxation, Rows rows)
{
    private const double Nearly = 0.95;

    private readonly FlowGraph _graph = relaxation.Graph;
    private readonly List<(int Column, double Weight)> _terms = [];

    public IEnumerable<int> Separate()
    {
        var periods = _graph.Periods;
        foreach (var arc in relaxation.Arcs.Where(arc => arc.Limit is not null))
        {
            for (var t = arc.First; t <= arc.Last; t++)
            {
                _terms.Add((arc.Flow + t, 1));
                Offer(Row.KeyOf(RowKind.Own, arc.Flow + t), arc.Limit![t], arc.Setup >= 0 ? [arc.Setup + t] : []);
            }

            yield return 10 * periods;
        }

        foreach (var node in _graph.Nodes.Where(node => node is { Stock: >= 0, Room: not null }))
        {
            for (var t = 0; t < periods; t++)
            {
                OwnStorage(node, t);
            }

            yield return 20 * periods;
        }

        for (var l = 0; l < _graph.SharedRoom.Length; l++)
        {
            var limit = _graph.Network.SharedLimits[l];
            for (var t = 0; t < periods; t++)
            {
                Load(l, limit, t);
                SharedStorage(l, limit, t);
                yield return 40 * (limit.Supplies.Length + limit.Points.Length);
            }
        }
    }

    private static bool HasSpare(Node node, int t)
    {
        foreach (var arc in node.Arcs)
        {
            if (arc is SpareArc && arc.Limit![t] > 0)
            {
                return true;
            }
        }

        return false;
    }

    private void OwnStorage(Node node, int t)
    {
        _terms.Add((node.Stock + t, 1));
        Offer(Row.KeyOf(RowKind.Own, node.Stock + t), node.Room![t], [], _graph.Network.OverflowCost);

        // Nothing arrives to stay overnight unless a supply is set up.
        if (node.Overnight >= 0 && !HasSpare(node, t) && node.Arcs.TrueForAll(arc => arc is SpareArc || arc.Setup >= 0))
        {
            _terms.Add((node.Overnight + t, 1));
            Offer(Row.KeyOf(RowKind.Own, node.Overnight + t), node.Room[t], [.. node.Arcs.OfType<OrderArc>().Select(arc => arc.Setup + t)]);
        }
    }

    private void Load(int l, SharedLimit limit, int t)
    {
        var shared = -1;
        foreach (var s in limit.Supplies)
        {
            if (_graph.Orders[s] is { Flow: >= 0, Supply: var supply } arc && t + arc.LeadTime is var arrival && arrival < _graph.Periods)
            {
                _terms.Add((arc.Flow + arrival, supply.CapacityUse[t]));
                shared = supply.SharedSetup >= 0 ? relaxation.SharedSetups[supply.SharedSetup] + arrival : -1;
                if (supply.SetupTime[t] > 0)
                {
                    _terms.Add((arc.Setup + arrival, supply.SetupTime[t]));
                }
            }
        }

        Offer(Row.KeyOf(RowKind.Shared, l, t), _graph.SharedRoom[l][t], shared >= 0 ? [shared] : []);
    }

    private void SharedStorage(int l, SharedLimit limit, int t)
    {
        Node[] nodes = [.. limit.Points.Select(p => _graph.Nodes[p]).Where(node => node.Stock >= 0)];
        _terms.AddRange(nodes.Select(node => (node.Stock + t, node.Point.Size)));
        Offer(Row.KeyOf(RowKind.Shared, l, t), _graph.SharedRoom[l][t], [], _graph.Network.OverflowCost);

        var lanes = new HashSet<int>();
        foreach (var node in nodes.Where(node => node.Overnight >= 0 && !HasSpare(node, t)))
        {
            if (node.Arcs.TrueForAll(arc => arc is not OrderArc { Supply.SharedSetup: < 0 }))
            {
                _terms.Add((node.Overnight + t, node.Point.Size));
                lanes.UnionWith(node.Arcs.OfType<OrderArc>().Select(arc => relaxation.SharedSetups[arc.Supply.SharedSetup] + t));
            }
        }

        Offer(Row.KeyOf(RowKind.SharedOvernight, l, t), _graph.SharedRoom[l][t], [.. lanes]);
    }

    /// <summary>Offers the row that holds the gathered terms to a cap, or to the cap times the sum of some setups.</summary>
    private void Offer(long key, double cap, ReadOnlySpan<int> setups, double fine = double.PositiveInfinity)
    {
        var (usage, used, open) = (relaxation.Columns.Usage, 0.0, setups.IsEmpty ? 1.0 : 0.0);
        foreach (var (column, weight) in _terms)
        {
            used += weight * usage[column];
        }

        foreach (var setup in setups)
        {
            open += usage[setup];
        }

        if (double.IsFinite(cap) && used > Nearly * cap * open && !rows.Has(key))
        {
            foreach (var setup in setups)
            {
                _terms.Add((setup, -cap));
            }

            rows.Add(new Row(key, [.. _terms], setups.IsEmpty ? cap : 0, Math.Min(fine, Row.HighestToll)));
        }

        _terms.Clear();
    }
}
