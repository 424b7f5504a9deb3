namespace Hybrid.Reports.WhatIf;

/// <summary>How a scenario's cost differs from that of another, its basis.</summary>
/// <param name="Amount">The difference between the costs of the plans found.</param>
/// <param name="Percent">The same in percent of the basis; infinite if only the basis is free.</param>
/// <param name="Least">The least percentage by which the two optima can differ.</param>
/// <param name="Most">The greatest; infinite if the basis has no bound above zero.</param>
internal sealed record Difference(double Amount, double Percent, double Least, double Most)
{
    /// <summary>Null unless both have a plan. Tighter limits never lower an optimum, and looser ones never raise it.</summary>
    public static Difference? Between(Outcome outcome, Outcome basis, bool isTighter, bool isLooser)
    {
        if (outcome is not { Cost: { } cost, LowerBound: { } bound } || basis is not { Cost: { } basisCost, LowerBound: { } basisBound })
        {
            return null;
        }

        var least = Math.Max(PercentAbove(bound, basisCost), isTighter ? 0 : -100);
        var most = Math.Min(PercentAbove(cost, basisBound), isLooser ? 0 : double.PositiveInfinity);
        return new(cost - basisCost, PercentAbove(cost, basisCost), least, most);
    }

    private static double PercentAbove(double value, double basis) => value == basis ? 0 : 100 * (value - basis) / basis;
}
