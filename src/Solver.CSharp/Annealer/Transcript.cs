namespace Hybrid.Annealer;

/// <summary>Carries plans into and out of a state, and costs the whole of it.</summary>
internal sealed class Transcript(State state, Decoder decoder)
{
    private readonly Graph _graph = state.Graph;
    private readonly double[] _values = state.Values;

    /// <summary>Each node orders on its first lane where <paramref name="open"/> says, as late as it can.</summary>
    public void Open(Func<Link, int, bool> open)
    {
        Clear();
        foreach (var node in _graph.Nodes)
        {
            if (node.IsLeaf)
            {
                OrderLate(node, open);
                continue;
            }

            foreach (var link in node.Links)
            {
                for (var t = 0; t < _graph.Periods; t++)
                {
                    _values[link.Floors + t] = link.Most[t] > 0 && open(link, t) ? 0 : Link.Closed;
                }
            }
        }

        Finish();
    }

    /// <summary>Takes a plan as it is, but for orders on lanes that the graph leaves out, which move to first lanes.</summary>
    public void Load(Plan plan)
    {
        Clear();
        var (orders, lost, backlog) = (plan.Decisions.Orders, plan.Decisions.Lost, plan.Decisions.Backlog);
        foreach (var node in Enumerable.Reverse(_graph.Nodes))
        {
            var p = node.Point;
            double Order(Link link, int t) => link.Most[t] == 0 ? 0
                : link.Supply >= 0 ? orders[link.Supply][t - link.Lead]
                : Math.Max(0, (t > 0 ? backlog[p][t - 1] : 0) + node.Demand[t] - lost[p][t] - backlog[p][t]);
            if (!node.IsLeaf)
            {
                LoadCalendar(node, Order);
                continue;
            }

            for (int t = 0, periods = _graph.Periods; t < periods; t++)
            {
                foreach (var link in node.Links)
                {
                    state.SetOrder(link, t, Order(link, t));
                }

                if (node.Lose is not null)
                {
                    _values[node.Lost + t] = lost[p][t];
                }
            }

            Restock(node);
        }

        Finish();
    }

    /// <summary>Takes the values of another state of the same graph.</summary>
    public void Load(double[] values)
    {
        values.CopyTo(_values, 0);
        state.Logging = false;
        Finish();
    }

    /// <summary>Gives the suppliers other calendars in some periods. <paramref name="floors"/> may leave a link as it is.</summary>
    public void Rewrite(int first, int end, Func<Link, ReadOnlyMemory<double>> floors)
    {
        state.Logging = false;
        foreach (var link in _graph.Nodes.Where(node => !node.IsLeaf).SelectMany(node => node.Links))
        {
            var row = floors(link).Span;
            for (var t = first; t < Math.Min(end, row.Length); t++)
            {
                _values[link.Floors + t] = row[t] < 0 || link.Most[t] == 0 ? Link.Closed : row[t] == Link.Fill ? Link.Fill : 0;
            }
        }

        Finish();
    }

    /// <summary>Sums outflows and stocks afresh, which removes the rounding errors of many moves, and closes unused orders.</summary>
    public void Tidy()
    {
        state.Logging = false;
        foreach (var node in _graph.Nodes.Where(node => !node.IsLeaf))
        {
            Array.Clear(_values, node.Outflow, _graph.Periods);
            foreach (var link in node.Customers)
            {
                for (var t = link.Lead; t < _graph.Periods; t++)
                {
                    _values[node.Outflow + t - link.Lead] += _values[link.Orders + t];
                }
            }
        }

        Finish();
    }

