namespace Hybrid.Experiments;

/// <summary>How a run ended. It has a cost only if its plan passed the checker.</summary>
internal sealed record RunOutcome(string Status, string Message = "")
{
    public const string Optimal = "optimal";
    public const string Feasible = "feasible";

    /// <summary>Its plan does not keep every rule, so it has no cost to compare.</summary>
    public const string BestEffort = Formats.Json.JsonPlanWriter.BestEffort;
    public const string Infeasible = "infeasible";
    public const string NoPlan = "no-plan";
    public const string Refused = "refused";
    public const string Crashed = "crashed";
    public const string Hung = "hung";
    public const string Invalid = "invalid";

    public static readonly string[] Statuses = [Optimal, Feasible, BestEffort, Infeasible, NoPlan, Refused, Crashed, Hung, Invalid];

    public double? Cost { get; init; }

    public double? LowerBound { get; init; }

    public double? RelaxAndFixCost { get; init; }

    public int? Rounds { get; init; }

    public string StopReason { get; init; } = "";

    /// <summary>The wall-clock time of the whole process.</summary>
    public double? Seconds { get; init; }

    /// <summary>Null if the instance could not be read.</summary>
    public Shape? Shape { get; init; }

    /// <summary>No cost is negative, so a run without a bound has proven 0.</summary>
    public double? GapPercent => Percent.Gap(Cost, LowerBound ?? 0);

    public bool Failed => Status is Refused or Crashed or Hung or Invalid;
}
