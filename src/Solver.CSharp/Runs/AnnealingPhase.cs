using System.Diagnostics;
using Hybrid.Annealer;
using Hybrid.Flows;
using Hybrid.Search;

namespace Hybrid.Runs;

/// <summary>The search for any network: fresh starts fill a pool, and operators then improve its members.</summary>
internal sealed class AnnealingPhase : ISearch
{
    private const string Name = "search";

    private readonly Run _run;
    private readonly Graph _graph;
    private readonly Lazy<Outline?> _outline;
    private readonly Worker?[] _workers;
    private readonly Pool _pool = new(Tuning.PoolSize);
    private readonly Lock _gate = new();
    private readonly Func<bool> _shouldStop;
    private readonly TimeSpan _began;
    private Plan? _taken;
    private Solution? _offered;
    private bool _polishing;
    private int _starts;
    private TimeSpan _startTime;
    private TimeSpan _offerTime;
    private TimeSpan _nextOffer;

    /// <summary>With <paramref name="polishing"/>, the run's best plan is a good one, and the search begins from it alone.</summary>
    public AnnealingPhase(Run run, bool polishing)
    {
        (_run, _graph, _polishing, _began) = (run, new Graph(run.Instance.Network), polishing, run.Elapsed);
        _outline = new(() => _graph.Nodes.Any(node => !node.IsLeaf) ? new Outline(run.Instance, _graph) : null);
        _workers = new Worker?[run.Options.Threads];
        _shouldStop = () => run.ShouldStop || OutOfTime;
        _offerTime = (run.Elapsed - _began) * 2;
    }

    public bool OutOfTime => _run.Remaining < Reserve + _offerTime;

    public TimeSpan Reserve { get; set; }

    private bool Timed => _run.Options.Iterations is null;

    /// <summary>A first valid plan, in time about linear in the size. For methods that have no other way to one.</summary>
    public static void Construct(Run run)
    {
        var phase = new AnnealingPhase(run, polishing: false);
        var worker = phase.WorkerOf(0);
        for (var attempt = 0; attempt < Tuning.Constructions && run.Best is null && !phase._shouldStop(); attempt++)
        {
            worker.Seed((ulong)(run.Options.Seed + attempt));
            if (worker.StartAfresh(new Effort(Tuning.ConstructionSweeps << attempt, run.Remaining.TotalSeconds / 10)) is { } solution)
            {
                run.Offer(worker.Decisions(solution), "first plan");
            }
        }
    }

    public Action Step(int thread, ulong seed)
    {
        var (worker, members, rng) = (WorkerOf(thread), _pool.Members, new Rng(seed));
        worker.Seed(rng.Next());
        var span = (_run.Options.TimeLimit - Reserve - _began).TotalSeconds;
        var (spent, started) = (Timed ? (_run.Elapsed - _began).TotalSeconds / span : 0, Stopwatch.GetTimestamp());
        Effort Share(double sweeps, double share) => new(sweeps, Timed ? span * Math.Min(share, Tuning.LastShare * (1 - spent)) : double.PositiveInfinity);

        if (thread == 0 && _run.Best is { } best && !ReferenceEquals(best, _taken))
        {
            // A plan from elsewhere: a start, another search's, or a flow's.
            _taken = best;
            if (worker.Take(best) is { } taken && (_polishing || members.Length > 0 || _run.Options.Start is not null))
            {
                var polished = _polishing ? worker.Polish(taken, Share(Tuning.PolishSweeps, Tuning.FreshShare)) : null;
                return () =>
                {
                    (_offered, _polishing) = (taken, false);
                    _pool.Add(taken, members.FirstOrDefault());
                    Keep(thread, polished, taken);
                };
            }
        }

        var room = _starts == 0 || (_starts < Tuning.PoolSize && (!Timed || spent + (_startTime.TotalSeconds / span) < Tuning.FreshShare));
        if (members.Length == 0 || room || (_startTime.TotalSeconds < Tuning.CheapStart * span && rng.Chance(Tuning.LateStarts)))
        {
            var fresh = worker.StartAfresh(Share(Tuning.FreshSweeps, Tuning.FreshShare));
            var took = Stopwatch.GetElapsedTime(started);
            return () =>
            {
                (_starts, _startTime) = (_starts + 1, Timed ? took : default);
                Keep(thread, fresh, null);
            };
        }

        var parent = members[spent > Tuning.Focus ? 0 : Math.Min(rng.Below(members.Length), rng.Below(members.Length))];
        var child = worker.Apply(Tuning.DrawOperator(ref rng), parent, members[rng.Below(members.Length)], Share(Tuning.FreshSweeps, Tuning.StepShare));
        return () => Keep(thread, child, parent);
    }

    public void Finish()
    {
        Offer(0);
        if (_run.Best is { } best && !_run.ShouldStop && Quantities.Improve(best, () => _run.ShouldStop) is { } better)
        {
            _run.Offer(better, "flow");
        }
    }

    private Worker WorkerOf(int thread) => _workers[thread] ??= new Worker(_graph, _outline.Value, _shouldStop);

    private void Keep(int thread, Solution? solution, Solution? parent)
    {
        if (solution is not null)
        {
            _pool.Add(solution, parent);
        }

        if (!Timed || _run.Elapsed >= _nextOffer)
        {
            Offer(thread);
        }
    }

    // Checking a plan of a large network takes a while, so offers are spaced out.
    private void Offer(int thread)
    {
        lock (_gate)
        {
            if (_pool.Members is [var best, ..] && best.Cost < (_offered?.Cost ?? double.PositiveInfinity))
            {
                var (started, current) = (_run.Elapsed, ReferenceEquals(_run.Best, _taken));
                _offered = best;
                var plan = _run.Offer(WorkerOf(thread).Decisions(best), Name);
                _taken = current && ReferenceEquals(plan, _run.Best) ? plan : _taken;
                _offerTime = 2 * (_run.Elapsed - started);
                _nextOffer = _run.Elapsed + (10 * _offerTime);
            }
        }
    }
}
