namespace Hybrid.Bounds.Routing;

/// <summary>What must and what can have reached a node by each period, for the demands at and below it.</summary>
/// <param name="Least">By the end of each period, the least that its supplies have brought.</param>
/// <param name="Most">The most, or null.</param>
/// <param name="HasSpare">Whether inbound goods here or below meet a part of the demand.</param>
internal sealed record Echelon(double[] Least, double[]? Most, bool HasSpare)
{
    /// <summary>Gives one item's orders their limits, and returns the lone supplies whose whole setups are worth counting.</summary>
    public static IEnumerable<(OrderArc Arc, Echelon Echelon)> Of(FlowGraph graph, int item)
    {
        var (nodes, below) = (graph.Items[item], new Dictionary<Arc, Echelon>());
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            var node = nodes[i];
            if (node.Stock < 0)
            {
                continue;
            }

            var (orders, room) = (node.Arcs.OfType<OrderArc>().ToArray(), RoomAt(graph, node));
            var outflows = node.Outflows.Where(arc => arc.To.Stock >= 0).ToArray();
            var intake = node.Shortcuts is null ? Intake(node, outflows, room, graph.Periods) : null;
            Array.ForEach(orders, arc => Limit(arc, intake, graph.Periods));
            if (orders is [var only] && node.Shortcuts is null)
            {
                var echelon = below[only] = Measure(node, outflows, room, below, graph.Periods);

                // These rows reward early orders, which on a cycle could be earned without end.
                var binds = echelon.HasSpare || (only.Limit is not null && (only.HasCapacity || outflows.Length > 0));
                if (binds && only.Setup >= 0 && echelon.Least[^1] > 0 && (only.From is null || !graph.Cyclic[item]))
                {
                    yield return (only, echelon);
                }
            }
        }
    }

    private static double[]? RoomAt(FlowGraph graph, Node node)
    {
        if (!graph.StrictStorage || node.Point is not { SharedLimit: >= 0 and var limit, Size: > 0 and var size })
        {
            return graph.StrictStorage ? node.Room : null;
        }

        return [.. graph.SharedRoom[limit].Select((room, t) => Math.Min(room / size, node.Room?[t] ?? double.PositiveInfinity))];
    }

    /// <summary>What arrives must be used at once, stored, or sent on.</summary>
    private static double[]? Intake(Node node, Arc[] outflows, double[]? room, int periods)
    {
        if (room is null || Array.Exists(outflows, arc => arc.Limit is null))
        {
            return null;
        }

        var intake = new double[periods];
        for (var t = 0; t < periods; t++)
        {
            intake[t] = room[t] + (node.Demand?[t] ?? 0) + (t > 0 ? node.Return?.Limit![t - 1] ?? 0 : 0);
            foreach (var arc in outflows)
            {
                intake[t] += t + arc.LeadTime < periods ? arc.Limit![t + arc.LeadTime] : 0;
            }
        }

        return intake;
    }

    private static void Limit(OrderArc arc, double[]? intake, int periods)
    {
        if (arc.Limit is null && (intake is not null || arc.HasCapacity))
        {
            double[] limit = [.. Enumerable.Range(0, periods).Select(arc.Capacity).Select((most, t) => Math.Min(most, intake?[t] ?? most))];
            arc.Limit = Array.Exists(limit, most => most > 0 && most < 4 * periods * arc.Volume) ? limit : null;
        }
    }

    private static Echelon Measure(Node node, Arc[] outflows, double[]? room, Dictionary<Arc, Echelon> below, int periods)
    {
        var (least, most, spares) = (new double[periods], room?.ToArray(), node.Arcs.OfType<SpareArc>().ToArray());
        var (due, spare, hasSpare) = (0.0, 0.0, Array.Exists(spares, arc => arc.IsInbound));
        for (var t = 0; t < periods; t++)
        {
            due += node.Demand?[t] ?? 0;
            foreach (var arc in spares)
            {
                spare += arc.Limit![t];
            }

            least[t] = due - spare - (node.Return?.Limit![t] ?? 0);
            most?[t] += due;
        }

        foreach (var arc in outflows)
        {
            var customer = below.GetValueOrDefault(arc);
            (most, hasSpare) = (customer?.Most is null ? null : most, hasSpare || customer is { HasSpare: true });
            for (var t = 0; t < periods && customer is not null; t++)
            {
                var arrival = Math.Min(t + arc.LeadTime, periods - 1);
                least[t] += customer.Least[arrival];
                most?[t] += customer.Most![arrival];
            }
        }

        for (var t = 0; t < periods; t++)
        {
            least[t] = Math.Max(least[t], t > 0 ? least[t - 1] : 0);
        }

        return new Echelon(least, most, hasSpare);
    }
}
