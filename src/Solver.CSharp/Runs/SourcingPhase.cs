using System.Diagnostics;
using Hybrid.Annealer;
using Hybrid.Backends;
using Rng = Hybrid.Search.Rng;
using Hybrid.Sourcing;
using Tuning = Hybrid.Sourcing.Tuning;

namespace Hybrid.Runs;

/// <summary>The search for a <see cref="Market"/>: a quick annealing, long ones, and then reheats and MIPs on the best.</summary>
internal sealed class SourcingPhase : ISearch
{
    private readonly Run _run;
    private readonly Market _market;
    private readonly Allocator _allocator;
    private Allocation? _best;
    private int _steps;
    private double _freed = Tuning.FirstFreed;
    private TimeSpan _startTime;

    public SourcingPhase(Run run, Market market)
    {
        (_run, _market) = (run, market);
        _allocator = new Allocator(market, () => run.ShouldStop || OutOfTime, () => run.Remaining, run.Cancellation);
    }

    public TimeSpan Reserve { get; set; }

    public bool OutOfTime => _run.Remaining < Reserve;

    public Action Step(int thread, ulong seed)
    {
        var (rng, parent, timed, started) = (new Rng(seed), _best, _run.Options.Iterations is null, Stopwatch.GetTimestamp());
        var (limit, left) = (_run.Options.TimeLimit.TotalSeconds, (_run.Remaining - Reserve).TotalSeconds);
        Effort Within(double sweeps, double seconds) => timed ? new(sweeps, Math.Min(seconds, left / 2)) : new(Tuning.FirstSweeps);

        if (parent is null || _steps < 2 || _run.Elapsed + _startTime < _run.Options.TimeLimit * Tuning.FreshShare)
        {
            var effort = Within(_steps == 0 && thread == 0 ? Tuning.FirstSweeps : Tuning.FreshSweeps, limit * Tuning.FreshShare);
            var (fresh, took) = (_allocator.Anneal(null, effort, ref rng), Stopwatch.GetElapsedTime(started));
            return () => (_steps, _startTime) = (Keep(fresh), timed ? took : _run.Options.TimeLimit);
        }

        if (!timed || !rng.Chance(Tuning.Exchanging) || !Backend.Available(Neighbourhood.Solver))
        {
            var reheated = _allocator.Anneal(parent, Within(Tuning.ReheatSweeps, limit * Tuning.ReheatShare), ref rng);
            return () => _steps = Keep(reheated);
        }

        // The MIP grows while it is solved quickly, and shrinks when it is not.
        var found = _allocator.Exchange(parent, (int)_freed, TimeSpan.FromSeconds(Math.Min(left / 2, 4 * Tuning.ExchangeSeconds)), ref rng);
        var quick = Stopwatch.GetElapsedTime(started).TotalSeconds < Tuning.ExchangeSeconds;
        return () => (_steps, _freed) = (Keep(found), Math.Clamp(_freed * (quick ? 1.2 : 0.8), 10, 1e5));
    }

    public void Finish()
    {
    }

    private int Keep(Allocation? found)
    {
        if (found?.Cost < (_best?.Cost ?? double.PositiveInfinity) && _run.Offer(_market.Decisions(found!), "search") is not null)
        {
            _best = found;
        }

        return _steps + 1;
    }
}
