using System.Diagnostics;
using Hybrid.Backends;
using Hybrid.Flows;
using Hybrid.Phases;

namespace Hybrid.Mip;

/// <summary>What a subproblem gave. The bound is on the subproblem alone; infinity if it has no solution.</summary>
internal sealed record Solved(MipStop Stop, HashSet<Cell>? Setups, Plan? Plan, double Bound);

/// <summary>Solves the subproblems of one formulation.</summary>
internal sealed class SubproblemSolver
{
    // Deeper than this the model is too badly scaled for branching here to mend it.
    private const int MostLeaks = 24;

    private readonly Formulation _formulation;
    private readonly SolveOptions _options;
    private readonly Watchdog _watchdog;
    private readonly LoadedModel _model;
    private readonly SolutionReader _reader;

    public SubproblemSolver(Formulation formulation, SolveOptions options, double knownBound, Watchdog watchdog)
    {
        (_formulation, _options, _watchdog) = (formulation, options, watchdog);
        _model = new LoadedModel(formulation.Written, knownBound, watchdog.Stopping);
        _reader = new SolutionReader(_model);
    }

    public Conditioning Conditioning => _model.Conditioning;

    private Instance Instance => _formulation.Instance;

    public Solved Solve(Subproblem subproblem)
    {
        var clock = Stopwatch.StartNew();
        var fixings = subproblem.Fixed.Select(fixing => (_model.At(Cells.supplyOf(Instance, fixing.Key), fixing.Key.Period), fixing.Value));
        var values = subproblem.Start is { } start ? _formulation.ValuesOf(start.Value) : null;
        var settings = new MipSettings(subproblem.Budget)
        {
            Start = values is null ? null : Array.ConvertAll(_model.Matrix.Columns, column => values(column.Variable)),
            RelativeGap = Math.Min(_options.GapPercent / 200, subproblem.Fixed.IsEmpty ? 0.5 : 1e-4),
            Careful = Conditioning.NeedsCare,
            Seed = _options.Seed,
            Threads = _options.Threads,
        };

        return Solve(_model.Request(fixings, subproblem.RelaxedFrom), 0);

        Solved Solve(MipRequest request, int depth)
        {
            var answer = request.Solve(_options.Mip.Solver, settings with { Budget = subproblem.Budget - clock.Elapsed }, _watchdog.Stopping);
            if (answer.Values is not { } values)
            {
                return new Solved(answer.Stop, null, null, answer.Stop == MipStop.Infeasible ? double.PositiveInfinity : 0);
            }

            var (used, plan) = Read(values, subproblem.RelaxedFrom);
            var setups = used.Select(order => Cells.ofSupply(_model.Network, order.Supply, order.Period)).ToHashSet();
            var solved = new Solved(answer.Stop, setups, plan, answer.Bound ?? 0);
            var settled = plan is not null && plan.Cost <= solved.Bound * (1 + 1e-7);
            if (settled || answer.Stop != MipStop.Optimal || depth == MostLeaks
                || _reader.Leaks(values, subproblem.RelaxedFrom).ToArray() is not [var leak, ..])
            {
                return solved;
            }

            // The solver took a leak for a closed setup and stopped there. A fixed setup cannot leak, so branch on it here.
            Solved[] branches = [Branch(open: true), Branch(open: false)];
            var best = branches.Append(solved).MinBy(each => each.Plan?.Cost ?? double.MaxValue)!;
            return (best.Plan is null ? solved : best) with { Bound = Math.Max(solved.Bound, branches.Min(branch => branch.Bound)) };

            Solved Branch(bool open)
            {
                var branch = request.Copy();
                LoadedModel.Fix(branch, leak, open);
                return Solve(branch, depth + 1);
            }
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
            : (used, PlanOn(used, values) ?? ByFlow(Quantities.Repair, used));
    }

    // The flow is quickest and exact, but knows nothing of lots, shared limits or the user's rows.
    private Plan? PlanOn(HashSet<OrderColumns> used, double[] values) =>
        ByFlow(Quantities.Cheapest, used) ?? Settled(used, values) ?? Checked(_reader.Decided(values, used.Contains));

    private Plan? ByFlow(Func<Instance, Func<int, int, bool>, Func<bool>, Decisions?> flow, HashSet<OrderColumns> used) =>
        Instance.IsBasic ? Checked(flow(Instance, (s, t) => used.Contains(_model.At(s, t)), () => _watchdog.Abandoned)) : null;

    private Plan? Settled(HashSet<OrderColumns> used, double[] values)
    {
        var solver = Backend.Available(Backend.Highs) ? Backend.Highs : _options.Mip.Solver;
        var settings = new MipSettings(_watchdog.Remaining) { Careful = Conditioning.NeedsCare };
        return _reader.Settled(used, values, solver, settings, _watchdog.Stopping) is { } settled
            ? Checked(_reader.Decided(settled, _ => true))
            : null;
    }

    private Plan? Checked(Decisions? decisions) =>
        decisions is not null && Checker.Judge(Instance, decisions, false).Plan is { } plan && _formulation.Allows(plan) ? plan : null;
}
