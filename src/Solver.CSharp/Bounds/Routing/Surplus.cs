namespace Hybrid.Bounds.Routing;

/// <summary>
/// Charges each inbound unit of one item the least that it could cost if it met no demand, and refunds that on its arc.
/// </summary>
internal sealed class Surplus(Node[] nodes, int periods)
{
    private readonly Dictionary<Node, double[]> _toEnd = [];

    public double Cost { get; private set; }

    public IEnumerable<int> Settle()
    {
        var inbound = nodes.SelectMany(node => node.Arcs).OfType<SpareArc>().Where(arc => arc.IsInbound).ToArray();
        for (var changed = inbound.Length > 0; changed;)
        {
            changed = false;
            for (var i = nodes.Length - 1; i >= 0; i--)
            {
                changed |= Relax(nodes[i]);
                yield return 15 * periods * (1 + nodes[i].Outflows.Count);
            }
        }

        foreach (var arc in inbound)
        {
            for (var t = 0; t < periods; t++)
            {
                Cost += _toEnd[arc.To][t] * arc.Limit![t];
                arc.Costs[t] = -_toEnd[arc.To][t];
            }
        }
    }

    /// <summary>A step of Bellman and Ford towards the cheapest way from each period to the end of the horizon.</summary>
    private bool Relax(Node node)
    {
        var changed = !_toEnd.TryGetValue(node, out var own);
        own ??= _toEnd[node] = [.. Enumerable.Repeat(Columns.Closed, periods), 0];
        foreach (var arc in node.Outflows)
        {
            for (var t = _toEnd.TryGetValue(arc.To, out var next) ? arc.First : periods; t < periods; t++)
            {
                Offer(t - arc.LeadTime, arc.Cost(t) + next![t]);
            }
        }

        for (var t = periods - 1; t >= 0; t--)
        {
            Offer(t, node.Point.HoldingCost[t] + own[t + 1]);
        }

        for (var t = 1; t < periods && node.Return is not null; t++)
        {
            Offer(t, node.Return.Cost(t - 1) + own[t - 1]);
        }

        return changed;

        void Offer(int t, double cost)
        {
            if (cost < own[t])
            {
                (own[t], changed) = (cost, true);
            }
        }
    }
}
