using System.Diagnostics;
using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>
/// Solves a large subproblem's LP, and fixes its fractional setups one group after another, the dearest first. The LP and its
/// basis are kept, so a later subproblem over the same columns starts from them.
/// </summary>
internal sealed class Dive(ReducedProgram reduced, int[] calendarOf) : IDisposable
{
    private const double Whole = SetupRanks.Whole;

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
        _lp.Bound(reduced.Narrow(request.Lower), reduced.Narrow(request.Upper));
        var (root, cut) = _lp.Solve(deadline, cancellation);
        while (cut && _lp.Solve(deadline - clock.Elapsed, cancellation) is ({ Stop: not MipStop.Limit } next, var again))
        {
            (root, cut) = (next, again && next.Bound > root.Bound * (1 + Stalled));
        }

        ColdTime ??= clock.Elapsed;
        _last = root.Values;
        return reduced.Widen(root);
    }

    /// <summary>The LP within some bounds. They and the answer go by the reduced program's columns and units.</summary>
    public MipAnswer Solve(double[] lower, double[] upper, TimeSpan deadline, CancellationToken cancellation)
    {
        _lp.Bound(lower, upper);
        var answer = _lp.Solve(deadline, cancellation).Answer;
        _last = answer.Values;
        return answer;
    }

    /// <summary>Says that the last solution is none to <see cref="Continue"/> from.</summary>
    public void Forget() => _last = null;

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
    /// A solution of the request last relaxed, solved or continued, if it finds one. Past the budget it tries no alternatives,
    /// but only <paramref name="deadline"/> or the token ends it.
    /// </summary>
    public double[]? Descend(MipRequest request, TimeSpan budget, TimeSpan deadline, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (ranks, at) = (new SetupRanks(reduced, request), new MipAnswer(MipStop.Optimal, _last));
        while (at.Values is { } values && NextGroup(ranks, values) is [var first, ..] group)
        {
            var probe = group.Length <= FewCalendars && ranks.IsAmongDearest(first) && clock.Elapsed < budget;
            at = group.Length == 1 || probe ? Decide(first, values[first], probe) : DecideAll(group, values);
        }

        _last = at.Values;
        return reduced.Widen(at).Values;

        MipAnswer Lp() => _lp.Solve(deadline - clock.Elapsed, cancellation).Answer;

        MipAnswer DecideAll(int[] group, double[] values)
        {
            var before = Array.ConvertAll(group, k => (_lp.Lower[k], _lp.Upper[k]));
            Array.ForEach(group, k => Round(k, values[k], SetupRanks.RoundsUp(values[k])));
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
            var (low, high, up) = (_lp.Lower[k], _lp.Upper[k], SetupRanks.RoundsUp(value));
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

    // Of each calendar, the setup that is nearest to open.
    private int[] NextGroup(SetupRanks ranks, double[] values) =>
    [
        .. ranks.DearestFractional(values).OrderByDescending(k => values[k] - Math.Floor(values[k]))
            .DistinctBy(k => calendarOf[reduced.Kept[k]]),
    ];

    private void Round(int k, double value, bool up) =>
        _lp.Bound(k, up ? Math.Ceiling(value) : _lp.Lower[k], up ? _lp.Upper[k] : Math.Floor(value));
}
