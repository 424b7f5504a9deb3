using System.Runtime.InteropServices;
using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>A request as a solver sees it: in the request's units, without fixed columns and the rows that they settle.</summary>
internal sealed class ReducedProgram
{
    private readonly MipRequest _request;
    private readonly Column[] _columns;
    private readonly int[] _positions;
    private readonly List<int> _rowColumns = [];
    private readonly List<double> _rowFactors = [];

    private ReducedProgram(MipRequest request)
    {
        (_request, _columns, _positions) = (request, request.Matrix.Columns, new int[request.Lower.Length]);
        for (var k = 0; k < _columns.Length; k++)
        {
            var (lower, upper, unit) = (request.Lower[k], request.Upper[k], request.Units.Of(_columns[k]));
            var cost = request.Matrix.Costs[k] / request.Units.Cost;
            Program.Offset += lower == upper ? cost * lower : 0;
            _positions[k] = lower == upper ? -1 : Program.AddColumn(cost * unit, lower / unit, upper / unit, request.Integer[k]);
        }

        Kept = [.. Enumerable.Range(0, _columns.Length).Where(k => _positions[k] >= 0)];
    }

    public LinearProgram Program { get; } = new();

    /// <summary>The model's column for each of the program's.</summary>
    public int[] Kept { get; }

    /// <summary>The program's (l,S) rows.</summary>
    public List<int> CoverageRows { get; } = [];

    /// <summary>Null if the bounds alone leave no solution.</summary>
    public static ReducedProgram? Of(MipRequest request)
    {
        var reduced = new ReducedProgram(request);
        var undecided = reduced._columns.Where((column, k) => column.Integer && reduced._positions[k] >= 0).Any();
        var rows = undecided ? request.Matrix.Rows : request.Matrix.Rows.Where(row => !row.Key.IsOnShares);
        return request.Lower.Zip(request.Upper).All(bounds => bounds.First <= bounds.Second) && rows.All(reduced.Add) ? reduced : null;
    }

    public double[] Narrow(double[] values) => Array.ConvertAll(Kept, k => values[k] / _request.Units.Of(_columns[k]));

    public MipAnswer Widen(MipAnswer answer) => new(
        answer.Stop,
        answer.Values is { } values
            ? [.. _positions.Select((at, k) => at < 0 ? _request.Lower[k] : values[at] * _request.Units.Of(_columns[k]))]
            : null,
        answer.Bound * _request.Units.Cost);

    private bool Add(SparseRow row)
    {
        var (side, size, least, most, unit, undecided) = (row.Side, Math.Abs(row.Side), 0.0, 0.0, 1.0, false);
        _rowColumns.Clear();
        _rowFactors.Clear();
        for (var n = 0; n < row.Columns.Length; n++)
        {
            var (k, factor) = (row.Columns[n], row.Factors[n]);
            unit = _columns[k].IsQuantity ? _request.Units.Quantity : unit;
            if (_positions[k] < 0)
            {
                side -= factor * _request.Lower[k];
                size += Math.Abs(factor * _request.Lower[k]);
                continue;
            }

            undecided |= _columns[k].Integer;
            least += factor * (factor > 0 ? _request.Lower[k] : _request.Upper[k]);
            most += factor * (factor > 0 ? _request.Upper[k] : _request.Lower[k]);
            _rowColumns.Add(_positions[k]);
            _rowFactors.Add(factor * _request.Units.Of(_columns[k]));
        }

        var lower = row.Sense == Sense.AtMost ? double.NegativeInfinity : side;
        var upper = row.Sense == Sense.AtLeast ? double.PositiveInfinity : side;
        if (_rowColumns.Count == 0)
        {
            return lower <= Checker.Slack(size) && upper >= -Checker.Slack(size);
        }

        if ((least < lower || most > upper) && (undecided || !row.Key.IsImplied))
        {
            var factors = CollectionsMarshal.AsSpan(_rowFactors);
            foreach (ref var factor in factors)
            {
                factor /= unit;
            }

            var position = Program.AddRow(lower / unit, upper / unit, CollectionsMarshal.AsSpan(_rowColumns), factors);
            if (row.Key.IsCoverage)
            {
                CoverageRows.Add(position);
            }
        }

        return true;
    }
}
