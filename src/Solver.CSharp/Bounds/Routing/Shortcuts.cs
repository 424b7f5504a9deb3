using System.Numerics;

namespace Hybrid.Bounds.Routing;

/// <summary>
/// Where an item's lanes have neither setups nor limits, no price touches them. A demand then needs only the cheapest way from
/// each plant and period, and the problem is one of facility location.
/// </summary>
internal sealed class Shortcuts
{
    private const long MostCells = 30_000_000;

    private Shortcuts(int plants, int cells) => Costs = [.. Enumerable.Range(0, plants).Select(_ => new float[cells])];

    /// <summary>By arc, then by periods ahead and due period: the cost from the plant to the demand, rounded down.</summary>
    public float[][] Costs { get; }

    /// <summary>Folds the lanes of one item away, if that is possible and pays.</summary>
    public static IEnumerable<int> Fold(FlowGraph graph, int item, int blocks)
    {
        var (nodes, periods, length) = (graph.Items[item], graph.Periods, blocks * Vector<float>.Count);
        if (!graph.Cyclic[item] || !nodes.All(IsPlain))
        {
            yield break;
        }

        Arc[] plants = [.. nodes.SelectMany(node => node.Arcs).Where(arc => arc.From is null)];
        if ((long)graph.Nodes.Length * plants.Length * periods * length > MostCells)
        {
            yield break;
        }

        var lanes = nodes.SelectMany(node => node.Outflows).Select(arc => Lane.Of(arc, periods)).ToArray();
        var toDemand = Enumerable.Range(0, periods).Select(_ => new double[nodes.Length]).ToArray();
        foreach (var node in nodes.Where(node => node.Demand is not null))
        {
            node.Shortcuts = new Shortcuts(plants.Length, periods * length);
            for (var due = 0; due < periods; due++)
            {
                Measure(nodes, lanes, node, due, toDemand);
                for (var a = 0; a < plants.Length; a++)
                {
                    for (var t = 0; t <= due; t++)
                    {
                        node.Shortcuts.Costs[a][((due - t) * length) + due] = RoundedDown(toDemand[t][plants[a].To.Point.Facility]);
                    }
                }

                yield return 3 * (due + 1) * (lanes.Length + nodes.Length);
            }
        }

        foreach (var node in nodes)
        {
            node.Outflows.Clear();
            node.Arcs.Clear();
            node.Arcs.AddRange(node.Shortcuts is null ? [] : plants);
        }
    }

    private static float RoundedDown(double cost) => (float)cost > cost ? MathF.BitDecrement((float)cost) : (float)cost;

    private static bool IsPlain(Node node) =>
        node is { Room: null, Return: null, Point.SharedLimit: < 0 }
        && node.Arcs.TrueForAll(arc => arc is OrderArc order && (arc.From is null || !(order.NeedsSetup || order.HasCapacity)));

    /// <summary>Bellman and Ford, back from one demand.</summary>
    private static void Measure(Node[] nodes, Lane[] lanes, Node target, int due, double[][] toDemand)
    {
        for (var t = due; t >= 0; t--)
        {
            var now = toDemand[t];
            foreach (var node in nodes)
            {
                var at = node.Point.Facility;
                now[at] = t < due ? node.Point.HoldingCost[t] + toDemand[t + 1][at] : node == target ? 0 : Columns.Closed;
            }

            for (var changed = true; changed;)
            {
                changed = false;
                foreach (var (from, to, leadTime, costs) in lanes)
                {
                    if (leadTime <= due - t && costs[t + leadTime] + toDemand[t + leadTime][to] is var cost && cost < now[from])
                    {
                        (now[from], changed) = (cost, true);
                    }
                }
            }
        }
    }

    private readonly record struct Lane(int From, int To, int LeadTime, double[] Costs)
    {
        public static Lane Of(Arc arc, int periods) =>
            new(arc.From!.Point.Facility, arc.To.Point.Facility, arc.LeadTime, [.. Enumerable.Range(0, periods).Select(arc.Cost)]);
    }
}
