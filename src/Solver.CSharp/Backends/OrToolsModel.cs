using Google.OrTools.LinearSolver;
using Hybrid.Mip;
using Variable = Google.OrTools.LinearSolver.Variable;

namespace Hybrid.Backends;

/// <summary>
/// A request loaded into a solver, in the request's units. Fixed columns and the rows that they settle are left out,
/// and nothing is named: a repeated name would abort the process.
/// </summary>
internal sealed class OrToolsModel(Solver solver, MipRequest request)
{
    private readonly Column[] _columns = request.Matrix.Columns;
    private readonly Variable?[] _variables = new Variable?[request.Matrix.Columns.Length];

    /// <summary>False if the fixed columns alone break a row.</summary>
    public bool Load(CancellationToken cancellation)
    {
        var objective = solver.Objective();
        var fixedCost = 0.0;
        for (var k = 0; k < _columns.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (lower, upper, cost, unit) = (request.Lower[k], request.Upper[k], request.Matrix.Costs[k], request.Units.Of(_columns[k]));
            if (lower > upper)
            {
                return false;
            }

            if (lower == upper)
            {
                fixedCost += cost * lower;
                continue;
            }

            _variables[k] = solver.MakeVar(lower / unit, upper / unit, request.Integer[k], "");
            objective.SetCoefficient(_variables[k], cost * unit / request.Units.Cost);
        }

        objective.SetOffset(fixedCost / request.Units.Cost);
        objective.SetMinimization();
        foreach (var row in request.Matrix.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Add(row))
            {
                return false;
            }
        }

        if (request.Start is { } start)
        {
            var free = Enumerable.Range(0, start.Length).Where(k => _variables[k] is not null).ToArray();
            using var hinted = new MPVariableVector(Array.ConvertAll(free, k => _variables[k]));
            solver.SetHint(hinted, Array.ConvertAll(free, k => start[k] / request.Units.Of(_columns[k])));
        }

        return true;
    }

    public double[] Values() =>
        [.. _variables.Select((variable, k) => variable?.SolutionValue() * request.Units.Of(_columns[k]) ?? request.Lower[k])];

    public double Bound() => solver.Objective().BestBound() * request.Units.Cost;

    private bool Add(SparseRow row)
    {
        var (side, least, most, unit, free) = (row.Side, 0.0, 0.0, 1.0, 0);
        for (var n = 0; n < row.Columns.Length; n++)
        {
            var (k, factor) = (row.Columns[n], row.Factors[n]);
            unit = _columns[k].Variable.IsSetup ? unit : request.Units.Quantity;
            if (_variables[k] is null)
            {
                side -= factor * request.Lower[k];
                continue;
            }

            free++;
            least += factor * (factor > 0 ? request.Lower[k] : request.Upper[k]);
            most += factor * (factor > 0 ? request.Upper[k] : request.Lower[k]);
        }

        var lower = row.Sense == Sense.AtMost ? double.NegativeInfinity : side;
        var upper = row.Sense == Sense.AtLeast ? double.PositiveInfinity : side;
        if (free == 0)
        {
            var slack = Checker.Slack(Math.Abs(row.Side));
            return lower <= slack && upper >= -slack;
        }

        if (least < lower || most > upper)
        {
            // Term by term: a long sum of OR-Tools' own expressions overflows the stack.
            using var constraint = solver.MakeConstraint(lower / unit, upper / unit);
            for (var n = 0; n < row.Columns.Length; n++)
            {
                if (_variables[row.Columns[n]] is { } variable)
                {
                    constraint.SetCoefficient(variable, row.Factors[n] * request.Units.Of(_columns[row.Columns[n]]) / unit);
                }
            }
        }

        return true;
    }
}
