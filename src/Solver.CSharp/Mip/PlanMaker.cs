using Hybrid.Flows;

namespace Hybrid.Mip;

/// <summary>Makes checked plans that keep a formulation's own rows.</summary>
internal sealed class PlanMaker(Formulation formulation)
{
    private Instance Instance => formulation.Instance;

    public Plan? Checked(Decisions? decisions, IEnumerable<KeyValuePair<string, double>> own) =>
        decisions is not null && Checker.Judge(Instance, decisions, bestEffort: false).Plan is { } plan
        && formulation.Costed(plan, own) is var costed && formulation.Allows(costed)
            ? costed
            : null;

    /// <summary>A flow is the quickest way to the best quantities, where there are no lots, shared limits or own costs.</summary>
    public Plan? ByFlow(Func<int, int, bool> open, bool repair, Func<bool> shouldStop) =>
        !Quantities.AreFlows(Instance.Network) || formulation.Own.AreMoreThanRows
            ? null
            : Checked(repair ? Quantities.Repair(Instance, open, shouldStop) : Quantities.Cheapest(Instance, open, shouldStop), []);
}
