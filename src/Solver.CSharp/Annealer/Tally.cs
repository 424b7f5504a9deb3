namespace Hybrid.Annealer;

/// <summary>Reads the whole of a state: its cost, the rules that it breaks, and its plan.</summary>
internal sealed class Tally(State state)
{
    private readonly Graph _graph = state.Graph;
    private readonly double[] _values = state.Values;

    /// <summary>The cost without penalties, less a constant, and whether every rule is kept.</summary>
    public (double Cost, bool Valid) Measure()
    {
        var (cost, valid) = (0.0, true);
        foreach (var node in _graph.Nodes)
        {
            for (var t = 0; t < _graph.Periods; t++)
            {
                var stock = _values[node.Stock + t];
                cost += state.StockCost(node, t, stock)
                    + (node.Lose is { } lose && _values[node.Lost + t] is > 0 and var lost ? lose[t] * lost : 0);
                cost += node.Ceiling is { Fine: > 0 } top ? top.Fine * Math.Max(0, stock - top.Cap[t]) : 0;
                valid &= !Breaks(node, t);
                foreach (var link in node.Links)
                {
                    cost += _values[link.Orders + t] is > 0 and var order ? link.Setup[t] + (link.Unit[t] * order) : 0;
                }
            }
        }

        for (var t = 0; t < _graph.Periods; t++)
        {
            foreach (var joint in _graph.Joints)
            {
                cost += _values[joint.Count + t] > 0 ? joint.Cost[t] : 0;
            }

            foreach (var limit in _graph.Shared)
            {
                cost += limit.Fine > 0 ? limit.Fine * Math.Max(0, _values[limit.Used + t] - limit.Cap[t]) : 0;
                valid &= !Breaks(limit, t);
            }
        }

        return (cost, valid);
    }

    /// <summary>Marks the periods in which a rule is broken.</summary>
    public void MarkBroken(bool[] periods)
    {
        Array.Clear(periods);
        foreach (var node in _graph.Nodes)
        {
            for (var t = 0; t < periods.Length; t++)
            {
                periods[t] |= Breaks(node, t);
            }
        }

        foreach (var limit in _graph.Shared)
        {
            for (var t = 0; t < periods.Length; t++)
            {
                periods[t] |= Breaks(limit, t);
            }
        }
    }

    public Decisions Decisions()
    {
        var (network, periods) = (_graph.Network, _graph.Periods);
        var (orders, none) = (new double[network.Supplies.Length][], Array.Empty<double>());
        for (var s = 0; s < orders.Length; s++)
        {
            var firm = network.Supplies[s].FirmOrders;
            orders[s] = firm.IsAlways(double.NaN) ? new double[periods] : [.. firm.ToArray(periods).Select(order => order > 0 ? order : 0)];
        }

        double[][] backlog = [.. network.Points.Select(_ => none)], lost = [.. backlog];
        foreach (var node in _graph.Nodes)
        {
            foreach (var link in node.Links.Where(link => link.Supply >= 0))
            {
                for (var t = link.Lead; t < periods; t++)
                {
                    orders[link.Supply][t - link.Lead] += _values[link.Orders + t];
                }
            }

            if (node.Lose is not null)
            {
                lost[node.Point] = _values[node.Lost..(node.Lost + periods)];
            }

            if (node.IsLeaf && node.Owe.Any(double.IsFinite))
            {
                backlog[node.Point] = [.. Enumerable.Range(0, periods).Select(t =>
                    node.Low[t] - _values[node.Stock + t] is var owed && owed > 4 * node.Tolerance ? owed : 0)];
            }
        }

        return new Decisions(orders, backlog, lost);
    }

    private bool Breaks(Limit shared, int t) => shared.Fine == 0 && _values[shared.Used + t] > shared.Cap[t] + (4 * shared.Tolerance);

    /// <summary>Whether a node's stock is out of its own limits.</summary>
    private bool Breaks(Node node, int t) =>
        (_values[node.Stock + t] < node.Low[t] - (4 * node.Tolerance) && !(node.IsLeaf && node.Owe[t] < double.PositiveInfinity))
        || (_values[node.Stock + t] > node.Storage[t] + (4 * node.Tolerance) && _graph.Overflow == _graph.Forbidden);
}
