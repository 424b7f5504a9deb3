using System.Diagnostics;
using Hybrid.Bounds;
using Hybrid.Layout;
using Hybrid.Search;
using Quantities = Hybrid.Flows.Quantities;

namespace Hybrid.Runs;

/// <summary>Runs the calendar search and the bound side by side on a reduced instance, and reports both to the run.</summary>
internal sealed class SearchPhase
{
    /// <summary>Past this many retailer-periods, a flow takes longer than its small gain is worth.</summary>
    private const int LargestFlow = 200_000;

    private readonly Run _run;
    private readonly Restriction _restriction;
    private readonly Reduction _reduction;
    private readonly CalendarSearch? _search;
    private readonly BoundPhase _bound;
    private Candidate? _offered;
    private Candidate? _flowed;
    private TimeSpan _flowTime;
    private TimeSpan _reserve;

    private SearchPhase(Run run, Restriction restriction, Reduction reduction)
    {
        (_run, _restriction, _reduction, ThreeLevels) = (run, restriction, reduction, new ThreeLevels(reduction.Instance));
        var scales = new Scales(ThreeLevels);
        var model = SearchModel.Build(ThreeLevels, scales, run.Options.Threads, ShouldStop);
        _search = model is null ? null : new CalendarSearch(model, run.Options.Threads, run.Options.Seed, ShouldStop);
        _bound = new BoundPhase(ThreeLevels, scales.Price);
        if (run.Options.Start is not null && run.Best is { } start)
        {
            _search?.Suggest((site, t) => site.Index < restriction.Instance.Facilities.Count && Ordered(start, site.Index, t));
        }
    }

    public int Rounds { get; private set; }

    public ThreeLevels ThreeLevels { get; }

    /// <summary>Whether the search has found a plan.</summary>
    public bool HasPlan => _offered is not null;

    /// <summary>Whether only the time kept for the last flow is left.</summary>
    public bool OutOfTime => _run.Remaining < _reserve + _flowTime;

    /// <summary>Whether it covers the whole instance, and ordering as late as possible, which it assumes, is about best there.</summary>
    public bool Suffices => _restriction.IsExact && !ThreeLevels.Plant.HasStorageLimit && !RewardsEarlyOrders(ThreeLevels.Plant)
        && !ThreeLevels.Warehouses.Concat(ThreeLevels.Retailers).Any(site => RewardsEarlyOrders(site) || HasOrderLimit(site));

    /// <summary>Null unless the instance, or a restriction of it that has a plan, has at most three levels.</summary>
    public static SearchPhase? For(Run run) =>
        Restriction.Of(run.Instance) is { } restriction && Reduction.ToThreeLevels(restriction.Instance) is { } reduction
        && (restriction.IsExact || Starts.Feasibility.Decide(restriction.Instance, () => run.ShouldStop).Plan is not null)
            ? new SearchPhase(run, restriction, reduction)
            : null;

    /// <summary>Goes on until so many rounds are done in all, or until only <paramref name="reserve"/> is left.</summary>
    public void Continue(int rounds, TimeSpan reserve)
    {
        _reserve = reserve;
        while (Rounds < rounds && !ShouldStop() && Round())
        {
            if (int.IsPow2(++Rounds) && Rounds >= 8)
            {
                Flow();
            }
        }

        Flow();
    }

    private static bool RewardsEarlyOrders(Site site) => OpenPeriods(site).SkipLast(1).Any(t => site.Rate(t) < 0);

    private static bool HasOrderLimit(Site site) => OpenPeriods(site).Any(t => site.Capacity(t) < site.Demand[^1]);

    private static IEnumerable<int> OpenPeriods(Site site) => Enumerable.Range(0, site.Setup.Length).Where(t => site.Capacity(t) > 0);

    private bool Ordered(Plan plan, int facility, int period) =>
        period - _reduction.Shift(facility) is var t && t >= 0 && t < _run.Instance.Periods
        && plan.OrderTable[_restriction.Original(facility)][t] > 0;

    private void Offer(double[][] orders, string phase) => _run.Offer(_restriction.Expand(_reduction.Restore(orders)), phase);

    private bool ShouldStop() => _run.ShouldStop || OutOfTime;

    /// <returns>False if there is nothing left to do.</returns>
    private bool Round()
    {
        // The bound steers by the best plan's cost, so it waits for the search's first.
        var target = _run.Best?.Cost ?? double.PositiveInfinity;
        var (waits, general) = (Rounds < 2 && _search is not null, _run.NetworkBound);
        var ascent = waits ? null : _bound.Rising();
        Action[] bounding = ascent is not null ? [() => ascent.Advance(_bound.Evaluations, target - _reduction.Offset, ShouldStop)]
            : waits || general.Settled ? [] : [() => general.Advance(target, ShouldStop, _bound.NetworkWork)];
        if (_search is null)
        {
            Array.ForEach(bounding, job => job());
        }

        _search?.Round(bounding);
        if (_search?.Best is { } best && best.Cost < (_offered?.Cost ?? double.PositiveInfinity))
        {
            _offered = best;
            Offer(_search.Orders(best), "search");
        }

        _run.Prove(general.Value, "bound");
        if (ascent is not null && _restriction.IsExact)
        {
            _run.Prove(ascent.Bound + _reduction.Offset - (1e-10 * Math.Abs(_reduction.Offset)), "bound");
        }

        if (Rounds % 4 == 3 && (ascent is not null || general.MeansAreMoving))
        {
            _search?.Suggest(ascent?.Relaxation.RoundedSetups() ?? RoundedSetups);
        }

        return _search is not null || bounding.Length > 0;
    }

    /// <summary>Whether the network's bound has another whole setup by this period than by the one before.</summary>
    private bool RoundedSetups(Site site, int period)
    {
        if (site.Index >= _restriction.Instance.Facilities.Count)
        {
            return false;
        }

        var (supply, last) = (_restriction.Original(site.Index), period - _reduction.Shift(site.Index));
        double Sum(int end) =>
            Enumerable.Range(0, Math.Clamp(end, 0, _run.Instance.Periods)).Sum(t => _run.NetworkBound.MeanSetup(supply, t));
        return Math.Floor(0.5 + Sum(last + 1)) > Math.Floor(0.5 + Sum(last));
    }

    /// <summary>The search sends stock early by a rule of thumb; a flow finds the best quantities for the same setups.</summary>
    private void Flow()
    {
        if (_search is null || _offered is null || ReferenceEquals(_offered, _flowed) || _run.ShouldStop)
        {
            return;
        }

        var (started, instance) = (Stopwatch.GetTimestamp(), ThreeLevels.Instance);
        var orders = _search.Orders(_flowed = _offered);
        var valid = Checker.Check(instance, orders).Plan is not null;
        if (valid && ThreeLevels.Retailers.Length * ThreeLevels.Periods > LargestFlow)
        {
            return;
        }

        bool Open(int facility, int t) => orders[facility][t] > 0 || instance.Facilities[facility].SetupCost[t] == 0;
        bool Stop() => _run.ShouldStop;
        if ((valid ? Quantities.Cheapest(instance, Open, Stop) : Quantities.Repair(instance, Open, Stop)) is { } better)
        {
            Offer(better.Orders, "flow");
        }

        _flowTime = TimeSpan.FromTicks(Math.Min(2 * Stopwatch.GetElapsedTime(started).Ticks, _run.Options.TimeLimit.Ticks / 10));
    }
}
