namespace Hybrid;

/// <summary>The orders of a plan file, laid over an instance. They are not checked yet.</summary>
public sealed class StoredPlan
{
    internal StoredPlan(double[][] orders, double? cost, IReadOnlyList<string> unmatched) =>
        (Orders, Cost, Unmatched) = (orders, cost, unmatched);

    /// <summary>
    /// Orders by the instance's facilities and periods, for <see cref="Checker"/> or <see cref="SolveOptions.Start"/>;
    /// NaN for a facility or a period that the file does not cover.
    /// </summary>
    public double[][] Orders { get; }

    /// <summary>The cost that the file states, if it does. An edit to the orders leaves it out of date.</summary>
    public double? Cost { get; }

    /// <summary>The facilities and periods that the file has and the instance lacks, in words.</summary>
    public IReadOnlyList<string> Unmatched { get; }
}
