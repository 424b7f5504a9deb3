using System.Diagnostics;
using Hybrid.Bounds;
using Hybrid.Layout;
using Hybrid.Search;

namespace Hybrid;

/// <summary>Runs the calendar search and the bound side by side on a reduced instance, and reports both to the run.</summary>
internal sealed class SearchPhase
{
    private static readonly double BoundWork = Tune.Get("bwork", 1);

    private readonly Run _run;
    private readonly Reduction _reduction;
    private readonly Network _network;
    private readonly CalendarSearch? _search;
    private readonly Ascent[] _ascents;
    private Candidate? _offered;
    private Candidate? _flowed;
    private TimeSpan _flowTime;
    private TimeSpan _reserve;

    public SearchPhase(Run run, Reduction reduction)
    {
        (_run, _reduction, _network) = (run, reduction, new Network(reduction.Instance));
        var model = SearchModel.Build(_network, run.Options.Threads, ShouldStop);
        _search = model is null ? null : new CalendarSearch(model, run.Options.Threads, run.Options.Seed, ShouldStop);
        _ascents = ShouldStop() ? [] : Ascent.For(_network, Ascent.IsTight(_network.Plant) || Math.Pow(_network.Periods, 3) * Math.Max(_network.Retailers.Length, 500) > 1e9, SearchModel.Scales(_network).Price);
        if (run.Options.Start is not null && run.Best is { } start)
        {
            _search?.Suggest((site, t) => site.Index < run.Instance.Facilities.Count && Ordered(start, site.Index, t));
        }
    }

    public int Rounds { get; private set; }

    public Network Network => _network;

    /// <summary>Whether the search has found a plan.</summary>
    public bool HasPlan => _offered is not null;

    public void Report()
    {
        if (Tune.Get("debug", 0) > 0)
        {
            _run.Note(Debug);
        }
    }

    public string Debug => $"rounds {Rounds} evals {_ascents.FirstOrDefault()?.Evaluations} est {_search?.BestEstimate - _search?.Best?.Cost:F0} own {_search?.Best?.Estimate - _search?.Best?.Cost:F0} flow {_run.Best?.Cost - _search?.Best?.Cost - _network.BaseCost - _reduction.Offset:F1}";

    /// <summary>Goes on until so many rounds are done in all, or until only <paramref name="reserve"/> is left.</summary>
    public void Continue(int rounds, TimeSpan reserve)
    {
        _reserve = reserve;
        while (Rounds < rounds && !ShouldStop() && (_search is not null || _ascents.Any(ascent => !ascent.Settled)))
        {
            Round();
            if (int.IsPow2(++Rounds) && Rounds >= 8)
            {
                Flow();
            }
        }

        Flow();
    }

    private bool Ordered(Plan plan, int facility, int period) =>
        period - _reduction.Shift(facility) is var t && t >= 0 && t < _run.Instance.Periods && plan.OrderTable[facility][t] > 0;

    private bool ShouldStop() => _run.ShouldStop || _run.Remaining < _reserve + _flowTime;

    private void Round()
    {
        var target = (_run.Best?.Cost ?? double.PositiveInfinity) - _reduction.Offset;
        var rising = Rounds < 2 && _search is not null ? [] : _ascents.Where(ascent => !ascent.Settled).ToArray();
        Action[] bounding = [.. rising.Select(ascent => (Action)(() => ascent.Advance(Evaluations(ascent, rising.Length), target, ShouldStop)))];
        if (_search is null)
        {
            Array.ForEach(bounding, job => job());
        }

        _search?.Round(bounding);
        if (_search?.Best is { } best && best.Cost < (_offered?.Cost ?? double.PositiveInfinity))
        {
            _offered = best;
            _run.Offer(_reduction.Restore(_search.Orders(best)), "search");
        }

        foreach (var ascent in rising)
        {
            _run.Prove(ascent.Bound + _reduction.Offset - (1e-10 * Math.Abs(_reduction.Offset)), "bound");
            if (Rounds % 4 == 3 && Tune.Get("suggest", 1) > 0)
            {
                _search?.Suggest(ascent.Relaxation.RoundedSetups());
            }
        }
    }

    // About as much work as one thread's part of a round.
    private int Evaluations(Ascent ascent, int ascents) =>
        Math.Max(1, (int)(BoundWork * (ascent.Relaxation.Pool is null ? 3e5 / _network.Periods : 6e4) / (_network.Periods + 30) / 25 / ascents));

    /// <summary>The search sends stock early by a rule of thumb; a flow finds the best quantities for the same setups.</summary>
    private void Flow()
    {
        if (_search is null || _offered is null || ReferenceEquals(_offered, _flowed) || _run.ShouldStop)
        {
            return;
        }

        var started = Stopwatch.GetTimestamp();
        var orders = _search.Orders(_flowed = _offered);
        var valid = Checker.Check(_network.Instance, orders).Plan is not null;
        if (valid && (long)_network.Retailers.Length * _network.Periods > 200_000)
        {
            return;
        }

        bool Open(int facility, int t) => orders[facility][t] > 0 || _network.Instance.Facilities[facility].SetupCost[t] == 0;
        if ((valid ? Flows.Quantities.Cheapest(_network.Instance, Open, () => _run.ShouldStop) : Flows.Quantities.Repair(_network.Instance, Open, () => _run.ShouldStop)) is { } better)
        {
            _run.Offer(_reduction.Restore(better), "flow");
        }

        _flowTime = TimeSpan.FromTicks(Math.Min(2 * Stopwatch.GetElapsedTime(started).Ticks, _run.Options.TimeLimit.Ticks / 10));
    }
}
