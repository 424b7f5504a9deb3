namespace Hybrid.Backends;

/// <summary>How to solve a <see cref="LinearProgram"/>.</summary>
internal sealed record MipSettings(TimeSpan Budget)
{
    /// <summary>A value for every column of a MIP. A start that breaks a row is ignored.</summary>
    public double[]? Start { get; init; }

    public double RelativeGap { get; init; } = 1e-7;

    /// <summary>Whether to solve with tight tolerances and few deductions, for numbers of very different sizes.</summary>
    public bool Careful { get; init; }

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;
}
