namespace Hybrid.Bounds.Routing;

/// <summary>
/// An order takes at most its supplier's earlier stock, and what the supplier can get since. Only the first is there without
/// a setup. This stops a large order from being spread over fractions of setups, each small enough to be made just in time.
/// </summary>
internal sealed class ThroughRows(Relaxation relaxation, Rows rows)
{
    private const int LongestWait = 4;

    private readonly FlowGraph _graph = relaxation.Graph;
    private readonly List<(OrderArc Arc, double Weight)> _orders = [];

    /// <summary>The node's only way in, if it has a capacity. These rows reward stock, which a cycle could earn without end.</summary>
    public static OrderArc? Bottleneck(FlowGraph graph, Node node) =>
        node is { Return: null, Outflows.Count: > 0, Arcs: [OrderArc { HasCapacity: true } arc] } && !graph.Cyclic[node.Point.Item]
            ? arc
            : null;

    public IEnumerable<int> Separate()
    {
        var network = _graph.Network;
        foreach (var arc in relaxation.Arcs.OfType<OrderArc>())
        {
            if (arc is { Setup: >= 0, From: { } from } && Bottleneck(_graph, from) is { Limit: { } limit })
            {
                _orders.Add((arc, 1));
                yield return Offer(arc.Setup, limit);
            }
        }

        foreach (var (shared, columns) in network.SharedSetups.Zip(relaxation.SharedSetups).Where(pair => pair.Second >= 0))
        {
            OrderArc? way = null;
            foreach (var arc in shared.Supplies.Select(s => _graph.Orders[s]))
            {
                if (arc is { Flow: >= 0, From: { } from } && Bottleneck(_graph, from) is { Supply.SharedLimit: >= 0 } own
                    && own.Supply.SharedLimit == (way ??= own).Supply.SharedLimit)
                {
                    _orders.Add((arc, own.Supply.CapacityUse.Given.Min()));
                }
            }

            if (way is not null)
            {
                var room = _graph.SharedRoom[way.Supply.SharedLimit];
                yield return Offer(columns, [.. room.Select((_, t) => t < way.LeadTime ? 0 : room[t - way.LeadTime])]);
            }
        }
    }

    /// <summary>Offers the most broken row in each period, for the gathered orders and the setups that they need.</summary>
    private int Offer(int setups, double[] intake)
    {
        var (usage, leadTime, work) = (relaxation.Columns.Usage, _orders[0].Arc.LeadTime, 10 * _orders.Count * _graph.Periods);
        for (var t = 1; t + leadTime < _graph.Periods; t++)
        {
            var taken = 0.0;
            foreach (var (arc, weight) in _orders)
            {
                taken += weight * usage[arc.Flow + t + leadTime];
            }

            var (made, worst) = (0.0, (Excess: Tuning.Violation * taken, Stocked: -1, Made: 0.0));
            for (var stocked = t - 1; stocked >= Math.Max(0, t - LongestWait) && double.IsFinite(made += intake[stocked + 1]); stocked--)
            {
                var excess = taken - (made * usage[setups + t + leadTime]);
                for (var i = 0; i < _orders.Count && excess > 0; i++)
                {
                    excess -= _orders[i].Weight * usage[_orders[i].Arc.From!.Stock + stocked];
                }

                worst = excess > worst.Excess ? (excess, stocked, made) : worst;
            }

            if (worst.Stocked >= 0)
            {
                var flows = _orders.Select(order => (order.Arc.Flow + t + leadTime, order.Weight));
                var stocks = _orders.Select(order => (order.Arc.From!.Stock + worst.Stocked, -order.Weight));
                var key = Row.KeyOf(RowKind.Through, setups + t, t - worst.Stocked);
                rows.Add(new Row(key, [.. flows, .. stocks, (setups + t + leadTime, -worst.Made)], 0));
            }
        }

        _orders.Clear();
        return work;
    }
}
