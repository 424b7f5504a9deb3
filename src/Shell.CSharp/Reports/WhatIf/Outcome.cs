namespace Hybrid.Reports.WhatIf;

/// <summary>What is known of a scenario: a checked plan's cost with a proven bound, or the reason why there is no plan.</summary>
internal sealed record Outcome(Scenario Scenario, SolveStatus Status)
{
    public double? Cost { get; init; }

    public double? LowerBound { get; init; }

    /// <summary>The share of demand that is served on time, if any may be late or lost.</summary>
    public double? OnTimePercent { get; init; }

    public Difference? AgainstToday { get; init; }

    public Difference? AgainstNoLimits { get; init; }

    public string? Reason { get; init; }
}
