namespace Hybrid.Experiments;

/// <summary>The published figures that a suite gives for a case. They are copied to the results, and never shown to a solver.</summary>
internal sealed record Reference(double? BestKnown, double? LowerBound, double? RffoCost, double? MipCost)
{
    public static readonly string[] Columns = ["best_known", "lower_bound", "rffo_cost", "mip_cost"];

    /// <summary>The cost to compare with: the published heuristic's, or else the best known.</summary>
    public double? Target => RffoCost ?? BestKnown;

    public static Reference Read(NamedRow row, string prefix = "") => new(
        row.Number(prefix + "best_known"),
        row.Number(prefix + "lower_bound"),
        row.Number(prefix + "rffo_cost"),
        row.Number(prefix + "mip_cost"));
}
