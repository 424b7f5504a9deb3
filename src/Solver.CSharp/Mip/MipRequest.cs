using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>A model with the bounds and integrality of one subproblem. The arrays go by column.</summary>
internal sealed record MipRequest(Matrix Matrix, double[] Lower, double[] Upper, bool[] Integer)
{
    public Units Units { get; init; } = new(1, 1);

    /// <summary>The model as it is written.</summary>
    public static MipRequest Whole(Matrix matrix) => new(
        matrix,
        new double[matrix.Columns.Length],
        Array.ConvertAll(matrix.Columns, column => column.Upper),
        Array.ConvertAll(matrix.Columns, column => column.Integer));

    /// <summary>The same with arrays of its own.</summary>
    public MipRequest Copy() => this with { Lower = [.. Lower], Upper = [.. Upper], Integer = [.. Integer] };

    public double CostOf(double[] values) => Matrix.Costs.Select((cost, k) => cost * values[k]).Sum();

    /// <summary>Whether the values of a plan keep the fixings.</summary>
    public bool Admits(double[] values) => Enumerable.Range(0, values.Length).All(k =>
        Matrix.Columns[k].Integer ? Lower[k] <= values[k] && values[k] <= Upper[k] : Upper[k] > 0 || values[k] <= 0);

    /// <summary>The start and the answer go by the model's columns, in the instance's units.</summary>
    public MipAnswer Solve(string solver, MipSettings settings, CancellationToken cancellation)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        if (ReducedProgram.Of(this) is not { } reduced)
        {
            return new MipAnswer(MipStop.Infeasible);
        }

        var start = settings.Start is { } values ? reduced.Narrow(values) : null;
        var timed = settings with { Start = start, Budget = settings.Budget - clock.Elapsed };
        return reduced.Widen(Backend.Solve(solver, reduced.Program, timed, cancellation));
    }
}
