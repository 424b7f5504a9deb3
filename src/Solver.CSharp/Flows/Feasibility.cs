namespace Hybrid.Flows;

/// <summary>Whether an instance has a plan. With every setup open, that is a flow problem.</summary>
/// <param name="Plan">A plan, however dear; null if none was found.</param>
/// <param name="Decided">False if it was stopped first.</param>
/// <param name="Flow">The flow with the least shortage and surplus, if it took one to decide.</param>
internal sealed record Feasibility(Plan? Plan, bool Decided, FlowNetwork? Flow)
{
    /// <summary>Ordering as late as possible settles most instances in linear time, and is tried even if time is up.</summary>
    public static Feasibility Decide(Instance instance, Func<bool> shouldStop)
    {
        var late = Rounding.DropNoise(instance, new LateChain(instance, null).ScheduleAll());
        if (Checker.Check(instance, late).Plan is { } plan)
        {
            return new Feasibility(plan, true, null);
        }

        return FlowNetwork.Build(instance, null, shouldStop, costed: false) is { } flow && MaximumFlow.Settle(flow, shouldStop)
            ? new Feasibility(Checker.Check(instance, flow.Orders()).Plan, true, flow)
            : new Feasibility(null, false, null);
    }
}
