using Hybrid.Phases;
using Hybrid.Runs;

namespace Hybrid.Mip;

/// <summary>
/// The default method under a user's rows. The fast search plans without them, for as long as its best plan happens to keep
/// them; after that its plan is repaired, and improved by fix-and-optimize.
/// </summary>
internal static class OwnRowsSearch
{
    // The share of the time that the search has in any case.
    private const double SearchShare = 0.15;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    public static void Solve(Run run, Formulation formulation, Plan? first)
    {
        var plain = Search(run, formulation, first);
        run.Infeasibility = plain.Infeasibility;
        if (plain.Best is { } best && Suits(formulation, best))
        {
            plain.Result().Notes.ToList().ForEach(run.Note);
            run.Stopped = plain.Stopped;
        }
        else if (!run.ShouldStop)
        {
            var mip = run.Options.Mip;
            var anew = mip.PhaseOf(Method.Rffo);
            var phase = plain.Best is { } plan ? Repair.from(formulation, plan, mip.PhaseOf(Method.Fo), anew) : anew;
            MipPhases.Solve(run, formulation, phase);
        }
    }

    private static bool Suits(Formulation formulation, Plan plan) =>
        formulation.Costed(plan, []) is { OwnCost: 0 } costed && formulation.Allows(costed);

    private static Run Search(Run run, Formulation formulation, Plan? first)
    {
        using var enough = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        var assured = run.Remaining * SearchShare;
        Run? plain = null;
        plain = new Run(run.Instance, run.Options with { TimeLimit = run.Remaining }, Share, enough.Token);
        plain.Prove(run.Bound, "bound");
        if (first is not null)
        {
            plain.Offer(first, "first plan");
        }

        var search = Task.Factory.StartNew(
            () => Auto.Solve(plain), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([search], Poll) < 0)
        {
            if (run.ShouldStop || (plain.Elapsed > assured && plain.Best is { } best && !Suits(formulation, best)))
            {
                enough.Cancel();
            }
        }

        search.GetAwaiter().GetResult();
        return plain;

        // Rows only take plans away and own costs are not negative, so a bound without them holds with them.
        void Share(Improvement improvement)
        {
            run.Prove(plain!.Bound, improvement.Phase);
            if (plain.Best is { } best && best.Cost < (run.Best?.TotalCost ?? double.MaxValue)
                && formulation.Costed(best, []) is var costed && formulation.Allows(costed))
            {
                run.Offer(costed, improvement.Phase);
            }
        }
    }
}
