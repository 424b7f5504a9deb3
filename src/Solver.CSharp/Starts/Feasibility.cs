using Hybrid.Flows;
using Hybrid.Transforms;

namespace Hybrid.Starts;

/// <summary>Looks for any plan, without a MIP. Where <see cref="Quantities.AreFlows"/> holds, it finds one if there is one.</summary>
/// <param name="Plan">A plan, however dear; null if none was found.</param>
/// <param name="Flow">The only item's flow with the least shortage and surplus, if it took one to decide.</param>
internal sealed record Feasibility(Plan? Plan, FlowNetwork? Flow)
{
    /// <summary>Ordering as late as possible settles most instances in linear time, and is tried even if time is up.</summary>
    public static Feasibility Decide(Instance instance, Func<bool> shouldStop)
    {
        var network = instance.Network;
        if (Late(instance) is { } plan)
        {
            return new Feasibility(plan, null);
        }

        FlowNetwork? flow = null;
        var decisions = network.Items > 1 && Quantities.HasLots(network)
            ? null
            : Quantities.Join(network, k => flow = MaximumFlow.Of(OneItem.alone(network, k, inSpace: true), shouldStop));
        return new Feasibility(
            decisions is null ? null : Checker.Judge(instance, decisions, bestEffort: false).Plan,
            network.Items == 1 ? flow : null);
    }

    private static Plan? Late(Instance instance)
    {
        var network = instance.Network;
        if (instance.IsBasic)
        {
            return Checker.Check(instance, Rounding.DropNoise(network, new LateChain(new FlowRules(network)).ScheduleAll())).Plan;
        }

        var mayGiveUp = network.Points.Any(p =>
            !p.LostSaleCost.IsAlways(double.PositiveInfinity) || !p.BelowSafetyCost.IsAlways(double.PositiveInfinity));
        return Checker.Check(instance, new LateLots(network).Orders()).Plan
            ?? (mayGiveUp ? Checker.Check(instance, new LateLots(network) { Bare = true }.Orders()).Plan : null);
    }
}
