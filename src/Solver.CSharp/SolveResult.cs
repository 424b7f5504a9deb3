namespace Hybrid;

/// <summary>What is known at the end of a run.</summary>
public enum SolveStatus
{
    /// <summary>The plan is proven within a relative gap of 1e-6.</summary>
    Optimal,

    /// <summary>There is a plan, without that proof.</summary>
    Feasible,

    /// <summary>It is proven that no plan exists.</summary>
    Infeasible,

    /// <summary>No plan was found, and none is ruled out.</summary>
    NoPlan,

    /// <summary>Best effort was asked for, and the plan has <see cref="Plan.Shortfalls"/>.</summary>
    BestEffort,
}

/// <summary>Why a run stopped.</summary>
public enum StopReason
{
    /// <summary>The method ran to its end.</summary>
    Completed,

    /// <summary>The plan is proven within the gap asked for.</summary>
    GapReached,

    /// <summary>Time ran out.</summary>
    TimeLimit,

    /// <summary>The work limit was reached.</summary>
    WorkLimit,

    /// <summary>The caller cancelled.</summary>
    Interrupted,

    /// <summary>Relax-and-fix with strategy S2 fixed setups that leave no plan. The instance may still have one.</summary>
    DeadEnd,
}

/// <summary>The best cost and bound at a moment when one of them improved.</summary>
public sealed record Improvement
{
    internal Improvement(double seconds, string phase, double? cost, double? lowerBound) =>
        (Seconds, Phase, Cost, LowerBound) = (seconds, phase, cost, lowerBound);

    /// <summary>Time since the run began.</summary>
    public double Seconds { get; }

    /// <summary>The phase that made the improvement.</summary>
    public string Phase { get; }

    /// <summary>The cost of the best plan so far, if there is one.</summary>
    public double? Cost { get; }

    /// <summary>The best proven bound so far, if there is one.</summary>
    public double? LowerBound { get; }
}

/// <summary>The outcome of a run: the plan, what is proven about it, and how it was found.</summary>
public sealed record SolveResult
{
    internal SolveResult(Instance instance, SolveOptions options) => (Instance, Options) = (instance, options);

    /// <summary>The instance that was solved.</summary>
    public Instance Instance { get; internal init; }

    /// <summary>The settings of the run.</summary>
    public SolveOptions Options { get; }

    /// <summary>What is known.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>Why the run stopped.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The best plan, checked; null if there is none.</summary>
    public Plan? Plan { get; internal init; }

    /// <summary>A proven limit below which no plan costs.</summary>
    public double? LowerBound { get; internal init; }

    /// <summary>How far the bound is below the plan's cost, in percent of that cost.</summary>
    public double? GapPercent => Plan is { } plan && LowerBound is { } bound ? 100 * RelativeGap(plan.TotalCost, bound) : null;

    /// <summary>Whether it is proven that no plan has smaller shortfalls than this best-effort plan.</summary>
    public bool ShortfallIsLeast { get; internal init; }

    /// <summary>How long the run took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>Each improvement of the cost or the bound.</summary>
    public IReadOnlyList<Improvement> History { get; internal init; } = [];

    /// <summary>Sentences for the user about how the run went, such as that a start plan was repaired.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Why there is no plan, a sentence a cause, if the instance is infeasible.</summary>
    public IReadOnlyList<string> Explanation { get; internal init; } = [];

    /// <summary>The cost at the end of relax-and-fix, if it ran and found a plan.</summary>
    public double? RelaxAndFixCost { get; internal init; }

    /// <summary>How many rounds fix-and-optimize began.</summary>
    public int Rounds { get; internal init; }

    internal static double RelativeGap(double cost, double bound) => cost > 0 ? Math.Max(0, 1 - (bound / cost)) : 0;
}
