using Hybrid.Annealer;
using Hybrid.Flows;
using Rng = Hybrid.Search.Rng;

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
        _outline = new(() => Outline.Of(run.Instance, _graph));
        _workers = new Worker?[run.Options.Threads];
        _shouldStop = () => run.ShouldStop || OutOfTime;
        _offerTime = (run.Elapsed - _began) * 2;
    }

    public bool OutOfTime => _run.Remaining < Reserve + _offerTime;

    public TimeSpan Reserve { get; set; }

    private bool Timed => _run.Options.Iterations is null;

    // Another thread moves the bound's fractions, so a run that must repeat does without them.
    private Fractions? Fractions => Timed && _run.NetworkBound.HasMeans ? _run.NetworkBound.MeanSetup : null;

    private TimeSpan Span => _run.Options.TimeLimit - Reserve - _began;

    private double Spent => Timed ? (_run.Elapsed - _began) / Span : 0;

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
        if ((thread == 0 || members.Length == 0) && _run.Best is { } best && !ReferenceEquals(best, _taken)
            && (_polishing || members.Length > 0 || _run.Options.Start is not null))
        {
            return Take(thread, best);
        }

        var affordable = !Timed || Spent + (_startTime / Span) < Tuning.FreshShare;
        if (members.Length == 0 || _starts == 0 || (_starts < Tuning.PoolSize && affordable))
        {
            var started = _run.Elapsed;
            var (fresh, took) = (worker.StartAfresh(Within(Tuning.FreshSweeps, Tuning.FreshShare)), _run.Elapsed - started);
            return () =>
            {
                // Where no fresh start ends valid, as when stock must go where nobody needs it, the run's own plan is polished.
                (_starts, _startTime, _polishing) = (_starts + 1, took, fresh is null && _pool.Members.Length == 0);
                Keep(thread, fresh, null);
            };
        }

        var parent = members[Spent > Tuning.Focus ? 0 : Math.Min(rng.Below(members.Length), rng.Below(members.Length))];
        var (kind, donor) = (Tuning.Operators.Draw(ref rng), members[rng.Below(members.Length)]);
        var child = worker.Apply(kind, parent, donor, Fractions, Within(1, Tuning.StepShare));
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

    private Effort Within(double sweeps, double share) =>
        new(sweeps, Timed ? Span.TotalSeconds * Math.Min(share, Tuning.LastShare * (1 - Spent)) : double.PositiveInfinity);

    /// <summary>Takes a plan from elsewhere: a start, the MIP's or another search's.</summary>
    private Action Take(int thread, Plan plan)
    {
        var (worker, replaced) = (WorkerOf(thread), _pool.Members.FirstOrDefault());
        if (worker.Take(plan) is not { } taken)
        {
            return () => _taken = plan;
        }

        var polished = _polishing ? worker.Polish(taken, Within(Tuning.PolishSweeps, Tuning.PolishShare)) : null;
        return () =>
        {
            // A plan that polishing hardly improves is better than any fresh start would be.
            _starts = _polishing && !(polished?.Cost < taken.Cost * (1 - Tuning.Rough)) ? Tuning.PoolSize : _starts;
            (_taken, _offered, _polishing) = (plan, _offered?.Cost < taken.Cost ? _offered : taken, false);
            _pool.Add(taken, replaced);
            Keep(thread, polished, taken);
        };
    }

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
