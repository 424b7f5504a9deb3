using Hybrid.Flows;
using Hybrid.Mip;
using Hybrid.Resolved;
using Hybrid.Runs;

namespace Hybrid.BestEffort;

/// <summary>
/// Looks for the plan that falls short the least, after a run has found none that keeps every rule. Flows and, on a small instance,
/// MIPs put the shortfalls first exactly. The run's own method does the rest: with a price on each shortfall until they
/// are the least, and then within the <see cref="Concession"/> of the best plan.
/// </summary>
internal sealed class LenientRun
{
    // Shares of the time that remains.
    private const double FlowShare = 0.25;
    private const double MipShare = 0.5;
    private const double PricedShare = 0.7;
    private const double LastFlowShare = 0.05;

    /// <summary>Up to this many lane-item-periods, the MIPs are worth their share.</summary>
    private const int Small = 800;

    private readonly Run _strict;
    private readonly Steps _steps;
    private readonly Instance _lenient;
    private Run? _run;
    private Plan? _seen;

    public LenientRun(Run strict, Steps steps, Action<Improvement>? progress)
    {
        (_strict, _steps, Standing, Prices) = (strict, steps, new Standing(strict, progress), BestEffort.Prices.For(strict.Instance));
        _lenient = strict.Instance.Lenient(Prices);
    }

    public Leniency Prices { get; }

    public Standing Standing { get; }

    private Network Network => _strict.Instance.Network;

    /// <summary>Fills <see cref="Standing"/>. The result says how the work ended; its plan and bound hold penalties.</summary>
    public SolveResult Solve(TimeSpan budget)
    {
        var (started, until, isFlow) = (_strict.Elapsed, _strict.Elapsed + budget, Quantities.AreFlows(Network));
        var least = ShortfallFlows.Least(Network, () => IsPast(started + (budget * FlowShare)));
        var reserve = isFlow && least is not null ? (budget * LastFlowShare) + (_strict.Elapsed - started) : TimeSpan.Zero;

        // A caller's rows may count demand or stock, so no concession is made under them.
        var priced = (until - _strict.Elapsed - reserve) * (_steps.Own is null ? PricedShare : 1);
        var options = _strict.Options with { TimeLimit = priced, GapPercent = 0, BestEffort = false };

        // The priced run's gap is one of penalties, so it is stopped from here.
        using var done = CancellationTokenSource.CreateLinkedTokenSource(_strict.Cancellation);
        var run = _run = new Run(_lenient, options, improvement => Hear(improvement.Phase, done), done.Token);
        Standing.ProveCost(totals =>
            (run.Bound * (1 - 1e-12)) - (Prices.DroppedCost * totals.Dropped) - (Prices.StockCost * totals.Outside));
        _steps.Begin(run);
        if (least is var (floor, decisions) && run.Infeasibility is null)
        {
            Standing.ProveShortfalls(floor);
            Offer(decisions, [], "least shortfall");
        }

        SolveStages(run);
        if (!Standing.GapReached && !run.ShouldStop && !(Standing.IsLeast && _steps.Own is null))
        {
            _steps.Improve(run);
        }

        var result = run.Result();
        if (!Standing.GapReached && _steps.Own is null && Standing.Best is { } best && !IsPast(until - reserve))
        {
            var within = ImproveWithin(new Concession(best), until - reserve);
            var stop = within.StopReason == StopReason.GapReached ? StopReason.Completed : within.StopReason;
            result = result with { StopReason = stop, Notes = [.. result.Notes.Union(within.Notes)], Rounds = within.Rounds };
        }

        if (isFlow && !Standing.GapReached && Standing.Best is { } found
            && ShortfallFlows.Near(Network, found.OrderTable, () => IsPast(until)) is { } near)
        {
            Offer(near, [], "flow");
        }

        return result;
    }

    // Its bound holds only where the shortfalls stay in their places, so it is not kept.
    private SolveResult ImproveWithin(Concession concession, TimeSpan until)
    {
        var options = _strict.Options with { TimeLimit = until - _strict.Elapsed, BestEffort = false, Start = null, Freeze = 0 };
        (Run? run, Plan? seen) = (null, null);
        run = new Run(concession.Instance, options, HearWithin, _strict.Cancellation);
        if (run.Offer(concession.Start, "first plan") is not null && !run.ShouldStop)
        {
            _steps.Improve(run);
        }

        return run.Result();

        void HearWithin(Improvement improvement)
        {
            if (run!.Best is { } best && !ReferenceEquals(best, seen))
            {
                Standing.Offer(concession.Restore(seen = best), best.Own, improvement.Phase);
            }
        }
    }

    private bool IsPast(TimeSpan deadline) => _strict.Cancellation.IsCancellationRequested || _strict.Elapsed > deadline;

    // The MIPs are timed, so they have no part in a run that must be repeatable, unless it has no plan without them.
    private void SolveStages(Run run)
    {
        var repeatable = run.Options is { Method: Method.Auto, Iterations: not null } && run.Best is not null;
        if (_lenient.SupplyCount * _lenient.Periods > Small || repeatable || run.ShouldStop || !MipPhases.Available(run))
        {
            return;
        }

        var free = _strict.Instance.Lenient(new Leniency(0, 0));
        var formulation = _steps.Own?.WithInstance(free) ?? run.Options.Mip.Formulate(free);
        var stages = new StagedMip(_strict, formulation, Standing, (decisions, own) => Offer(decisions, own, StagedMip.Phase));
        Watchdog.Run(run.Remaining * MipShare, () => run.ShouldStop && !Standing.GapReached, stages.Solve);
        run.Infeasibility = stages.ProvedNoPlan ? [] : null;
    }

    private void Offer(Decisions decisions, IEnumerable<KeyValuePair<string, double>> own, string phase)
    {
        var plan = _steps.Own is null
            ? Checker.Judge(_lenient, decisions, bestEffort: false).Plan
            : new PlanMaker(_steps.Own.WithInstance(_lenient)).Checked(decisions, own);
        if (plan is not null)
        {
            Standing.Offer(decisions, plan.Own, phase);
            _run!.Offer(_seen = plan, phase);
        }
    }

    private void Hear(string phase, CancellationTokenSource done)
    {
        if (_run!.Best is { } best && !ReferenceEquals(best, _seen))
        {
            Standing.Offer((_seen = best).Decisions, best.Own, phase);
        }

        Standing.Record(phase);
        if (Standing.GapReached)
        {
            done.Cancel();
        }
    }
}
