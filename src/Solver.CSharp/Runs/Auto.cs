using Hybrid.Layout;
using Hybrid.Mip;

namespace Hybrid.Runs;

/// <summary>The default method: the calendar search and the bound, with the MIP phases where they pay.</summary>
internal static class Auto
{
    /// <summary>Up to this many facility-periods, the MIP usually finishes a proof within seconds.</summary>
    private const int Small = 400;

    private const int OpeningRounds = 8;

    public static void Solve(Run run)
    {
        var small = run.Instance.Facilities.Count * run.Instance.Periods <= Small;
        if (Reduction.ToThreeLevels(run.Instance) is not { } reduction)
        {
            run.Note("The search covers up to three levels, so the MIP phases planned this network.");
            if (small)
            {
                MipPhases.Exact(run, run.Remaining * 0.7);
            }

            MipPhases.Solve(run);
            return;
        }

        var search = new SearchPhase(run, reduction);

        // The MIP phases are timed, so they have no part in a run that must be repeatable.
        if (run.Options.Iterations is { } rounds)
        {
            search.Continue(rounds, TimeSpan.Zero);
            run.Stopped = search.OutOfTime ? StopReason.TimeLimit : search.Rounds == rounds ? StopReason.WorkLimit : null;
            return;
        }

        search.Continue(OpeningRounds, TimeSpan.Zero);
        if (small && !run.ShouldStop)
        {
            MipPhases.Exact(run, run.Remaining * 0.7);
        }

        if (!run.ShouldStop && (!search.HasPlan || IsIrregular(search.ThreeLevels)))
        {
            search.Continue(int.MaxValue, run.Remaining * 0.6);
            MipPhases.Polish(run, run.Remaining * 0.9);
        }

        search.Continue(int.MaxValue, TimeSpan.Zero);
        run.Stopped = search.OutOfTime ? StopReason.TimeLimit : null;
    }

    /// <summary>Whether ordering as late as possible, which the search assumes, may be far from best.</summary>
    private static bool IsIrregular(ThreeLevels network) =>
        network.Plant.HasStorageLimit
        || RewardsEarlyOrders(network.Plant)
        || network.Warehouses.Concat(network.Retailers).Any(site => RewardsEarlyOrders(site) || HasOrderLimit(site));

    private static bool RewardsEarlyOrders(Site site) => OpenPeriods(site).SkipLast(1).Any(t => site.Rate(t) < 0);

    private static bool HasOrderLimit(Site site) => OpenPeriods(site).Any(t => site.Capacity(t) < site.Demand[^1]);

    private static IEnumerable<int> OpenPeriods(Site site) => Enumerable.Range(0, site.Setup.Length).Where(t => site.Capacity(t) > 0);
}
