using Hybrid.Resolved;
using Hybrid.Transforms;

namespace Hybrid.Flows;

/// <summary>
/// Gives each item of a plan in turn its cheapest flow in the room that the others leave. Orders in multiples stay as they are,
/// others keep their minimum, and new ones are placed only where that costs no setup.
/// </summary>
internal sealed class ItemRound
{
    private readonly Network _network;
    private readonly Decisions _decisions;
    private readonly OrderBook _book;
    private readonly double[][] _stock;
    private readonly double[][] _space;
    private readonly bool[][] _paid;

    public ItemRound(Plan plan)
    {
        (_network, _stock) = (plan.Instance.Network, plan.StockTable);
        _book = new OrderBook(_network, [.. plan.OrderTable.Select(row => row.ToArray())]);
        _decisions = new Decisions(_book.Orders, [.. plan.Decisions.Backlog], [.. plan.Decisions.Lost]);
        _space = Array.ConvertAll(_network.SharedLimits, limit => limit.Lane < 0 ? Audit.Use(_network, [], _stock, limit) : []);
        _paid = Array.ConvertAll(_network.SharedSetups, shared => Enumerable.Range(0, _network.Periods)
            .Select(t => shared.Cost[t] == 0 || shared.Supplies.Any(s => plan.OrderTable[s][t] > 0)).ToArray());
    }

    /// <summary>The decisions after one round, or as far as it got. They are not checked.</summary>
    public Decisions Run(Func<bool> shouldStop)
    {
        for (var k = 0; k < _network.Items && !shouldStop(); k++)
        {
            var (item, items) = (k, _network.Items);
            var rules = new FlowRules(OneItem.apart(_network, item))
            {
                Costed = true,
                Orders = (lane, t) => Range((lane * items) + item, t),
                Space = (facility, t) => Storage((facility * items) + item, t),
            };
            var part = new Decisions(Rows(_decisions.Orders), Rows(_decisions.Backlog), Rows(_decisions.Lost));
            var flow = FlowNetwork.Around(rules, part, Rows(_stock));

            // Every step of the simplex keeps the rules, so a flow that is stopped is still of use.
            flow.Minimise(shouldStop);
            Take(item, flow.Decisions());

            double[][] Rows(double[][] table) => [.. Enumerable.Range(0, table.Length / items).Select(row => table[(row * items) + item])];
        }

        return _decisions;
    }

    private (double Least, double Most) Range(int s, int t)
    {
        var (supply, order) = (_network.Supplies[s], _book.Orders[s][t]);
        var free = supply.SetupCost[t] == 0 && supply.MinOrder[t] == 0 && (supply.SharedSetup < 0 || _paid[supply.SharedSetup][t]);
        return supply.OrderMultiple[t] > 0 || (order == 0 && !free)
            ? (order, order)
            : (Math.Min(order, supply.MinOrder[t]), Math.Max(order, _book.Most(s, t)));
    }

    private double Storage(int p, int t)
    {
        var point = _network.Points[p];
        var most = point.StorageCapacity[t];
        if (point.SharedLimit >= 0 && point.Size > 0)
        {
            var spare = _network.SharedLimits[point.SharedLimit].Cap[t] - _space[point.SharedLimit][t];
            most = Math.Clamp(_stock[p][t] + (spare / point.Size), 0, most);
        }

        return most;
    }

    private void Take(int item, Decisions part)
    {
        for (var lane = 0; lane < part.Orders.Length; lane++)
        {
            for (var t = 0; t < _network.Periods; t++)
            {
                _book.Set((lane * _network.Items) + item, t, part.Orders[lane][t]);
            }
        }

        Quantities.Place(part, _decisions, item, _network.Items);
        for (var p = item; p < _network.Points.Length; p += _network.Items)
        {
            if (_network.Points[p] is { SharedLimit: >= 0 } point)
            {
                var (arriving, leaving) = (Shortage.inflow(_network, _book.Orders, point), Shortage.outflow(_network, _book.Orders, point));
                var (level, backlog, lost) = (point.OpeningStock, _decisions.Backlog[p], _decisions.Lost[p]);
                for (var t = 0; t < _network.Periods; t++)
                {
                    level += arriving[t] - leaving[t] + lost.ElementAtOrDefault(t);
                    _space[point.SharedLimit][t] += point.Size * (level + backlog.ElementAtOrDefault(t) - _stock[p][t]);
                }
            }
        }
    }
}
