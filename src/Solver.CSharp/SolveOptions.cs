namespace Hybrid;

/// <summary>The ways to find a plan.</summary>
public enum Method
{
    /// <summary>The fastest way to a good plan: the calendar search, with a proven bound.</summary>
    Auto,

    /// <summary>The paper's heuristic: relax-and-fix, then fix-and-optimize.</summary>
    Rffo,

    /// <summary>Relax-and-fix alone.</summary>
    Rf,

    /// <summary>Fix-and-optimize alone, from the start plan or from a simple one.</summary>
    Fo,

    /// <summary>The whole formulation in one MIP.</summary>
    Mip,
}

/// <summary>How to solve. Start from <see cref="Default"/> and change what you need.</summary>
public sealed record SolveOptions
{
    /// <summary>The defaults of <c>hybrid solve</c>.</summary>
    public static SolveOptions Default { get; } = new();

    /// <summary>The way to find a plan.</summary>
    public Method Method { get; init; } = Method.Auto;

    /// <summary>The time that the call may take.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Stop once the plan is proven this close to the best possible, in percent.</summary>
    public double GapPercent { get; init; } = 1e-4;

    /// <summary>How many threads the search may use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The seed of all random choices.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>A work limit, in rounds of the search. A run that reaches it before the time limit is repeatable.</summary>
    public int? Iterations { get; init; }

    /// <summary>
    /// Orders to start from, in the rows of <see cref="Checker.Check"/>. If they break no rule, the result is never worse;
    /// if they do, they are repaired. NaN stands for an order that is not known.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Start { get; init; }

    /// <summary>The backlog of <see cref="Start"/>, as <see cref="Checker.CheckWithShortage"/> takes it; null to work it out.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? StartBacklog { get; init; }

    /// <summary>The lost sales of <see cref="Start"/>, in the same way.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? StartLost { get; init; }

    /// <summary>
    /// Where no plan keeps every rule, whether to look for the one with the least demand dropped, then the least stock
    /// below a safety stock or above a storage capacity, then the least cost.
    /// </summary>
    public bool BestEffort { get; init; }

    /// <summary>How many of the first periods keep the orders of <see cref="Start"/>.</summary>
    public int Freeze { get; init; }

    /// <summary>Settings of the MIP phases.</summary>
    public MipOptions Mip { get; init; } = new();
}
