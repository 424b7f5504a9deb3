using Hybrid.Sourcing;

namespace Hybrid.Runs;

/// <summary>The default method: which search serves which instance, and when the MIP joins it. docs/search.md has the table.</summary>
internal static class Auto
{
    /// <summary>Up to so many setups and orders, the MIP usually finishes a proof within seconds.</summary>
    private const int FewSetups = 400;
    private const int FewOrders = 2000;

    private const int OpeningRounds = 8;

    // The annealer's turns, as shares of the time, and the gain in its trial that lets it keep the rest.
    private const double TrialFrom = 0.27;
    private const double TrialUntil = 0.35;
    private const double FinishFrom = 0.82;
    private const double TellingGain = 0.002;

    /// <summary>In less time than this, the annealer's turn would go on compiling it.</summary>
    private static readonly TimeSpan ShortestForTurns = TimeSpan.FromSeconds(2);

    public static void Solve(Run run)
    {
        var specialist = SearchPhase.For(run);
        if (run.Options.Iterations is { } rounds)
        {
            Repeatably(run, specialist, rounds);
            return;
        }

        specialist?.Continue(OpeningRounds, TimeSpan.Zero);
        var (race, small, span) = (new Race(run), IsSmall(run), run.Remaining);
        if (specialist is { HasPlan: true } && !small)
        {
            TakeTurns(run, specialist, race, span);
        }
        else if (!run.ShouldStop)
        {
            race.Until(General(run, specialist), TimeSpan.Zero, small);
        }
    }

    /// <summary>
    /// The three-level search leads, and the annealer finishes. It takes over sooner if a trial shows that it gains more.
    /// </summary>
    private static void TakeTurns(Run run, SearchPhase specialist, Race race, TimeSpan span)
    {
        void Anneal(double until)
        {
            if (!run.ShouldStop)
            {
                race.Until(new AnnealingPhase(run, polishing: true), span * (1 - until), small: false);
            }
        }

        if (specialist.Suffices && span < ShortestForTurns)
        {
            specialist.Continue(int.MaxValue, TimeSpan.Zero);
            run.Stopped = specialist.OutOfTime ? StopReason.TimeLimit : null;
            return;
        }

        if (!specialist.Suffices)
        {
            specialist.Continue(int.MaxValue, span * (1 - TrialFrom));
            var before = run.Best?.Cost;
            Anneal(until: TrialUntil);
            if (run.Best?.Cost < before * (1 - TellingGain))
            {
                Anneal(until: 1);
                return;
            }
        }

        specialist.Continue(int.MaxValue, span * (1 - FinishFrom));
        Anneal(until: 1);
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
        Market.Describes(run.Instance.Network)
            && new Market(run.Instance.Network, run.Options.Threads, () => run.ShouldStop) is { IsComplete: true } market
            ? new SourcingPhase(run, market)
            : new AnnealingPhase(run, polishing: specialist is { HasPlan: true });

    private static bool IsSmall(Run run)
    {
        var (network, periods) = (run.Instance.Network, run.Instance.Periods);
        return network.Supplies.Length * periods <= FewOrders && periods * network.Supplies.Count(supply =>
            supply.From < 0 || supply.SharedSetup >= 0 || !supply.SetupCost.IsAlways(0) || run.Instance.IsBasic) <= FewSetups;
    }
}
