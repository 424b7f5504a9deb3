using Hybrid.Runs;

namespace Hybrid.BestEffort;

/// <summary>The plan that falls short the least so far, and what is proven about it. No penalty shows here. Safe on any thread.</summary>
/// <param name="strict">The run that found no plan, for its instance and its clock.</param>
/// <param name="progress">Called at each improvement.</param>
internal sealed class Standing(Run strict, Action<Improvement>? progress)
{
    private readonly Lock _gate = new();
    private readonly List<Improvement> _history = [];
    private readonly List<Func<Totals, double>> _bounds = [];
    private Totals _floor;

    public Plan? Best { get; private set; }

    /// <summary>The shortfalls of the best plan.</summary>
    public Totals Totals { get; private set; }

    public bool DropsLeast => Best is not null && !Totals.Below(_floor.Dropped, Totals.Dropped);

    public bool IsLeast => Best is not null && !_floor.IsBelow(Totals);

    /// <summary>No plan whose shortfalls are within the best plan's costs less. Null if nothing is proven.</summary>
    public double? Bound
    {
        get
        {
            lock (_gate)
            {
                var bound = _bounds.Select(costWithin => costWithin(Totals)).Append(0).Max();
                return Best is not null && (bound > 0 || Best.TotalCost == 0) ? Math.Min(bound, Best.TotalCost) : null;
            }
        }
    }

    public bool GapReached =>
        IsLeast && Bound is { } bound && 100 * SolveResult.RelativeGap(Best!.TotalCost, bound) <= strict.Options.GapPercent;

    public IReadOnlyList<Improvement> History
    {
        get
        {
            lock (_gate)
            {
                return [.. _history];
            }
        }
    }

    /// <summary>Checks the decisions, and keeps them if they fall short less than the best so far, or as much and cost less.</summary>
    public void Offer(Decisions decisions, OwnPart own, string phase)
    {
        if (Checker.Judge(strict.Instance, decisions, bestEffort: true).Plan?.WithOwn(own) is not { } plan)
        {
            return;
        }

        lock (_gate)
        {
            var totals = Totals.Of(plan);
            if (Best is null || totals.IsBelow(Totals) || (!Totals.IsBelow(totals) && plan.TotalCost < Best.TotalCost * (1 - 1e-12)))
            {
                (Best, Totals) = (plan, totals);
                Record(phase);
            }
        }
    }

    /// <summary>Keeps a proof that no plan falls short less than this.</summary>
    public void ProveShortfalls(Totals floor)
    {
        lock (_gate)
        {
            _floor = _floor.IsBelow(floor) ? floor : _floor;
        }
    }

    /// <summary>Keeps a proven lower bound on the cost of the plans within any given shortfalls.</summary>
    public void ProveCost(Func<Totals, double> costWithin)
    {
        lock (_gate)
        {
            _bounds.Add(costWithin);
        }
    }

    /// <summary>Reports the cost and the bound, if either has changed.</summary>
    public void Record(string phase)
    {
        lock (_gate)
        {
            if (Best is not null && (_history.Count == 0 || (_history[^1].Cost, _history[^1].LowerBound) != (Best.TotalCost, Bound)))
            {
                _history.Add(new Improvement(strict.Elapsed.TotalSeconds, phase, Best.TotalCost, Bound));
                progress?.Invoke(_history[^1]);
            }
        }
    }
}
