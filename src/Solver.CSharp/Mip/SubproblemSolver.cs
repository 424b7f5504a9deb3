using System.Diagnostics;
using Hybrid.Backends;
using Hybrid.Phases;
using Microsoft.FSharp.Collections;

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
    private readonly Matrix _matrix;
    private readonly Units _units;
    private readonly SolutionReader _reader;

    public SubproblemSolver(Formulation formulation, SolveOptions options, double knownBound, Watchdog watchdog)
    {
        (_formulation, _options, _watchdog) = (formulation, options, watchdog);
        _matrix = new Matrix(formulation.Model(), watchdog.Stopping);
        _units = Units.For(formulation.Instance, _matrix);
        _reader = new SolutionReader(formulation, _matrix, _units.Quantity, () => watchdog.Abandoned);
        Conditioning = Conditioning.Of(formulation.Instance, _matrix, knownBound);
    }

    public Conditioning Conditioning { get; }

    public Solved Solve(Subproblem subproblem) => Solve(subproblem, subproblem.Fixed, Stopwatch.StartNew(), 0);

    private Solved Solve(Subproblem subproblem, FSharpMap<Cell, bool> fixings, Stopwatch clock, int depth)
    {
        var request = Request(subproblem, fixings, subproblem.Budget - clock.Elapsed);
        var answer = OrToolsBackend.Solve(_options.Mip.Solver, request, _watchdog.Stopping);
        if (answer.Values is not { } values)
        {
            return new Solved(answer.Stop, null, null, answer.Stop == MipStop.Infeasible ? double.PositiveInfinity : 0);
        }

        var (setups, plan) = _reader.Read(values, subproblem.RelaxedFrom);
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

        Solved Branch(bool open) => Solve(subproblem, fixings.Add(leak, open), clock, depth + 1);
    }

    private MipRequest Request(Subproblem subproblem, FSharpMap<Cell, bool> fixings, TimeSpan budget)
    {
        var values = subproblem.Start is { } start ? _formulation.ValuesOf(start.Value) : null;
        var request = MipRequest.Whole(_matrix, budget) with
        {
            Start = values is null ? null : Array.ConvertAll(_matrix.Columns, column => values(column.Variable)),
            RelativeGap = fixings.IsEmpty ? Math.Min(_options.GapPercent / 200, 0.5) : Math.Min(_options.GapPercent / 200, 1e-4),
            Units = _units,
            Careful = Conditioning.NeedsCare,
            Seed = _options.Seed,
            Threads = _options.Threads,
        };

        for (var i = 0; i < _formulation.Instance.Facilities.Count; i++)
        {
            for (var t = subproblem.RelaxedFrom; t < _formulation.Instance.Periods; t++)
            {
                request.Integer[_matrix.SetupAt(i, t)] = false;
            }
        }

        foreach (var (cell, open) in fixings)
        {
            var setup = _matrix.SetupAt(cell.Facility, cell.Period);
            if (open)
            {
                // A setup that the model rules out stays closed: no best plan needs an order there.
                request.Lower[setup] = request.Upper[setup];
            }
            else
            {
                request.Upper[setup] = request.Upper[_matrix.OrderAt(cell.Facility, cell.Period)] = 0;
            }
        }

        return request;
    }
}
