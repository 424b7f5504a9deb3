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
        var small = run.Instance.Network.Supplies.Length * run.Instance.Periods <= Small;
        var reduction = run.Instance.IsBasic ? Reduction.ToThreeLevels(run.Instance) : null;
        var search = reduction is null ? null : new SearchPhase(run, reduction);

        // The MIP phases are timed, so they have no part in a run that must be repeatable.
        if (run.Options.Iterations is { } rounds)
        {
            if (search is null)
            {
                new Race(run).Repeatably(new AnnealingPhase(run, polishing: false), rounds);
                return;
            }

            search.Continue(rounds, TimeSpan.Zero);
            run.Stopped = search.OutOfTime ? StopReason.TimeLimit : search.Rounds == rounds ? StopReason.WorkLimit : null;
            return;
        }

        search?.Continue(OpeningRounds, TimeSpan.Zero);
        if (small && !run.ShouldStop)
        {
            if (search is null)
            {
                AnnealingPhase.Construct(run);
            }

            MipPhases.Exact(run, run.Remaining * 0.7);
        }

        if (search is not null && search.HasPlan && !IsIrregular(search.ThreeLevels))
        {
            search.Continue(int.MaxValue, TimeSpan.Zero);
            run.Stopped = search.OutOfTime ? StopReason.TimeLimit : null;
        }
        else if (!run.ShouldStop)
        {
            search?.Continue(int.MaxValue, run.Remaining * 0.7);
            new Race(run).Until(new AnnealingPhase(run, polishing: search?.HasPlan ?? false), run.Remaining * 0.02);
        }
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
