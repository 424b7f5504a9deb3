namespace Hybrid.Flows;

/// <summary>The best quantities for given setups. Whatever is returned passes the checker.</summary>
internal static class Quantities
{
    /// <summary>
    /// The orders with the least holding and unit cost that are placed only where <paramref name="open"/> holds for the facility
    /// and period, or are firm. Null if there are none, or if it was stopped first.
    /// </summary>
    public static Decisions? Cheapest(Instance instance, Func<int, int, bool> open, Func<bool> shouldStop) =>
        instance.IsBasic ? Solve(FlowNetwork.Build(instance, open, shouldStop, costed: true), shouldStop) : null;

    /// <summary>
    /// Like <see cref="Cheapest"/>, but it first opens the setups that take the least quantity to make a plan possible.
    /// Null only if the instance is infeasible, or if it was stopped first.
    /// </summary>
    public static Decisions? Repair(Instance instance, Func<int, int, bool> open, Func<bool> shouldStop)
    {
        if (!instance.IsBasic || Solve(FlowNetwork.Build(instance, open, shouldStop, costed: true, mayOpen: true), shouldStop) is not { Orders: var orders } found)
        {
            return null;
        }

        var opened = Enumerable.Range(0, orders.Length).Any(i => Enumerable.Range(0, instance.Periods)
            .Any(t => orders[i][t] > 0 && !open(i, t) && double.IsNaN(instance.Facilities[i].FirmOrders[t])));
        return opened ? Cheapest(instance, (i, t) => orders[i][t] > 0 || open(i, t), shouldStop) ?? found : found;
    }

    /// <summary>The same for the setups of a plan. Null if it was stopped first.</summary>
    public static Decisions? Improve(Plan plan, Func<bool> shouldStop) =>
        Cheapest(plan.Instance, (s, t) => plan.OrderTable[s][t] > 0, shouldStop);

    private static Decisions? Solve(FlowNetwork? network, Func<bool> shouldStop) =>
        network is not null && network.Minimise(shouldStop) ? Checker.Check(network.Instance, network.Orders()).Plan?.Decisions : null;
}
