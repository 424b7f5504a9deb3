using System.Runtime.InteropServices;
using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>A program's LP, kept with its basis. Its longer (l,S) rows, most of which never bind, join when they are broken.</summary>
internal sealed class KeptLp : IDisposable
{
    // In terms, the rows that are there from the start.
    private const int ShortRow = 3;
    private const double Broken = 1e-4;

    private readonly LinearProgram _program;
    private readonly List<int> _waiting;
    private readonly HighsModel _lp;

    public KeptLp(ReducedProgram reduced)
    {
        _program = reduced.Program;
        _waiting = [.. reduced.CoverageRows.Where(r => _program.RowStarts[r + 1] - _program.RowStarts[r] > ShortRow)];
        (Lower, Upper) = ([.. _program.Lower], [.. _program.Upper]);
        var first = Rows(Enumerable.Range(0, _program.RowLower.Count).Except(_waiting));
        first.Offset = _program.Offset;
        for (var k = 0; k < Lower.Length; k++)
        {
            first.AddColumn(_program.Costs[k], Lower[k], Upper[k]);
        }

        _lp = new HighsModel(first);
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public void Bound(int column, double lower, double upper)
    {
        if (lower != Lower[column] || upper != Upper[column])
        {
            (Lower[column], Upper[column]) = (lower, upper);
            _lp.SetBounds(column, lower, upper);
        }
    }

    public void Bound(double[] lower, double[] upper)
    {
        for (var k = 0; k < lower.Length; k++)
        {
            Bound(k, lower[k], upper[k]);
        }
    }

    /// <summary>Solves once. Says whether the solution broke rows, which the next solve then has.</summary>
    public (MipAnswer Answer, bool Cut) Solve(TimeSpan budget, CancellationToken cancellation)
    {
        var answer = _lp.Solve(new MipSettings(budget), cancellation);
        HashSet<int> broken = answer.Values is { } values ? [.. _waiting.Where(r => IsBroken(r, values))] : [];
        if (broken.Count > 0)
        {
            _lp.AddRows(Rows(broken));
            _waiting.RemoveAll(broken.Contains);
        }

        return (answer, broken.Count > 0);
    }

    public void Dispose() => _lp.Dispose();

    private bool IsBroken(int row, double[] values)
    {
        var sum = 0.0;
        for (var n = _program.RowStarts[row]; n < _program.RowStarts[row + 1]; n++)
        {
            sum += _program.Factors[n] * values[_program.Columns[n]];
        }

        return sum < _program.RowLower[row] - (Broken * (1 + Math.Abs(_program.RowLower[row])));
    }

    private LinearProgram Rows(IEnumerable<int> rows)
    {
        var some = new LinearProgram();
        foreach (var r in rows)
        {
            var terms = _program.RowStarts[r].._program.RowStarts[r + 1];
            some.AddRow(
                _program.RowLower[r],
                _program.RowUpper[r],
                CollectionsMarshal.AsSpan(_program.Columns)[terms],
                CollectionsMarshal.AsSpan(_program.Factors)[terms]);
        }

        return some;
    }
}
