using System.Numerics;

namespace Hybrid.Bounds.Routing;

/// <summary>The linear program whose dual gives the bound: its columns, its demands and the arcs that have rows.</summary>
internal sealed class Relaxation(FlowGraph graph)
{
    /// <summary>A column takes about 40 bytes. Past this many, only the constant is proved.</summary>
    private const int MostColumns = 40_000_000;

    private const int MostLegs = 500;

    public FlowGraph Graph => graph;

    public Columns Columns { get; } = new(graph.Periods);

    public List<Demands> Demands { get; } = [];

    /// <summary>Every arc that has columns.</summary>
    public List<Arc> Arcs { get; } = [];

    public List<(OrderArc Arc, Echelon Echelon)> Echelons { get; } = [];

    /// <summary>The setups, in groups that share a lane's setup or stand alone.</summary>
    public List<SetupGroup> Setups { get; } = [];

    /// <summary>By shared setup, its columns, or -1.</summary>
    public int[] SharedSetups { get; } = [.. graph.Network.SharedSetups.Select(_ => -1)];

    public Windows Windows { get; } = new(graph, (graph.Periods + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count);

    public bool TooLarge => Columns.Count > MostColumns || Windows.Cells > 2 * Windows.MostCells;

    public IEnumerable<int> Build()
    {
        var routes = new List<Route>();
        var items = Enumerable.Range(0, graph.Items.Length);
        var scales = new Scales(graph);
        IEnumerable<int>[] steps =
        [
            items.SelectMany(item => Shortcuts.Fold(graph, item, Columns.Blocks)),
            FindRoutes(routes),
            FindEchelons(),
            scales.Measure(Arcs),
            Windows.Open(scales.Cycles),
            Columns.Allocate(),
            SetCosts(),
            routes.Select(AddDemands),
            GroupSetups(),
        ];
        return steps.TakeWhile(_ => !TooLarge).SelectMany(step => step);
    }

    private IEnumerable<int> FindRoutes(List<Route> routes)
    {
        Node[] ends = [.. graph.Items.SelectMany(nodes => nodes).Where(node => node.Demand is not null)];
        var mostLegs = (int)Math.Clamp(Windows.MostCells / (3L * Columns.Blocks * Vector<float>.Count * (ends.Length + 1)), 4, MostLegs);
        foreach (var end in ends.TakeWhile(_ => !TooLarge))
        {
            var route = new Route(end, mostLegs);
            var (parts, volume) = (route.EvenSplit(), end.Demand!.Average());
            routes.Add(route);
            Windows.Count(route);
            for (var l = 0; l < parts.Length; l++)
            {
                var arc = route.Legs[l].Arc;
                arc.Volume += parts[l] * volume;
                arc.From?.Volume += route.Legs[l].IsForward ? parts[l] * volume : 0;
            }

            end.Volume += volume;
            yield return (300 * parts.Length) + Reserve(end);
        }
    }

    /// <summary>Gives columns to a node and all upstream of it.</summary>
    private int Reserve(Node end)
    {
        var (waiting, work) = (new Stack<Node>([end]), 0);
        while (waiting.TryPop(out var node))
        {
            if (node.Stock >= 0)
            {
                continue;
            }

            node.Stock = Columns.Reserve();
            node.CountsStock = node.Room is not null || node.Point.SharedLimit >= 0 || ThroughRows.Bottleneck(graph, node) is not null;
            var limited = graph.StrictStorage && (node.Point.SharedLimit >= 0 || (node.Room is not null && node.Outflows.Count > 0));
            node.Overnight = limited ? Columns.Reserve() : -1;
            foreach (var arc in (node.Return is null ? node.Arcs : node.Arcs.Append(node.Return)).Where(arc => arc.Flow < 0))
            {
                (arc.Flow, arc.Setup) = (Columns.Reserve(), arc is OrderArc { NeedsSetup: true } ? Columns.Reserve() : -1);
                work += 200;
                Arcs.Add(arc);
                if (arc is OrderArc { Supply.SharedSetup: >= 0 and var shared } && SharedSetups[shared] < 0)
                {
                    SharedSetups[shared] = Columns.Reserve();
                }

                if (arc.From is { } from)
                {
                    waiting.Push(from);
                }
            }
        }

        return work;
    }

    private IEnumerable<int> FindEchelons()
    {
        for (var item = 0; item < graph.Items.Length; item++)
        {
            foreach (var (arc, echelon) in Echelon.Of(graph, item))
            {
                arc.Total = Columns.Reserve();
                Echelons.Add((arc, echelon));
            }

            yield return 25 * graph.Periods * graph.Items[item].Length;
        }
    }

    private IEnumerable<int> SetCosts()
    {
        var (cost, periods) = (Columns.Cost, graph.Periods);
        foreach (var node in graph.Nodes.Where(node => node.Stock >= 0))
        {
            for (var t = 0; t < periods; t++)
            {
                cost[node.Stock + t] = node.Shortcuts is null ? node.Point.HoldingCost[t] : 0;
            }

            Free(node.Overnight);
            yield return 5 * periods;
        }

        foreach (var arc in Arcs)
        {
            for (var t = 0; t < periods; t++)
            {
                cost[arc.Flow + t] = Math.Min(arc.Cost(t), Columns.Closed);
                if (arc is OrderArc { Setup: >= 0, Supply: var supply } && cost[arc.Flow + t] < Columns.Closed)
                {
                    cost[arc.Setup + t] = supply.SetupCost[t - arc.LeadTime];
                    if (supply.SharedSetup >= 0)
                    {
                        cost[SharedSetups[supply.SharedSetup] + t] = graph.SharedCost[supply.SharedSetup][t - arc.LeadTime];
                    }
                }
            }

            Free(arc.Total);
            yield return 20 * periods;
        }

        void Free(int series) => cost.AsSpan(Math.Max(series, 0), series < 0 ? 0 : periods).Clear();
    }

    private int AddDemands(Route route)
    {
        var work = 0;
        foreach (var demands in Routing.Demands.Of(route, graph, Columns.Blocks))
        {
            Demands.Add(demands);
            Scales.AddElasticity(demands, Columns);
            work += (2 * demands.Shares.Values.Length) + (60 * graph.Periods) + (10 * graph.Periods * route.Legs.Length);
        }

        return work;
    }

    private IEnumerable<int> GroupSetups()
    {
        var withSetups = Arcs.OfType<OrderArc>().Where(arc => arc.Setup >= 0);
        foreach (var arcs in withSetups.GroupBy(arc => arc.Supply.SharedSetup))
        {
            foreach (var members in arcs.Key < 0 ? arcs.Chunk(256) : [[.. arcs]])
            {
                var group = new SetupGroup(arcs.Key < 0 ? -1 : SharedSetups[arcs.Key], members);
                Setups.Add(group);
                Scales.FinishElasticity(group, Columns, graph.Periods);
                yield return 10 * graph.Periods * members.Length;
            }
        }
    }
}

/// <summary>Orders that need a setup, and the columns of the setup that they share, or -1.</summary>
internal sealed record SetupGroup(int Shared, OrderArc[] Arcs);
