namespace Hybrid.Experiments;

/// <summary>The paper's ratios, in percent. Each is null where a cost is unknown or the ratio has no value.</summary>
internal static class Percent
{
    /// <summary>Costs closer than this are a tie. It is the relative 1e-6 to which optima are proven.</summary>
    public const double Tie = 1e-4;

    public static double? Above(double? cost, double? reference) =>
        cost is not null && cost == reference ? 0 : reference > 0 ? 100 * (cost - reference) / reference : null;

    public static double? Gain(double? cost, double? reference) => 0 - Above(cost, reference);

    public static double? Gap(double? cost, double? bound) => Gain(bound, cost) is { } gap ? Math.Max(0, gap) : null;
}