    /// <summary>The cost without penalties, less a constant, and whether every rule is kept.</summary>
    public (double Cost, bool Valid) Measure()
    {
        var (cost, valid) = (0.0, true);
        foreach (var node in _graph.Nodes)
        {
            for (var t = 0; t < _graph.Periods; t++)
            {
                var stock = _values[node.Stock + t];
                cost += state.StockCost(node, t, stock) + (node.Lose is { } lose && _values[node.Lost + t] is > 0 and var lost ? lose[t] * lost : 0);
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

    private bool Breaks(Limit shared, int t) => shared.Fine == 0 && _values[shared.Used + t] > shared.Cap[t] + (4 * shared.Tolerance);

    /// <summary>Whether a node's stock is out of its own limits.</summary>
    private bool Breaks(Node node, int t) =>
        (_values[node.Stock + t] < node.Low[t] - (4 * node.Tolerance) && !(node.IsLeaf && node.Owe[t] < double.PositiveInfinity))
        || (_values[node.Stock + t] > node.Storage[t] + (4 * node.Tolerance) && _graph.Overflow == _graph.Forbidden);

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

    private void Clear()
    {
        state.Logging = false;
        Array.Clear(_values);
        Array.Clear(state.Penalties.Multipliers);
        var network = _graph.Network;
        foreach (var supply in network.Supplies.Where(supply => !supply.FirmOrders.IsAlways(double.NaN)))
        {
            for (var t = 0; t < _graph.Periods - supply.LeadTime; t++)
            {
                if (supply.FirmOrders[t] is > 0 and var firm)
                {
                    if (supply.SharedSetup >= 0)
                    {
                        _values[_graph.Joints[supply.SharedSetup].Count + t + supply.LeadTime]++;
                    }

                    if (supply.SharedLimit >= 0)
                    {
                        _values[_graph.Shared[supply.SharedLimit].Used + t + supply.LeadTime] += supply.SetupTime[t] + (supply.CapacityUse[t] * firm);
                    }
                }
            }
        }

        // Space is counted from the least stock, which a stock of 0 stands for until it is set.
        foreach (var node in _graph.Nodes.Where(node => node.Space is not null))
        {
            for (var t = 0; t < _graph.Periods; t++)
            {
                _values[node.Space!.Used + t] += node.Size * node.Low[t];
            }
        }
    }

    private void Finish()
    {
        foreach (var node in _graph.Nodes.Where(node => !node.IsLeaf))
        {
            decoder.Retarget(node);
            state.Pending.Add(node, 0);
            state.Pending.Add(node, _graph.Periods - 1);
        }

        decoder.Settle();
        state.Logging = true;
        state.Commit();
    }

    private void LoadCalendar(Node node, Func<Link, int, double> order)
    {
        var periods = _graph.Periods;
        foreach (var link in node.Links)
        {
            for (var t = 0; t < periods; t++)
            {
                _values[link.Floors + t] = order(link, t) > 0 ? 0 : Link.Closed;
            }
        }

        decoder.Retarget(node);
        decoder.Backward(node, 0, periods);
        var stock = node.Opening;
        for (var t = 0; t < periods; t++)
        {
            stock -= node.Need[t] + _values[node.Outflow + t];
            foreach (var link in node.Links)
            {
                if (order(link, t) is > 0 and var quantity)
                {
                    var early = quantity > link.RoundUp(t, _values[node.Required + t] - stock) + node.Tolerance;
                    stock += quantity;
                    var full = quantity >= link.Most[t] - node.Tolerance || stock >= node.Storage[t] - node.Tolerance;
                    _values[link.Floors + t] = !early ? 0 : full ? Link.Fill : quantity;
                    state.SetOrder(link, t, quantity);
                }
            }
        }
    }

    // What no order can bring in time is lost if it may be, and owed if not.
    private void OrderLate(Node leaf, Func<Link, int, bool> open)
    {
        var periods = _graph.Periods;
        Span<double> required = stackalloc double[periods];
        required[^1] = leaf.Safety[^1];
        for (var t = periods - 1; t > 0; t--)
        {
            var most = 0.0;
            foreach (var link in leaf.Links)
            {
                most += open(link, t) ? link.Most[t] : 0;
            }

            required[t - 1] = Math.Clamp(required[t] + leaf.Need[t] - most, leaf.Low[t - 1], Math.Max(leaf.Low[t - 1], leaf.Storage[t - 1]));
        }

        var stock = leaf.Opening;
        for (var t = 0; t < periods; t++)
        {
            stock -= leaf.Need[t];
            foreach (var link in leaf.Links)
            {
                var order = required[t] - stock > leaf.Tolerance && link.Most[t] > 0 && open(link, t) ? link.RoundUp(t, required[t] - stock) : 0;
                state.SetOrder(link, t, order);
                stock += order;
            }

            if (leaf.Lose is { } lose && lose[t] < double.PositiveInfinity && leaf.Low[t] - stock > leaf.Tolerance)
            {
                stock += _values[leaf.Lost + t] = Math.Min(leaf.Demand[t], leaf.Low[t] - stock);
            }
        }

        Restock(leaf);
    }

    private void Restock(Node leaf)
    {
        var stock = leaf.Opening;
        for (var t = 0; t < _graph.Periods; t++)
        {
            stock += (leaf.Lose is null ? 0 : _values[leaf.Lost + t]) - leaf.Need[t];
            foreach (var link in leaf.Links)
            {
                stock += _values[link.Orders + t];
            }

            state.SetStock(leaf, t, stock);
        }
    }
}
