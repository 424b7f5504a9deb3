using Hybrid.Flows;
using Hybrid.Infeasibility;
using Hybrid.Runs;

namespace Hybrid.Starts;

/// <summary>
/// The front of every run: a plan to improve on, or the reasons why there is none. With lots or shared limits it may find neither.
/// </summary>
internal static class FirstPlan
{
    /// <summary>The share of the remaining time that flows may take where they need not settle the matter.</summary>
    private const double FlowShare = 0.25;

    public static void Find(Run run)
    {
        var start = run.Options.Start is { } orders ? new StartPlan(run, orders) : null;
        if (start?.Take() == true)
        {
            return;
        }

        var decisive = Quantities.AreFlows(run.Instance.Network);
        var deadline = decisive ? TimeSpan.MaxValue : run.Elapsed + (run.Remaining * FlowShare);
        var feasibility = Feasibility.Decide(run.Instance, Stop);
        if (feasibility.Plan is { } plan)
        {
            run.Offer(plan, "first plan");
        }
        else if (feasibility.Flow is not null || !run.Instance.IsBasic)
        {
            run.Infeasibility = Proofs.Of(run.Instance, feasibility.Flow, run.Options.Freeze, Stop);
        }

        if (start is not null && run.Infeasibility is null && (run.Best is not null || !decisive))
        {
            run.Note(start.Outcome(start.Repair()));
        }

        // In auto the search runs in any case.
        if (run.Best is null && !decisive && run.Options.Method != Method.Auto && !run.ShouldStop)
        {
            AnnealingPhase.Construct(run);
        }

        bool Stop() => run.ShouldStop || run.Elapsed > deadline;
    }
}
