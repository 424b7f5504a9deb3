using Hybrid.Bounds;
using Hybrid.Search;

namespace Hybrid.Runs;

/// <summary>Runs a search and the network's bound side by side, and gives the last thread to whichever is gaining more.</summary>
internal sealed class Race(Run run)
{
    /// <summary>The bound keeps its thread while it closes this share of the gap in a tenth of the time limit.</summary>
    private const double WorthwhileGain = 0.02;

    /// <summary>The least share of that thread that it keeps even so, since branching gains in steps.</summary>
    private const double LeastBoundShare = 0.25;

    private readonly Lock _gate = new();
    private readonly Queue<(TimeSpan Time, double Value)> _ascent = [];
    private Rng _seeds = new((ulong)run.Options.Seed);
    private TimeSpan _bounding;
    private TimeSpan _searching;

    public NetworkBound Bound { get; } = new(run.Instance.Network);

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

    /// <summary>Goes on until only <paramref name="reserve"/> is left.</summary>
    public void Until(ISearch search, TimeSpan reserve)
    {
        var threads = run.Options.Threads;
        search.Reserve = reserve;
        Crew.For(threads, threads, (thread, _) =>
        {
            while (!Stops(search))
            {
                var started = run.Elapsed;
                if (thread == threads - 1 && BoundIsDue(alone: threads == 1))
                {
                    Bound.Advance(run.Best?.Cost ?? double.PositiveInfinity, () => Stops(search));
                    run.Prove(Bound.Value, "bound");
                    _bounding += run.Elapsed - started;
                    _ascent.Enqueue((_bounding, Bound.Value));
                    continue;
                }

                var merge = search.Step(thread, NextSeed());
                lock (_gate)
                {
                    merge();
                    _searching += thread == threads - 1 ? run.Elapsed - started : default;
                }
            }
        });
        End(search);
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

        var young = _bounding < run.Options.TimeLimit / 5;
        var gaining = young || run.Best is not { } best || Bound.Value - _ascent.Peek().Value > WorthwhileGain * (best.Cost - run.Bound);
        var share = !gaining ? LeastBoundShare : alone ? 0.4 : 1;
        return !Bound.Settled && _bounding <= share * (_bounding + _searching);
    }
}
