using Hybrid.Resolved;

namespace Hybrid.Annealer;

/// <summary>The sizes of a network's quantities and costs. Temperatures and penalties are multiples of them.</summary>
internal static class GraphScales
{
    /// <summary>The holding cost where the demand is, but no less than a share of what setups would cost a unit.</summary>
    public static double Price(Network network)
    {
        var (volume, holding, setups) = (0.0, 0.0, 0.0);
        foreach (var point in network.Points)
        {
            var demand = Mean(point.Demand.Given);
            volume += demand * Weight(point.Size);
            holding += demand * Mean(point.HoldingCost.Given);
            setups += demand > 0 || point.Outflows.Length > 0 ? Mean(network.Supplies[point.Supplies[0]].SetupCost.Given) : 0;
        }

        setups += network.SharedSetups.Sum(shared => Mean(shared.Cost.Given));
        return Math.Max(holding, 0.1 * setups) / volume is > 0 and < double.PositiveInfinity and var price ? price : 1;
    }

    public static void Measure(Graph graph)
    {
        var volumes = graph.Shared.ToDictionary(limit => limit, _ => (Used: 0.0, Worth: 0.0));
        void Count(Limit? limit, double used, double worth)
        {
            if (limit is not null)
            {
                volumes[limit] = (volumes[limit].Used + used, volumes[limit].Worth + worth);
            }
        }

        foreach (var node in Enumerable.Reverse(graph.Nodes))
        {
            var own = Math.Max(Mean(node.Demand), (node.Need.Sum(need => Math.Max(0, need)) + node.Safety.Max()) / graph.Periods);
            node.Flow = own + node.Customers.Sum(link => link.To.Flow / link.To.Links.Length);
            node.Leaves = node.IsLeaf ? 1 : Math.Min(graph.Nodes.Length, node.Customers.Sum(link => link.To.Leaves));
            node.Tolerance = 1e-9 + (1e-11 * graph.Periods * node.Flow);
            node.Due = Due(node, graph.Periods);
            var price = graph.Price * Weight(node.Size);
            node.Stake = Math.Max(node.Links.Min(link => Mean(link.Setup)), 0.05 * price * node.Flow);
            Scale(node.Shortage, price, node.Flow, node.Tolerance);
            Scale(node.Ceiling, price, node.Flow, node.Tolerance);
            Count(node.Space, node.Size * node.Flow, price * node.Flow);
            Array.ForEach(node.Links, link => Count(link.Load, (link.Use[^1] * node.Flow) + (link.SetupTime[^1] / 2), price * node.Flow));
        }

        foreach (var (limit, (used, worth)) in volumes)
        {
            Scale(limit, used > 0 && worth > 0 ? worth / used : graph.Price, used, 1e-9 + (1e-11 * graph.Periods * used));
        }
    }

    /// <summary>Items that share no setup move apart, so their stakes add up as errors do.</summary>
    public static double JointStake(Node[] items) => items[0].Links[0].Joint is { } joint
        ? joint.Cost[^1] + items.Sum(node => node.Links[0].Setup[^1])
        : items.Sum(node => node.Stake) / Math.Sqrt(items.Length);

    private static double[] Due(Node node, int periods)
    {
        var (due, used) = (new double[periods], -node.Opening);
        for (var t = 0; t < periods; t++)
        {
            used += node.Need[t] - (node.Lose is { } lose && double.IsFinite(lose[t]) ? node.Demand[t] : 0);
            due[t] = node.IsLeaf && double.IsFinite(node.Owe[t]) ? 0 : used + node.Low[t];
            foreach (var link in node.Customers)
            {
                due[t] += link.To.Links.Length == 1 ? link.To.Due[Math.Min(t + link.Lead, periods - 1)] : 0;
            }

            due[t] = Math.Max(due[t], t == 0 ? 0 : due[t - 1]);
        }

        for (var t = periods - 1; t > 0 && node.IsCapacitated; t--)
        {
            due[t - 1] = Math.Max(due[t - 1], due[t] - node.Links.Sum(link => link.Most[t]));
        }

        return due;
    }

    private static void Scale(Limit? limit, double price, double flow, double tolerance)
    {
        if (limit is not null)
        {
            (limit.Price, limit.Slope, limit.Tolerance) = (price, price / (flow > 0 ? flow : 1), tolerance);
        }
    }

    private static double Weight(double size) => size > 0 ? size : 1;

    private static double Mean(double[] values) => values.Average();
}
