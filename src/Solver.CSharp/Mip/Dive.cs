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

    // Rows are added at the root until the bound rises by less than this share.
    private const double Stalled = 1e-4;

    // Both values of one of the dearest setups are tried if at most this many calendars have such peers.
    private const int FewCalendars = 2;

    private readonly KeptLp _lp = new(reduced);

    /// <summary>How long the first LP took, which a MIP solver would have to spend again.</summary>
    public TimeSpan? ColdTime { get; private set; }

    /// <summary>
    /// A solution if it finds one, and the LP's bound. The request may only be tighter than the one that it was made for.
    /// Past the budget it tries no alternatives, but only <paramref name="deadline"/> or the token ends it.
    /// </summary>
    public MipAnswer Solve(MipRequest request, TimeSpan budget, TimeSpan deadline, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (lower, upper) = (reduced.Narrow(request.Lower), reduced.Narrow(request.Upper));
        var integers = reduced.Kept.Index().Where(each => request.Integer[each.Item]).Select(each => each.Index).ToArray();
        for (var k = 0; k < lower.Length; k++)
        {
            _lp.Bound(k, lower[k], upper[k]);
        }

        var (root, cut) = _lp.Solve(deadline, cancellation);
        while (cut && _lp.Solve(deadline - clock.Elapsed, cancellation) is var (next, again))
        {
            (root, cut) = (next, again && next.Bound > root.Bound * (1 + Stalled));
        }

        var dearest = integers.Select(k => reduced.Program.Costs[k]).DefaultIfEmpty().Max();
        ColdTime ??= clock.Elapsed;
        var at = root;
        while (at.Values is { } values && NextGroup(integers, values) is [var first, ..] group)
        {
            var probe = group.Length <= FewCalendars && reduced.Program.Costs[first] >= Peers * dearest && clock.Elapsed < budget;
            at = group.Length == 1 || probe ? Decide(first, values[first], probe) : DecideAll(group, values);
        }

        return root.Values is null ? root with { Bound = null } : reduced.Widen(new MipAnswer(MipStop.Limit, at.Values, root.Bound));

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
    private int[] NextGroup(int[] integers, double[] values)
    {
        var costs = reduced.Program.Costs;
        var fractional = Array.FindAll(integers, k => Math.Abs(values[k] - Math.Round(values[k])) > Whole);
        var dearest = fractional.Select(k => costs[k]).DefaultIfEmpty().Max();
        return
        [
            .. fractional.Where(k => costs[k] >= Peers * dearest)
                .OrderByDescending(k => values[k] - Math.Floor(values[k]))
                .DistinctBy(k => calendarOf[reduced.Kept[k]]),
        ];
    }

    private void Round(int k, double value, bool up) => _lp.Bound(k, up ? Math.Ceiling(value) : _lp.Lower[k], up ? _lp.Upper[k] : Math.Floor(value));
}
