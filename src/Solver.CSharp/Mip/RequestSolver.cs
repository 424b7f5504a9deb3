using System.Diagnostics;
using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>
/// Solves one model's requests. On a large one a MIP solver would spend its budget at the root, so its LP comes first, then a
/// dive, then the small MIP of the setups on which the LP and the best solution differ, and only then the whole request.
/// </summary>
internal sealed class RequestSolver(LoadedModel model, string solver, Watchdog watchdog) : IDisposable
{
    private const int ManyColumns = 1500;

    // In cold solves of the LP, what a MIP solver needs to get anywhere.
    private const double RootsNeeded = 5;

    // The gap at which a large subproblem with fixings counts as solved.
    private const double LargeGap = 2e-5;

    // With a start nearer than this to the LP, a dive seldom beats it.
    private const double DivingGap = 0.015;

    // A tree ends after so many nodes and such a share of the budget without gain: a wider window is then the better use of time.
    private static readonly (int Nodes, double Share) DifferingPatience = (100, 0.2);
    private static readonly (int Nodes, double Share) WholePatience = (300, 0.25);

    private Dives? _kept;

    /// <summary><paramref name="interim"/> hears of a solution that the solver is about to improve.</summary>
    public MipAnswer Solve(MipRequest request, MipSettings settings, bool exact, Action<MipAnswer> interim)
    {
        var clock = Stopwatch.StartNew();
        if (settings.Careful || !Backend.MayUseHighs(solver) || Free(request).Count() < ManyColumns)
        {
            return request.Solve(solver, settings, watchdog.Stopping);
        }

        // Where most setups are free, the kept LP is nearly this one.
        var keeps = 2 * Free(request).Count(IsInteger) > Free(model.Whole).Count(IsInteger);
        using var fresh = keeps ? null : DivesInto(request, settings);
        if ((fresh ?? (keeps ? _kept ??= DivesInto(model.Whole, settings) : null)) is not { First: var dive } dives)
        {
            return new MipAnswer(MipStop.Infeasible);
        }

        var best = settings.Start is { } start && request.Admits(start) ? start : null;
        if (keeps && !exact && settings.Budget < RootsNeeded * dive.ColdTime && dive.Continue(request) && Descend() is { } continued)
        {
            return new MipAnswer(MipStop.Limit, Cheaper(continued, best));
        }

        var root = dive.Relax(request, watchdog.Remaining, watchdog.Stopping);
        if (root is not { Values: { } relaxed, Bound: { } bound })
        {
            return root.Stop == MipStop.Failed ? Search(request, Left()) : new MipAnswer(root.Stop);
        }

        settings = settings with { RelativeGap = exact ? settings.RelativeGap : Math.Max(LargeGap, settings.RelativeGap) };
        if (Gap() > (keeps ? settings.RelativeGap : DivingGap))
        {
            best = Cheaper(Descend(), best);
        }

        // Packs need a solver's cuts, and so does a proof of the optimum.
        if (best is not null && !exact && !HasPacks(request))
        {
            best = keeps ? best : Branch(Differing(request, relaxed, best), DifferingPatience).Values;
            return Branch(request, WholePatience);
        }

        if (best is not null && Gap() > settings.RelativeGap && (!keeps || HasTime()))
        {
            best = Cheaper(Search(Differing(request, relaxed, best), keeps ? Left() / 3 : Left()).Values, best);
        }

        var answer = new MipAnswer(Gap() <= settings.RelativeGap ? MipStop.Optimal : MipStop.Limit, best, bound);
        if (answer.Stop == MipStop.Optimal || (best is not null && !exact && !HasTime()))
        {
            return answer;
        }

        interim(answer);
        var found = Search(request, Left());
        return found.Stop == MipStop.Infeasible && best is not null
            ? answer
            : new MipAnswer(found.Stop, Cheaper(found.Values, best), Math.Max(found.Bound ?? 0, bound));

        TimeSpan Left() => settings.Budget - clock.Elapsed;

        bool HasTime() => Left() > RootsNeeded * dive.ColdTime;

        double Gap() => best is null ? 1 : SolveResult.RelativeGap(request.CostOf(best), bound);

        double[]? Descend() => dive.Descend(request, Left(), watchdog.Remaining, watchdog.Stopping);

        MipAnswer Branch(MipRequest some, (int Nodes, double Share) patience) =>
            new Tree(dives, some, settings with { Start = best, Budget = Left() }, (patience.Nodes, settings.Budget * patience.Share))
                .Solve(bound, watchdog.Stopping);

        MipAnswer Search(MipRequest some, TimeSpan budget) =>
            some.Solve(
                solver, settings with { Start = best, Budget = budget, Proves = settings.Proves && some == request }, watchdog.Stopping);

        double[]? Cheaper(params double[]?[] solutions) => solutions.OfType<double[]>().MinBy(request.CostOf);
    }

    public void Dispose() => _kept?.Dispose();

    private static IEnumerable<int> Free(MipRequest request) =>
        Enumerable.Range(0, request.Lower.Length).Where(k => request.Lower[k] < request.Upper[k]);

    // Relaxation-induced neighbourhood search (Danna, Rothberg and Le Pape, 2005).
    private static MipRequest Differing(MipRequest request, double[] relaxed, double[] best)
    {
        var narrowed = request.Copy();
        foreach (var k in Free(request).Where(k => request.Integer[k] && Math.Abs(relaxed[k] - best[k]) < 1e-6))
        {
            narrowed.Lower[k] = narrowed.Upper[k] = Math.Round(best[k]);
        }

        return narrowed;
    }

    private static bool HasPacks(MipRequest request) => Free(request).Any(k => request.Integer[k] && request.Upper[k] > 1);

    private bool IsInteger(int column) => model.Matrix.Columns[column].Integer;

    private Dives? DivesInto(MipRequest request, MipSettings settings) =>
        ReducedProgram.Of(request) is { } reduced ? new Dives(reduced, model.Calendars(), settings.Threads) : null;
}
