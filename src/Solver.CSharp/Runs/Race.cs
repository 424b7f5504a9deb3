using Hybrid.Bounds;
using Hybrid.Flows;
using Hybrid.Mip;
using Hybrid.Search;

namespace Hybrid.Runs;

/// <summary>Runs a search and the network's bound side by side, and gives the last thread to whichever is gaining more.</summary>
internal sealed class Race(Run run)
{
    /// <summary>The bound keeps its thread while it closes this share of the gap in a tenth of the time limit.</summary>
    private const double WorthwhileGain = 0.02;

    /// <summary>The least share of that thread that it keeps even so, since branching gains in steps.</summary>
    private const double LeastBoundShare = 0.25;

    /// <summary>Until so many steps it keeps the thread anyway: on a huge network, its first figure alone takes many seconds.</summary>
    private const int TellingSteps = 120;

    // Before the MIP: the search's time on a small instance, and the share of the time in which it must find a plan on another.
    private const double WarmUpShare = 0.1;
    private const double WarmUpSecondsPerSquare = 5e-5;
    private const double PatienceShare = 0.2;

    /// <summary>While the search yields to the MIP, a step that gains nothing is followed by a rest so many times as long.</summary>
    private const double Rest = 4;

    private const double MipShare = 0.99;
    private const double MipShareAlone = 0.7;

    // The time kept for the last flow.
    private const double FinishingShare = 0.04;
    private const double FinishingSecondsPerCell = 3e-5;

    private readonly Lock _gate = new();
    private readonly Queue<(TimeSpan Time, double Value)> _ascent = [];
    private readonly TaskCompletionSource _mipEnded = new();
    private volatile bool _yielding;
    private Rng _seeds = new((ulong)run.Options.Seed);
    private TimeSpan _bounding;
    private TimeSpan _searching;

    public NetworkBound Bound => run.NetworkBound;

    /// <summary>Steps and merges in a fixed order, so that the run repeats.</summary>
    public void Repeatably(ISearch search, int rounds)
    {
        var threads = run.Options.Threads;
        for (var round = 0; round < rounds && !Stops(search); round++)
        {
            var (seed, merges, target) = (_seeds.Next(), new Action[threads], run.Best?.Cost);
            Crew.For(threads + 1, threads, (job, _) =>
            {
                if (job < threads)
                {
                    merges[job] = search.Step(job, Rng.Mix(seed + (ulong)job));
                }
                else
                {
                    Bound.Advance(target ?? double.PositiveInfinity, () => Stops(search));
                }
            });
            Array.ForEach(merges, merge => merge());
            run.Prove(Bound.Value, "bound");
            run.Stopped = round == rounds - 1 ? StopReason.WorkLimit : null;
        }

        End(search);
    }

    /// <summary>
    /// Goes on until only <paramref name="reserve"/> is left. The last thread takes turns at the bound, and gives the whole MIP its chance:
    /// soon on a <paramref name="small"/> instance, and on any other if the search finds no plan.
    /// </summary>
    public void Until(ISearch search, TimeSpan reserve, bool small)
    {
        var (threads, span) = (run.Options.Threads, run.Remaining - reserve);
        var cells = run.Instance.Network.Supplies.Length * run.Instance.Periods;
        var mipAt = run.Elapsed + TimeSpan.FromSeconds(small
            ? Math.Min(WarmUpShare * span.TotalSeconds, WarmUpSecondsPerSquare * cells * cells)
            : PatienceShare * span.TotalSeconds);
        search.Reserve = reserve + TimeSpan.FromSeconds(Math.Min(FinishingShare * span.TotalSeconds, FinishingSecondsPerCell * cells));
        Crew.For(threads, threads, (thread, _) =>
        {
            for (var last = thread == threads - 1; !Stops(search);)
            {
                if (last && run.Elapsed >= mipAt)
                {
                    mipAt = TimeSpan.MaxValue;

                    // Its two solvers share two cores with the search. With lots they find the better plans; without, the search does.
                    _yielding = small && threads == 2 && Quantities.HasLots(run.Instance.Network);
                    SolveWhole(small || run.Best is null, threads);
                    _mipEnded.TrySetResult();
                }
                else if (last && BoundIsDue(alone: threads == 1))
                {
                    Ascend(search);
                }
                else
                {
                    Step(search, thread, last);
                }
            }
        });
        End(search);
    }

    private void SolveWhole(bool wanted, int threads)
    {
        if (wanted)
        {
            MipPhases.Exact(run, run.Remaining * (threads == 1 && run.Best is not null ? MipShareAlone : MipShare));
        }
    }

    private void Ascend(ISearch search)
    {
        var started = run.Elapsed;
        Bound.Advance(run.Best?.Cost ?? double.PositiveInfinity, () => Stops(search));
        run.Prove(Bound.Value, "bound");
        _bounding += run.Elapsed - started;
        _ascent.Enqueue((_bounding, Bound.Value));
    }

    private void Step(ISearch search, int thread, bool counted)
    {
        var (started, before) = (run.Elapsed, run.Best);
        var merge = search.Step(thread, NextSeed());
        lock (_gate)
        {
            merge();
            _searching += counted ? run.Elapsed - started : default;
        }

        if (_yielding && before is not null && ReferenceEquals(before, run.Best))
        {
            Task.WaitAny([_mipEnded.Task], (run.Elapsed - started) * Rest);
        }
    }

    private ulong NextSeed()
    {
        lock (_gate)
        {
            return _seeds.Next();
        }
    }

    private bool Stops(ISearch search) => run.ShouldStop || search.OutOfTime;

    private void End(ISearch search)
    {
        run.Stopped = search.OutOfTime ? StopReason.TimeLimit : run.Stopped;
        search.Finish();
    }

    private bool BoundIsDue(bool alone)
    {
        while (_ascent.Count > 1 && _bounding - _ascent.Peek().Time > run.Options.TimeLimit / 10)
        {
            _ascent.Dequeue();
        }

        var young = _bounding < run.Options.TimeLimit / 5 || Bound.Steps < TellingSteps;
        var gaining = young || run.Best is not { } best || Bound.Value - _ascent.Peek().Value > WorthwhileGain * (best.Cost - run.Bound);
        var share = !gaining ? LeastBoundShare : alone ? 0.4 : 1;
        return !Bound.Settled && _bounding <= share * (_bounding + _searching);
    }
}
