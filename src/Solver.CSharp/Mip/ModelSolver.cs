using System.Diagnostics;
using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>What a subproblem gave. The bound is on the subproblem alone; infinity if it has no solution.</summary>
internal sealed record Solved(MipStop Stop, HashSet<OrderColumns>? Used, Plan? Plan, double Bound);

/// <summary>Takes a model's requests to checked plans.</summary>
internal sealed class ModelSolver(LoadedModel model, PlanMaker maker, SolveOptions options, Watchdog watchdog) : IDisposable
{
    // Deeper than this the model is too badly scaled for branching here to mend it.
    private const int MostLeaks = 24;

    private readonly SolutionReader _reader = new(model);
    private readonly RequestSolver _solver = new(model, options.Mip.Solver, watchdog);

    public LoadedModel Model => model;

    /// <summary>Whether the subproblem's bound holds for every plan.</summary>
    public bool Proves(Phases.Subproblem subproblem) => model.Proves && subproblem.IsRelaxation;

    /// <summary><paramref name="interim"/> hears of a solution while a better one is still sought.</summary>
    public Solved Solve(Phases.Subproblem subproblem, MipRequest request, Func<Variable, double>? start, Action<Solved> interim)
    {
        var (clock, relaxedFrom) = (Stopwatch.StartNew(), subproblem.RelaxedFrom);
        var exact = subproblem.IsRelaxation && relaxedFrom >= model.Network.Periods;
        var settings = new MipSettings(subproblem.Budget)
        {
            Start = start is null ? null : Array.ConvertAll(model.Matrix.Columns, column => start(column.Variable)),
            RelativeGap = Math.Min(options.GapPercent / 200, subproblem.IsRelaxation ? 0.5 : 1e-4),
            Careful = model.Conditioning.NeedsCare,
            Proves = Proves(subproblem),
            Seed = options.Seed,
            Threads = options.Threads,
        };

        return Solve(request, 0);

        Solved Solve(MipRequest request, int depth)
        {
            var timed = settings with { Budget = subproblem.Budget - clock.Elapsed };
            var answer = _solver.Solve(request, timed, exact, depth == 0 && exact ? early => interim(Made(early)) : _ => { });
            var solved = Made(answer);
            var settled = solved.Plan?.TotalCost <= solved.Bound * (1 + 1e-7);
            if (settled || answer is not { Stop: MipStop.Optimal, Values: { } values } || depth == MostLeaks
                || _reader.Leaks(values, relaxedFrom).ToArray() is not [var leak, ..])
            {
                return solved;
            }

            // The solver took a leak for a closed setup and stopped there. A fixed setup cannot leak, so branch on it here.
            Solved[] branches = [Branch(open: true), Branch(open: false)];
            var best = branches.Append(solved).MinBy(each => each.Plan?.TotalCost ?? double.MaxValue)!;
            return (best.Plan is null ? solved : best) with { Bound = Math.Max(solved.Bound, branches.Min(branch => branch.Bound)) };

            Solved Branch(bool open)
            {
                var branch = request.Copy();
                LoadedModel.Fix(branch, leak, open);
                return Solve(branch, depth + 1);
            }
        }

        Solved Made(MipAnswer answer)
        {
            if (answer.Values is not { } values)
            {
                return new Solved(answer.Stop, null, null, answer.Stop == MipStop.Infeasible ? double.PositiveInfinity : answer.Bound ?? 0);
            }

            var (used, plan) = ReferenceEquals(values, settings.Start)
                ? ([.. _reader.Used(values)], subproblem.Start!.Value)
                : Read(values, relaxedFrom);
            return new Solved(answer.Stop, used, plan, answer.Bound ?? 0);
        }
    }

    /// <summary>
    /// The orders in use and the best plan on them, with relaxed setups rounded up. Leaks are closed if a plan can do without.
    /// </summary>
    public (HashSet<OrderColumns> Used, Plan? Plan) Read(double[] values, int relaxedFrom)
    {
        var used = _reader.Used(values).ToHashSet();
        var paid = used.Except(_reader.Leaks(values, relaxedFrom)).ToHashSet();
        return paid.Count < used.Count && PlanOn(paid, values) is { } plan
            ? (paid, plan)
            : (used, PlanOn(used, values) ?? maker.ByFlow(Opens(used), repair: true, () => watchdog.Abandoned));
    }

    public void Dispose() => _solver.Dispose();

    private Func<int, int, bool> Opens(HashSet<OrderColumns> used) => (s, t) => used.Contains(model.At(s, t));

    private Plan? PlanOn(HashSet<OrderColumns> used, double[] values) =>
        maker.ByFlow(Opens(used), repair: false, () => watchdog.Abandoned) ?? Settled(used, values) ?? Checked(values, used.Contains);

    private Plan? Settled(HashSet<OrderColumns> used, double[] values)
    {
        var solver = Backend.Available(Backend.Highs) ? Backend.Highs : options.Mip.Solver;
        var settings = new MipSettings(watchdog.Remaining) { Careful = model.Conditioning.NeedsCare };
        return _reader.Settled(used, values, solver, settings, watchdog.Stopping) is { } settled ? Checked(settled, _ => true) : null;
    }

    private Plan? Checked(double[] values, Func<OrderColumns, bool> mayOrder) =>
        maker.Checked(_reader.Decided(values, mayOrder), _reader.OwnValues(values));
}
