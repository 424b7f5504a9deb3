namespace Hybrid.Bounds.Routing;

/// <summary>Rough sizes of prices, cycles and responses, so that no unit is built into the ascent. No claim rests on them.</summary>
internal sealed class Scales(FlowGraph graph)
{
    /// <summary>By node, the periods between two economic orders.</summary>
    public double[] Cycles { get; } = new double[graph.Nodes.Length];

    /// <summary>Adds the response of some demands to their columns. For a setup it adds, for now, the inverse.</summary>
    public static void AddElasticity(Demands demands, Columns columns)
    {
        var (route, periods, elasticity) = (demands.Route, demands.Quantities.Length, columns.Elasticity);
        double flow = 0, pay = 0;
        for (var due = 0; due < periods; due++)
        {
            flow += demands.Quantities[due] / demands.Softness[due] / periods;
            pay += demands.Quantities[due] * demands.Softness[due] / periods;
        }

        var parts = route.EvenSplit();
        for (var l = 0; l < parts.Length; l++)
        {
            var (arc, node) = (route.Legs[l].Arc, route.Stops[route.Legs[l].To]);
            var part = parts[l] * flow;
            Add(arc.Flow, part);
            Add(arc.Total, part);
            Add(arc.Setup, Math.Sqrt(parts[l]) * pay * Math.Min(node.Width, Tuning.PayingPeriods));
            if (arc is OrderArc || l == route.FirstLeg[route.Legs[l].To])
            {
                Add(node.Stock, parts[l] * flow);
                Add(node.Overnight, parts[l] * flow);
                Add(node.Return?.Flow ?? -1, parts[l] * flow);
            }
        }

        void Add(int series, double amount)
        {
            for (var t = 0; t < periods && series >= 0; t++)
            {
                elasticity[series + t] += (float)amount;
            }
        }
    }

    /// <summary>A setup may respond as fast as the shares paid towards it can follow.</summary>
    public static void FinishElasticity(SetupGroup group, Columns columns, int periods)
    {
        var elasticity = columns.Elasticity;
        for (var t = 0; t < periods; t++)
        {
            var all = 0.0;
            foreach (var arc in group.Arcs)
            {
                var (pay, readiness) = (elasticity[arc.Setup + t], arc.Limit is null ? Tuning.SetupElasticity : Tuning.LimitedElasticity);
                (elasticity[arc.Setup + t], all) = (pay > 0 ? (float)(readiness / pay) : 0, all + pay);
            }

            if (group.Shared >= 0)
            {
                elasticity[group.Shared + t] = all > 0 ? (float)(Tuning.SharedElasticity / all) : 0;
            }
        }
    }

    public IEnumerable<int> Measure(List<Arc> arcs)
    {
        var laneVolumes = new double[graph.SharedCost.Length];
        foreach (var arc in arcs.OfType<OrderArc>().Where(arc => arc.Supply.SharedSetup >= 0))
        {
            laneVolumes[arc.Supply.SharedSetup] += arc.Volume;
        }

        foreach (var node in graph.Items.SelectMany(nodes => nodes).Where(node => node.Stock >= 0))
        {
            var (holding, orders) = (Mean(node.Point.HoldingCost), node.Arcs.OfType<OrderArc>().ToArray());
            double setup = 0, upstream = 0, added = 0, unit = 0;
            foreach (var arc in orders.Where(arc => arc.Volume > 0))
            {
                var shared = arc.Supply.SharedSetup is >= 0 and var s ? graph.SharedCost[s].Average() / laneVolumes[s] : 0;
                setup += ((Mean(arc.Supply.SetupCost) / arc.Volume) + shared) / (orders.Length * orders.Length);
                upstream += (arc.From?.Scale ?? 0) / orders.Length;
                added += Math.Max(0.3 * holding, holding - (arc.From is null ? 0 : Mean(arc.From.Point.HoldingCost))) / orders.Length;
                unit += Mean(arc.Supply.UnitCost) / orders.Length;
            }

            var longest = orders is [{ Limit: { } limit }] && node.Volume > 0 ? Math.Max(1, limit.Max() / node.Volume) : graph.Periods;
            var cycle = Cycles[node.Index] = setup > 0 ? Math.Clamp(Math.Sqrt(2 * setup / added), 1, Math.Min(longest, graph.Periods)) : 1;
            var scale = upstream + (setup / cycle) + (added * cycle / 2) + (0.02 * unit);
            node.Scale = scale > 0 ? Math.Clamp(scale, 1e-12, 1e18) : 1;
            yield return 300 * (1 + orders.Length);
        }
    }

    private static double Mean(Series series) => series.Given.Average();
}
