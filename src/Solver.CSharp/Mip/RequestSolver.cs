using System.Diagnostics;
using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>
/// Solves one model's requests. A large one is first solved by a dive, since a MIP solver would spend its budget at the root;
/// the solver then gets the better start, if there is time for it to matter.
/// </summary>
internal sealed class RequestSolver(LoadedModel model, string solver, Watchdog watchdog) : IDisposable
{
    private const int ManyColumns = 1500;

    // In cold solves of the LP, what a MIP solver needs to get anywhere.
    private const double RootsNeeded = 5;

    // The gap at which a large subproblem with fixings counts as solved.
    private const double LargeGap = 2e-5;

    private Dive? _kept;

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
        using var fresh = keeps ? null : DiveInto(request);
        if ((fresh ?? (keeps ? _kept ??= DiveInto(model.Whole) : null)) is not { } dive)
        {
            return new MipAnswer(MipStop.Infeasible);
        }

        var dived = dive.Solve(request, settings.Budget, watchdog.Remaining, watchdog.Stopping);
        var best = Cheaper(dived.Values, settings.Start is { } start && request.Admits(start) ? start : null);
        var gap = exact ? settings.RelativeGap : Math.Max(LargeGap, settings.RelativeGap);
        var solved = best is not null && dived.Bound >= request.CostOf(best) * (1 - gap);
        var answer = new MipAnswer(solved ? MipStop.Optimal : dived.Stop, best, dived.Bound);
        var left = settings.Budget - clock.Elapsed;
        if (solved || dived.Stop == MipStop.Infeasible || (best is not null && !exact && left < RootsNeeded * dive.ColdTime))
        {
            return answer;
        }

        interim(answer);
        var found = request.Solve(solver, settings with { Start = best, Budget = left, RelativeGap = gap }, watchdog.Stopping);
        return found.Stop == MipStop.Infeasible && best is not null
            ? answer
            : new MipAnswer(found.Stop, Cheaper(found.Values, best), new[] { found.Bound, dived.Bound }.Max());

        double[]? Cheaper(params double[]?[] solutions) => solutions.OfType<double[]>().MinBy(request.CostOf);
    }

    public void Dispose() => _kept?.Dispose();

    private static IEnumerable<int> Free(MipRequest request) =>
        Enumerable.Range(0, request.Lower.Length).Where(k => request.Lower[k] < request.Upper[k]);

    private bool IsInteger(int column) => model.Matrix.Columns[column].Integer;

    private Dive? DiveInto(MipRequest request) => ReducedProgram.Of(request) is { } reduced ? new Dive(reduced, model.Calendars()) : null;
}
