using Hybrid.Mip;

namespace Hybrid.Backends;

/// <summary>A model with the bounds and integrality of one subproblem. The arrays go by column.</summary>
internal sealed record MipRequest(Matrix Matrix, double[] Lower, double[] Upper, bool[] Integer, TimeSpan Budget)
{
    /// <summary>A value for every column. A start that breaks a row is ignored.</summary>
    public double[]? Start { get; init; }

    public double RelativeGap { get; init; } = 1e-7;

    public Units Units { get; init; } = new(1, 1);

    /// <summary>Whether to solve with tight tolerances and few deductions, for numbers of very different sizes.</summary>
    public bool Careful { get; init; }

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;

    /// <summary>The whole model, with every setup integer.</summary>
    public static MipRequest Whole(Matrix matrix, TimeSpan budget) => new(
        matrix,
        new double[matrix.Columns.Length],
        Array.ConvertAll(matrix.Columns, column => column.Upper),
        Array.ConvertAll(matrix.Columns, column => column.Variable.IsSetup),
        budget);
}
