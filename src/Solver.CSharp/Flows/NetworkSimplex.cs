namespace Hybrid.Flows;

/// <summary>
/// Minimum-cost flow by the primal network simplex, from any flow within its bounds. Flow only ever moves round cycles,
/// so each node keeps its balance, to a rounding error that is relative to its own quantities.
/// </summary>
internal static class NetworkSimplex
{
    private const double CostNoise = 1e-13;

    /// <summary>Lowers the penalty, and then the cost, to their least. Returns false if it was stopped first.</summary>
    public static bool Minimise(int nodes, Span<Arc> arcs, Func<bool> shouldStop)
    {
        var tree = new SpanningTree(nodes, arcs);
        var cursor = 0;
        for (var pivots = 0L; pivots % 32 != 0 || !shouldStop(); pivots++)
        {
            var (entering, towards) = Entering(arcs, tree.Prices, ref cursor);
            if (entering < 0)
            {
                return true;
            }

            Pivot(arcs, tree, entering, towards);
        }

        return false;
    }

    // The best arc of the first block that has a useful one, and the end towards which more should flow.
    private static (int Arc, int Towards) Entering(ReadOnlySpan<Arc> arcs, SpanningTree.Price[] prices, ref int cursor)
    {
        var block = 16 + (int)Math.Sqrt(arcs.Length);
        var (best, towards, bestPenalty, bestCost) = (-1, -1, 0L, 0.0);
        for (var seen = 0; seen < arcs.Length && (best < 0 || seen < block); seen++)
        {
            cursor = cursor + 1 < arcs.Length ? cursor + 1 : 0;
            ref readonly var arc = ref arcs[cursor];
            ref readonly var from = ref prices[arc.From];
            ref readonly var to = ref prices[arc.To];
            var penalty = arc.Penalty + from.Penalty - to.Penalty;
            var cost = arc.Cost + from.Cost - to.Cost;
            if (penalty == 0 && Math.Abs(cost) <= CostNoise * (Math.Abs(arc.Cost) + from.Size + to.Size))
            {
                continue;
            }

            var end = arc.To;
            if (penalty > 0 || (penalty == 0 && cost > 0))
            {
                (penalty, cost, end) = (-penalty, -cost, arc.From);
            }

            if (arc.Residual(end) > 0 && (penalty < bestPenalty || (penalty == bestPenalty && cost < bestCost)))
            {
                (best, towards, bestPenalty, bestCost) = (cursor, end, penalty, cost);
            }
        }

        return (best, towards);
    }

    // The cycle runs from the apex down to the tail, over the entering arc, and up from its head. The first arc on it
    // to block leaves: the root can then always send more to every node, which rules out cycling.
    private static void Pivot(Span<Arc> arcs, SpanningTree tree, int entering, int head)
    {
        var tail = arcs[entering].Other(head);
        var apex = tree.Apex(tail, head);
        var (step, cut, top) = (arcs[entering].Residual(head), -1, -1);
        for (var node = tail; node != apex; node = tree.Parent(node))
        {
            var residual = arcs[tree.ArcOf(node)].Residual(node);
            if (residual <= step)
            {
                (step, cut, top) = (residual, node, tail);
            }
        }

        for (var node = head; node != apex; node = tree.Parent(node))
        {
            var residual = arcs[tree.ArcOf(node)].Residual(tree.Parent(node));
            if (residual < step)
            {
                (step, cut, top) = (residual, node, head);
            }
        }

        if (step > 0)
        {
            arcs[entering].Send(head, step);
            for (var node = tail; node != apex; node = tree.Parent(node))
            {
                arcs[tree.ArcOf(node)].Send(node, step);
            }

            for (var node = head; node != apex; node = tree.Parent(node))
            {
                arcs[tree.ArcOf(node)].Send(tree.Parent(node), step);
            }
        }

        if (cut >= 0)
        {
            tree.Exchange(cut, top, entering, arcs);
        }
    }
}
