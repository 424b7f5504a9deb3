namespace Hybrid.Bounds.Routing;

/// <summary>Takes out of a stock point the stock that every plan holds there, and turns shortage into arcs.</summary>
internal sealed class Netting(int periods, double overflowCost)
{
    /// <summary>The checker takes a quantity this small for nothing.</summary>
    public const double Noise = 1e-6;

    private readonly double[] _net = new double[periods];
    private readonly double[] _level = new double[periods];

    /// <summary>By period, a stock that no plan falls below at the node last netted.</summary>
    public double[] Floor { get; } = new double[periods];

    /// <summary>Gives the node its demand, room and spare arcs, and returns the cost of the stock taken out.</summary>
    /// <param name="node">A node with its order arcs.</param>
    /// <param name="firm">By period, the firm orders placed on it less those that arrive; null without any.</param>
    public double Apply(Node node, double[]? firm)
    {
        Level(node, firm);
        var (point, cost) = (node.Point, 0.0);
        node.Room = point.StorageCapacity.IsAlways(double.PositiveInfinity) ? null : new double[periods];
        double[]? demand = null, inbound = null;
        for (var t = 0; t < periods; t++)
        {
            cost += point.HoldingCost[t] * _level[t];
            node.Room?[t] = Math.Max(0, point.StorageCapacity[t] - _level[t]);
            cost += double.IsFinite(overflowCost) ? overflowCost * Math.Max(0, Floor[t] - point.StorageCapacity[t]) : 0;
            if (_net[t] > 0)
            {
                (demand ??= new double[periods])[t] = _net[t];
            }
            else if (_net[t] < 0)
            {
                (inbound ??= new double[periods])[t] = -_net[t];
            }
        }

        node.Demand = demand;
        if (inbound is not null)
        {
            node.Arcs.Add(new SpareArc(node, new double[periods], inbound) { IsInbound = true });
        }

        AddLostSales(node);
        AddReturns(node);
        return cost;
    }

    private static bool MayOwe(Node node) => !node.Point.BacklogCost.IsAlways(double.PositiveInfinity) && !node.Point.Demand.IsAlways(0);

    private static bool MayLose(Node node) => !node.Point.LostSaleCost.IsAlways(double.PositiveInfinity) && !node.Point.Demand.IsAlways(0);

    /// <summary>The step in which a node's stock can differ between plans, or 0.</summary>
    private static double Multiple(Node node)
    {
        var multiples = node.Arcs.Select(arc => ((OrderArc)arc).Supply.OrderMultiple);
        var first = node.Arcs.Count > 0 ? multiples.First()[0] : 0;
        return first > 0 && !MayOwe(node) && !MayLose(node) && multiples.All(multiple => multiple.IsAlways(first)) ? first : 0;
    }

    /// <summary>Finds the floor, the level that net stock counts from, and the net demand that keeps to that level.</summary>
    private void Level(Node node, double[]? firm)
    {
        var (point, isLeaf, mayOwe) = (node.Point, node.Outflows.Count == 0, MayOwe(node));
        var (multiple, noise) = (isLeaf ? Multiple(node) : 0, Noise);
        for (var t = 0; t < periods; t++)
        {
            _net[t] = point.Demand[t] - point.Inbound[t] + (firm?[t] ?? 0);
            noise += 1e-9 * (point.Demand[t] + Math.Abs(firm?[t] ?? 0));
        }

        double left = point.OpeningStock, before = left;
        for (var t = 0; t < periods; t++)
        {
            var (safety, price) = (point.SafetyStock[t], point.BelowSafetyCost[t]);
            var floor = double.IsFinite(price) ? 0 : safety;
            left -= _net[t];
            if (isLeaf)
            {
                var missing = floor - left;
                floor = multiple > 0 ? left + (multiple * Math.Max(0, Math.Ceiling((missing - noise) / multiple))) : Math.Max(floor, left);
            }

            // A safety stock that is cheaper to miss than to hold is ignored.
            var level = double.IsFinite(price) && price >= point.HoldingCost[t] ? Math.Max(floor, safety) : floor;
            var net = _net[t] + level - before;

            // Noise must not ask for a setup, so it waits for the next real demand.
            (level, net) = net > 0 && net <= noise ? (level - net, 0) : (level, net < 0 && net >= -1e-6 * noise ? 0 : net);
            (Floor[t], _level[t], _net[t], before) = (Math.Min(floor, level), level, net, level);

            // With backlog, a floor may rest on demand that is still owed, so it says nothing of the next period.
            left = mayOwe ? left : Floor[t];
        }
    }

    private void AddLostSales(Node node)
    {
        if (!MayLose(node))
        {
            return;
        }

        var (costs, limit) = (node.Point.LostSaleCost.ToArray(periods), node.Point.Demand.ToArray(periods));
        for (var t = 0; t < periods; t++)
        {
            limit[t] = double.IsFinite(costs[t]) ? limit[t] : 0;
        }

        if (Array.Exists(limit, most => most > 0))
        {
            node.Arcs.Add(new SpareArc(node, costs, limit));
        }
    }

    private void AddReturns(Node node)
    {
        var (point, mayOwe) = (node.Point, MayOwe(node));
        if (!mayOwe && _level.AsSpan().SequenceEqual(Floor))
        {
            return;
        }

        var (costs, limit) = (new double[periods], new double[periods]);
        for (var t = 0; t < periods; t++)
        {
            limit[t] = _level[t] - Floor[t];
            costs[t] = limit[t] > 0 ? point.BelowSafetyCost[t] - point.HoldingCost[t] : double.PositiveInfinity;
            if (mayOwe && t < periods - 1 && double.IsFinite(point.BacklogCost[t]))
            {
                (costs[t], limit[t]) = (Math.Min(costs[t], point.BacklogCost[t]), double.PositiveInfinity);
            }
        }

        // What is missing from the last safety stock is never made up.
        if (limit[^1] > 0)
        {
            var last = new double[periods];
            (last[^1], limit[^1]) = (limit[^1], 0);
            node.Arcs.Add(new SpareArc(node, costs, last));
        }

        node.Return = Array.Exists(limit, most => most > 0) ? new SpareArc(node, costs, limit) : null;
    }
}
