namespace Hybrid.Annealer;

/// <summary>Fills a state: from calendars, from a plan, or from another state.</summary>
internal sealed class Loader(State state, Decoder decoder)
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
                        _values[_graph.Shared[supply.SharedLimit].Used + t + supply.LeadTime] +=
                            supply.SetupTime[t] + (supply.CapacityUse[t] * firm);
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

            required[t - 1] =
                Math.Clamp(required[t] + leaf.Need[t] - most, leaf.Low[t - 1], Math.Max(leaf.Low[t - 1], leaf.Storage[t - 1]));
        }

        var stock = leaf.Opening;
        for (var t = 0; t < periods; t++)
        {
            stock -= leaf.Need[t];
            foreach (var link in leaf.Links)
            {
                var order =
                    required[t] - stock > leaf.Tolerance && link.Most[t] > 0 && open(link, t) ? link.RoundUp(t, required[t] - stock) : 0;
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
