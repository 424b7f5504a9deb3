using Hybrid.Mip;
using Hybrid.Sourcing;

namespace Hybrid.Runs;

/// <summary>The default method: which search serves which instance, and when the MIP joins it. docs/search.md has the table.</summary>
internal static class Auto
{
    /// <summary>Up to so many setups and orders, the MIP usually finishes a proof within seconds.</summary>
    private const int FewSetups = 400;
    private const int FewOrders = 2000;

    private const int OpeningRounds = 8;

    /// <summary>The share of the time for the three-level search, where the annealer must follow it.</summary>
    private static readonly double SpecialistShare = Annealer.Tuning.E("SPEC", 0.3);

    private const double MipShare = 0.7;

    public static void Solve(Run run)
    {
        var specialist = SearchPhase.For(run);
        if (run.Options.Iterations is { } rounds)
        {
            Repeatably(run, specialist, rounds);
            return;
        }

        specialist?.Continue(OpeningRounds, TimeSpan.Zero);
        if (specialist is { HasPlan: true, Suffices: true })
        {
            if (IsSmall(run))
            {
                MipPhases.Exact(run, run.Remaining * MipShare);
            }

            specialist.Continue(int.MaxValue, TimeSpan.Zero);
            run.Stopped = specialist.OutOfTime ? StopReason.TimeLimit : null;
            return;
        }

        if (!IsSmall(run))
        {
            specialist?.Continue(int.MaxValue, run.Remaining * (1 - SpecialistShare));
        }

        if (!run.ShouldStop)
        {
            new Race(run).Until(General(run, specialist), IsSmall(run));
        }
    }

    // The MIP is timed, so it has no part in a run that must be repeatable.
    private static void Repeatably(Run run, SearchPhase? specialist, int rounds)
    {
        specialist?.Continue(rounds, TimeSpan.Zero);
        if (specialist is { HasPlan: true, Suffices: true })
        {
            run.Stopped = specialist.OutOfTime ? StopReason.TimeLimit : specialist.Rounds == rounds ? StopReason.WorkLimit : null;
        }
        else if (!run.ShouldStop)
        {
            new Race(run).Repeatably(General(run, specialist), rounds);
        }
    }

    private static ISearch General(Run run, SearchPhase? specialist) =>
        Market.Describes(run.Instance.Network) && new Market(run.Instance.Network, run.Options.Threads, () => run.ShouldStop) is { IsComplete: true } market
            ? new SourcingPhase(run, market)
            : new AnnealingPhase(run, polishing: specialist is { HasPlan: true });

    private static bool IsSmall(Run run)
    {
        var (network, periods) = (run.Instance.Network, run.Instance.Periods);
        return network.Supplies.Length * periods <= FewOrders && periods * network.Supplies.Count(supply =>
            supply.From < 0 || supply.SharedSetup >= 0 || !supply.SetupCost.IsAlways(0) || run.Instance.IsBasic) <= FewSetups;
    }
}
