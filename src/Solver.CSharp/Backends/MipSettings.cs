namespace Hybrid.Backends;

/// <summary>How to solve a <see cref="LinearProgram"/>.</summary>
internal sealed record MipSettings(TimeSpan Budget)
{
    /// <summary>A value for every column of a MIP. A start that breaks a row is ignored.</summary>
    public double[]? Start { get; init; }

    public double RelativeGap { get; init; } = 1e-7;

    /// <summary>Whether to solve with tight tolerances and few deductions, for numbers of very different sizes.</summary>
    public bool Careful { get; init; }

    /// <summary>Whether the answer's stop and bound may be shown as proof, and not only steer a heuristic.</summary>
    public bool Proves { get; init; } = true;

    /// <summary>Whether HiGHS may presolve. A careful solve never does.</summary>
    public bool Presolves { get => field && !Careful; init; } = true;

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;
}
