namespace Hybrid.Annealer;

/// <summary>
/// Works out suppliers' quantities from their calendars: as late as the capacities allow, but no less than each order's floor,
/// rounded up to lots. It touches only the periods that a change reaches.
/// </summary>
internal sealed class Decoder(State state)
{
    private readonly double[] _values = state.Values;
    private readonly int _periods = state.Graph.Periods;

    /// <summary>The stock that each supplier aims to keep.</summary>
    public double[] Targets { get; } = new double[state.Graph.PriceCount];

    public void Settle()
    {
        while (state.Pending.Take(out var first, out var end) is { } node)
        {
            Forward(node, Backward(node, first, end), end);
        }
    }

    /// <summary>
    /// Aims at the safety stock where it is worth keeping, and above it by the margin at which a shortage has a price.
    /// Spare capacity then shows as stock, and earns that price.
    /// </summary>
    public void Retarget(Node node)
    {
        for (var t = 0; t < _periods; t++)
        {
            var wanted = node.Below[t] > node.Holding[t] ? node.Safety[t] : node.Low[t];
            var target = Math.Max(wanted, node.Low[t] + (node.IsCapacitated ? state.Penalties.Margin(node.Shortage!, t) : 0));
            if (Targets[node.Prices + t] != target)
            {
                Targets[node.Prices + t] = target;
                state.Pending.Add(node, t);
            }
        }
    }

    /// <summary>Brings the required stock up to date, and returns the first period whose order may change.</summary>
    public int Backward(Node node, int first, int end)
    {
        var (values, required) = (_values, node.Required);
        var t = Math.Min(end, _periods - 1);
        var least = t == _periods - 1 ? Targets[node.Prices + t] : values[required + t];
        if (least != values[required + t])
        {
            state.Set(required + t, least);
        }

        for (; t > 0; t--)
        {
            least += node.Need[t] + values[node.Outflow + t];
            foreach (var link in node.Links)
            {
                least -= values[link.Floors + t] >= 0 ? link.Most[t] : 0;
            }

            least = double.MaxNative(least, Targets[node.Prices + t - 1]);
            if (Math.Abs(least - values[required + t - 1]) > 1e-3 * node.Tolerance)
            {
                state.Set(required + t - 1, least);
            }
            else if (t <= first)
            {
                break;
            }
        }

        return t;
    }

    private void Forward(Node node, int first, int end)
    {
        var values = _values;
        var stock = first == 0 ? node.Opening : values[node.Stock + first - 1];
        for (var t = first; t < _periods; t++)
        {
            stock -= node.Need[t] + values[node.Outflow + t];
            foreach (var link in node.Links)
            {
                var (floor, order) = (values[link.Floors + t], 0.0);
                if (floor >= 0)
                {
                    var wanted = values[node.Required + t] - stock;
                    wanted = floor == 0 ? wanted : Math.Max(wanted, Early(link, t, floor, stock));
                    order = wanted > node.Tolerance ? link.RoundUp(t, wanted) : 0;
                    stock += order;
                }

                state.SetOrder(link, t, order);
            }

            if (Math.Abs(stock - values[node.Stock + t]) > 1e-3 * node.Tolerance)
            {
                state.SetStock(node, t, stock);
            }
            else if (t >= end - 1)
            {
                break;
            }
        }
    }

    // No floor asks for more than there is room for, or than will ever be needed.
    private double Early(Link link, int t, double floor, double stock)
    {
        var node = link.To;
        var most = Math.Min(Math.Min(floor, link.Most[t]), node.Storage[t] - stock);
        var needed = Targets[node.Prices + _periods - 1] - stock;
        for (var u = t + 1; u < _periods && needed < most; u++)
        {
            needed += node.Need[u] + _values[node.Outflow + u];
        }

        most = Math.Min(most, needed);
        return link.Multiple[t] > 0 ? link.Multiple[t] * Math.Floor((most + node.Tolerance) / link.Multiple[t]) : most;
    }
}
