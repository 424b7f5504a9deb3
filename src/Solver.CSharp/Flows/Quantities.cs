using Hybrid.Resolved;
using Hybrid.Transforms;

namespace Hybrid.Flows;

/// <summary>
/// The best quantities for given setups, as a flow for each item. Whatever is returned passes the checker.
/// Null proves that there are none only where <see cref="AreFlows"/> holds, and if it was not stopped.
/// </summary>
internal static class Quantities
{
    /// <summary>Whether no lot and no shared limit stands between the items' flows and a plan.</summary>
    public static bool AreFlows(Network network) => network.SharedLimits.Length == 0 && !HasLots(network);

    public static bool HasLots(Network network) => network.Supplies.Any(s => !s.MinOrder.IsAlways(0) || !s.OrderMultiple.IsAlways(0));

    /// <summary>
    /// The decisions with the least cost, setups aside, whose orders are placed only where <paramref name="open"/> holds for the
    /// supply and period, or are firm.
    /// </summary>
    public static Decisions? Cheapest(Instance instance, Func<int, int, bool> open, Func<bool> shouldStop) =>
        Solve(instance, open, mayOpen: false, shouldStop);

    /// <summary>Like <see cref="Cheapest"/>, but it first opens the setups that take the least quantity to make a plan possible.</summary>
    public static Decisions? Repair(Instance instance, Func<int, int, bool> open, Func<bool> shouldStop)
    {
        if (Solve(instance, open, mayOpen: true, shouldStop) is not { Orders: var orders } found)
        {
            return null;
        }

        var opened = Enumerable.Range(0, orders.Length).Any(s => Enumerable.Range(0, instance.Periods)
            .Any(t => orders[s][t] > 0 && !open(s, t) && double.IsNaN(instance.Network.Supplies[s].FirmOrders[t])));
        return opened ? Cheapest(instance, (s, t) => orders[s][t] > 0 || open(s, t), shouldStop) ?? found : found;
    }

    /// <summary>
    /// Quantities for a plan's setups that cost no more than its own, under any lots and shared limits. If it is stopped, it gives
    /// what it has gained so far.
    /// </summary>
    public static Decisions? Improve(Plan plan, Func<bool> shouldStop) =>
        Checker.Judge(plan.Instance, new ItemRound(plan).Run(shouldStop), bestEffort: false).Plan is { } better && better.Cost <= plan.Cost
            ? better.Decisions
            : plan.Decisions;

    /// <summary>The rules of one item with every shared limit to itself, for setups given by supply.</summary>
    public static FlowRules RulesOf(Network network, int item, Func<int, int, bool>? open, bool inSpace) =>
        new(OneItem.alone(network, item, inSpace))
        {
            Open = open is null || network.Items == 1 ? open : (lane, t) => open((lane * network.Items) + item, t),
        };

    /// <summary>The decisions of each item's flow, side by side and unchecked. Null if an item has none.</summary>
    public static Decisions? Join(Network network, Func<int, FlowNetwork?> flowOf)
    {
        var whole = new Decisions(
            new double[network.Supplies.Length][], new double[network.Points.Length][], new double[network.Points.Length][]);
        for (var k = 0; k < network.Items; k++)
        {
            if (flowOf(k) is not { } flow)
            {
                return null;
            }

            Place(flow.Decisions(), whole, k, network.Items);
        }

        return whole;
    }

    /// <summary>Puts one item's rows among those of all.</summary>
    public static void Place(Decisions part, Decisions whole, int item, int items)
    {
        foreach (var (from, to) in new[] { (part.Orders, whole.Orders), (part.Backlog, whole.Backlog), (part.Lost, whole.Lost) })
        {
            for (var row = 0; row < from.Length; row++)
            {
                to[(row * items) + item] = from[row];
            }
        }
    }

    private static Decisions? Solve(Instance instance, Func<int, int, bool> open, bool mayOpen, Func<bool> shouldStop)
    {
        var decisions = Join(instance.Network, k =>
        {
            var rules = RulesOf(instance.Network, k, open, inSpace: true) with { Costed = true, MayOpen = mayOpen };
            return FlowNetwork.Build(rules, shouldStop) is { } flow && flow.Minimise(shouldStop) ? flow : null;
        });
        return decisions is null ? null : Checker.Judge(instance, decisions, bestEffort: false).Plan?.Decisions;
    }
}
