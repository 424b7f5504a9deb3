namespace Hybrid.Backends;

internal enum MipStop
{
    /// <summary>The solution is within the gap asked for.</summary>
    Optimal,

    Infeasible,

    /// <summary>Time ran out, or the solve was interrupted.</summary>
    Limit,

    /// <summary>The solver gave up, as on numerical trouble.</summary>
    Failed,
}

/// <summary>Why a solver stopped, its solution and its bound are three separate facts.</summary>
internal sealed record MipAnswer(MipStop Stop, double[]? Values = null, double? Bound = null)
{
    /// <summary>Of an LP that HiGHS solved: by how much the cost rises for each unit by which a row's bound rises.</summary>
    public double[]? Duals { get; init; }

    public bool IsProof => Stop is MipStop.Optimal or MipStop.Infeasible;
}
