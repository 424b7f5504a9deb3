using System.Diagnostics;
using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>
/// Solves a large subproblem's LP, and fixes its fractional setups one group after another, the dearest first. The LP and its
/// basis are kept, so a later subproblem over the same columns starts from them.
/// </summary>
internal sealed class Dive(ReducedProgram reduced, int[] calendarOf) : IDisposable
{
    private const double Whole = 1e-6;

    // Setups are decided together if they cost at least this share of the dearest fractional one.
    private const double Peers = 0.3;

    // Below this share of the dearest setup of all, the rest are decided together.
    private const double Trifling = 0.01;

    // Rows are added at the root until the bound rises by less than this share.
    private const double Stalled = 1e-4;

    // Both values of one of the dearest setups are tried if at most this many calendars have such peers.
    private const int FewCalendars = 2;

    private readonly KeptLp _lp = new(reduced);
    private double[]? _last;

    /// <summary>How long the first LP took, which a MIP solver would have to spend again.</summary>
    public TimeSpan? ColdTime { get; private set; }

    /// <summary>The LP of a request, which may only be tighter than the one that the dive was made for.</summary>
    public MipAnswer Relax(MipRequest request, TimeSpan deadline, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (lower, upper) = (reduced.Narrow(request.Lower), reduced.Narrow(request.Upper));
        for (var k = 0; k < lower.Length; k++)
        {
            _lp.Bound(k, lower[k], upper[k]);
        }

        var (root, cut) = _lp.Solve(deadline, cancellation);
        while (cut && _lp.Solve(deadline - clock.Elapsed, cancellation) is ({ Stop: not MipStop.Limit } next, var again))
        {
            (root, cut) = (next, again && next.Bound > root.Bound * (1 + Stalled));
        }

        ColdTime ??= clock.Elapsed;
        _last = root.Values;
        return reduced.Widen(root);
    }

    /// <summary>Takes on a request without undoing the last dive, if that one's solution keeps its fixings.</summary>
    public bool Continue(MipRequest request)
    {
        var (lower, upper) = (reduced.Narrow(request.Lower), reduced.Narrow(request.Upper));
        if (_last is not { } last || Enumerable.Range(0, last.Length).Any(k => last[k] < lower[k] - Whole || last[k] > upper[k] + Whole))
        {
            return false;
        }

        for (var k = 0; k < lower.Length; k++)
        {
            _lp.Bound(k, Math.Max(lower[k], _lp.Lower[k]), Math.Min(upper[k], _lp.Upper[k]));
        }

        return true;
    }

    /// <summary>
    /// A solution of the request last relaxed or continued, if it finds one. Past the budget it tries no alternatives,
    /// but only <paramref name="deadline"/> or the token ends it.
    /// </summary>
    public double[]? Descend(MipRequest request, TimeSpan budget, TimeSpan deadline, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var integers = reduced.Kept.Index().Where(each => request.Integer[each.Item]).Select(each => each.Index).ToArray();
        var dearest = integers.Select(k => reduced.Program.Costs[k]).DefaultIfEmpty().Max();
        var at = new MipAnswer(MipStop.Optimal, _last);
        while (at.Values is { } values && NextGroup(integers, values, Trifling * dearest) is [var first, ..] group)
        {
            var probe = group.Length <= FewCalendars && reduced.Program.Costs[first] >= Peers * dearest && clock.Elapsed < budget;
            at = group.Length == 1 || probe ? Decide(first, values[first], probe) : DecideAll(group, values);
        }

        _last = at.Values;
        return reduced.Widen(at).Values;

        MipAnswer Lp() => _lp.Solve(deadline - clock.Elapsed, cancellation).Answer;

        MipAnswer DecideAll(int[] group, double[] values)
        {
            var before = Array.ConvertAll(group, k => (_lp.Lower[k], _lp.Upper[k]));
            Array.ForEach(group, k => Round(k, values[k], RoundsUp(values[k])));
            if (Lp() is { Stop: not MipStop.Infeasible } answer)
            {
                return answer;
            }

            group.Zip(before).ToList().ForEach(each => _lp.Bound(each.First, each.Second.Item1, each.Second.Item2));
            return Decide(group[0], values[group[0]], probe: false);
        }

        // The likelier value comes last when both are tried, since going back costs another solve.
        MipAnswer Decide(int k, double value, bool probe)
        {
            var (low, high, up) = (_lp.Lower[k], _lp.Upper[k], RoundsUp(value));
            var other = probe ? Try(!up) : null;
            var likely = Try(up);
            return likely.Stop == MipStop.Infeasible || other?.Bound < likely.Bound ? Try(!up) : likely;

            MipAnswer Try(bool upwards)
            {
                _lp.Bound(k, low, high);
                Round(k, value, upwards);
                return Lp();
            }
        }
    }

    public void Dispose() => _lp.Dispose();

    private static bool RoundsUp(double value) => value - Math.Floor(value) >= 0.4;

    // Of each calendar, the setup that is nearest to open.
    private int[] NextGroup(int[] integers, double[] values, double trifle)
    {
        var costs = reduced.Program.Costs;
        var fractional = Array.FindAll(integers, k => Math.Abs(values[k] - Math.Round(values[k])) > Whole);
        var dearest = fractional.Select(k => costs[k]).DefaultIfEmpty().Max();
        return
        [
            .. fractional.Where(k => dearest < trifle || costs[k] >= Peers * dearest)
                .OrderByDescending(k => values[k] - Math.Floor(values[k]))
                .DistinctBy(k => calendarOf[reduced.Kept[k]]),
        ];
    }

    private void Round(int k, double value, bool up) =>
        _lp.Bound(k, up ? Math.Ceiling(value) : _lp.Lower[k], up ? _lp.Upper[k] : Math.Floor(value));
}
