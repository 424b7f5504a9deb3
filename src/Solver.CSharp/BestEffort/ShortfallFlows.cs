using Hybrid.Flows;
using Hybrid.Resolved;

namespace Hybrid.BestEffort;

/// <summary>Flows that put shortfalls before any cost. Without lots and shared limits they are plans that fall short the least.</summary>
internal static class ShortfallFlows
{
    /// <summary>
    /// Each item's least shortfalls, with every setup open and every lane to itself. No plan falls short less than their sum.
    /// The decisions are not checked. Null if it was stopped first.
    /// </summary>
    public static (Totals Floor, Decisions Decisions)? Least(Network network, Func<bool> shouldStop)
    {
        var floor = default(Totals);
        var decisions = Quantities.Join(network, k =>
        {
            var flow = Solve(Quantities.RulesOf(network, k, null, inSpace: false), shouldStop);
            var (dropped, outside) = flow?.Shortfalls() ?? default;
            floor = new Totals(floor.Dropped + dropped, floor.Outside + outside);
            return flow;
        });
        return decisions is null ? null : (floor, decisions);
    }

    /// <summary>The same shortfalls at the least cost, with as little as possible ordered outside these orders' setups.</summary>
    public static Decisions? Near(Network network, double[][] orders, Func<bool> shouldStop) => Quantities.Join(network, k => Solve(
        Quantities.RulesOf(network, k, (s, t) => orders[s][t] > 0, inSpace: false) with { Costed = true, MayOpen = true }, shouldStop));

    private static FlowNetwork? Solve(FlowRules rules, Func<bool> shouldStop) =>
        FlowNetwork.Build(rules with { BestEffort = true }, shouldStop) is { } flow && flow.Minimise(shouldStop) ? flow : null;
}
