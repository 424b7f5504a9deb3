using System.Diagnostics;
using Hybrid.Bounds;

namespace Hybrid.Runs;

/// <summary>What the phases of one run share: the clock, the best plan and the best bound. Safe on any thread.</summary>
internal sealed class Run(Instance instance, SolveOptions options, Action<Improvement>? progress, CancellationToken cancellation)
{
    private const double OptimalGap = 1e-6;

    /// <summary>A bound this far above a checked plan is more than a solver's tolerance: it is a bug.</summary>
    private const double FalseBound = 1e-4;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly List<Improvement> _history = [];
    private readonly List<string> _notes = [];
    private bool _refuted;

    /// <summary>Set by the tests. Otherwise a run with a false bound goes on, and reports none.</summary>
    public static bool ThrowsOnFalseBound { get; set; }

    public Instance Instance => instance;

    public SolveOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public Plan? Best { get; private set; }

    /// <summary>No cost is negative, so 0 holds from the start.</summary>
    public double Bound { get; private set; }

    /// <summary>The phases raise it in turn, one thread at a time.</summary>
    public NetworkBound NetworkBound => field ??= new(instance.Network);

    /// <summary>Set by a phase that knows better than the clock why it stopped.</summary>
    public StopReason? Stopped { get; set; }

    /// <summary>Set only with proof that no plan exists.</summary>
    public IReadOnlyList<string>? Infeasibility { get; set; }

    public double? RelaxAndFixCost { get; set; }

    public int Rounds { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public TimeSpan Remaining => options.TimeLimit - Elapsed;

    public bool GapReached => Best is { } best && 100 * SolveResult.RelativeGap(best.TotalCost, Bound) <= options.GapPercent;

    /// <summary>How long the run goes on without a plan.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.MaxValue;

    /// <summary>Whether a phase has been told to stop for want of a plan.</summary>
    public bool LostPatience { get; private set; }

    public bool ShouldStop =>
        cancellation.IsCancellationRequested || Remaining <= TimeSpan.Zero || GapReached || Infeasibility is not null || GivesUp();

    public static SolveStatus StatusOf(Plan plan, double bound) =>
        SolveResult.RelativeGap(plan.TotalCost, bound) <= OptimalGap ? SolveStatus.Optimal : SolveStatus.Feasible;

    /// <summary>Checks the orders and keeps them if they are the best so far. Returns null if they break a rule.</summary>
    public Plan? Offer(double[][] orders, string phase)
    {
        var plan = Checker.Check(instance, orders).Plan;
        if (plan is not null)
        {
            Offer(plan, phase);
        }

        return plan;
    }

    /// <summary>The same for orders with their own backlog and lost sales.</summary>
    public Plan? Offer(Decisions decisions, string phase)
    {
        var plan = Checker.Judge(instance, decisions, bestEffort: false).Plan;
        if (plan is not null)
        {
            Offer(plan, phase);
        }

        return plan;
    }

    public void Offer(Plan plan, string phase)
    {
        lock (_gate)
        {
            if (Best is null || plan.TotalCost < Best.TotalCost * (1 - 1e-12))
            {
                Best = plan;
                Record(phase);
            }
        }
    }

    /// <summary>Keeps a proven lower bound on the cost of every plan, if it is the best so far.</summary>
    public void Prove(double bound, string phase)
    {
        lock (_gate)
        {
            if (bound > Bound && !_refuted)
            {
                Bound = bound;
                Record(phase);
            }
        }
    }

    public void Note(string sentence)
    {
        lock (_gate)
        {
            _notes.Add(sentence);
        }
    }

    public SolveResult Result()
    {
        lock (_gate)
        {
            var status = Best is { } best ? StatusOf(best, Bound) : Infeasibility is null ? SolveStatus.NoPlan : SolveStatus.Infeasible;
            return new SolveResult(instance, options)
            {
                Status = status,
                StopReason = GapReached ? StopReason.GapReached
                    : cancellation.IsCancellationRequested ? StopReason.Interrupted
                    : Stopped ?? (Remaining <= TimeSpan.Zero ? StopReason.TimeLimit : StopReason.Completed),
                Plan = Best,
                LowerBound = status == SolveStatus.Infeasible || _refuted ? null : ShownBound,
                Elapsed = Elapsed,
                History = [.. _history],
                Notes = [.. _notes],
                Explanation = status == SolveStatus.Infeasible ? Infeasibility ?? [] : [],
                RelaxAndFixCost = RelaxAndFixCost,
                Rounds = Rounds,
            };
        }
    }

    // The checker forgives rounding noise, so a plan can cost a hair less than an exact bound.
    private double ShownBound => Math.Min(Bound, Best?.TotalCost ?? Bound);

    private bool GivesUp() => Best is null && Elapsed > Patience && (LostPatience = true);

    private void Record(string phase)
    {
        if (Best is { } best && Bound > best.TotalCost + (FalseBound * (1 + best.TotalCost)))
        {
            var fault = FormattableString.Invariant($"A bound of {Bound} lay above a checked plan that costs {best.TotalCost}");
            (Bound, _refuted) = (0, true);
            _notes.Add($"{fault}, so no bound is reported. This is a bug in Hybrid; the plan is not affected.");
            if (ThrowsOnFalseBound)
            {
                throw new InvalidOperationException(fault);
            }
        }

        var improvement = new Improvement(Elapsed.TotalSeconds, phase, Best?.TotalCost, ShownBound);
        _history.Add(improvement);
        progress?.Invoke(improvement);
    }
}
