namespace Hybrid.Flows;

/// <summary>The best quantities for given setups. Whatever is returned passes the checker.</summary>
internal static class Quantities
{
    /// <summary>
    /// The orders with the least holding and unit cost that are placed only where <paramref name="open"/> holds for the facility
    /// and period, or are firm. Null if there are none, or if it was stopped first.
    /// </summary>
    public static double[][]? Cheapest(Instance instance, Func<int, int, bool> open, Func<bool> shouldStop) =>
        Solve(FlowNetwork.Build(instance, open, shouldStop, costed: true), shouldStop);

    /// <summary>
    /// Like <see cref="Cheapest"/>, but it first opens the setups that take the least quantity to make a plan possible.
    /// Null only if the instance is infeasible, or if it was stopped first.
    /// </summary>
    public static double[][]? Repair(Instance instance, Func<int, int, bool> open, Func<bool> shouldStop)
    {
        if (Solve(FlowNetwork.Build(instance, open, shouldStop, costed: true, mayOpen: true), shouldStop) is not { } orders)
        {
            return null;
        }

        var opened = Enumerable.Range(0, orders.Length).Any(i => Enumerable.Range(0, instance.Periods)
            .Any(t => orders[i][t] > 0 && !open(i, t) && double.IsNaN(instance.Facilities[i].FirmOrders[t])));
        return opened ? Cheapest(instance, (i, t) => orders[i][t] > 0 || open(i, t), shouldStop) ?? orders : orders;
    }

    private static double[][]? Solve(FlowNetwork? network, Func<bool> shouldStop) =>
        network is not null && network.Minimise(shouldStop) ? Checker.Check(network.Instance, network.Orders()).Plan?.OrderTable : null;
}
