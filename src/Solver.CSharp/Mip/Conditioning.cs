using Hybrid.Resolved;

namespace Hybrid.Mip;

/// <summary>How far a solver's arithmetic can be trusted on a model whose numbers differ in size.</summary>
/// <param name="NeedsCare">Whether the solver's usual deductions could cut off the optimum.</param>
/// <param name="Trusted">Whether its bounds count as proof, given that care.</param>
/// <param name="Noise">By how much rounding can move the objective.</param>
internal sealed record Conditioning(bool NeedsCare, bool Trusted, double Noise)
{
    // Limits on the largest order over the smallest quantity given. The second is near what the checker forgives as rounding.
    private const double PlainSpread = 1e6;
    private const double TrustedSpread = 2e8;

    // A limit on what the largest order could cost at the dearest rate, over the size of a plan's cost.
    private const double PlainStake = 1e5;

    public static Conditioning Of(Network network, Matrix matrix, double knownBound)
    {
        var largest = matrix.Columns.Where(column => column.Variable.IsOrder).Max(column => column.Upper);
        var spread = largest / SmallestQuantity(network);
        var stake = largest * Dearest(setups: false);
        var needsCare = spread > PlainSpread || stake > PlainStake * Math.Max(knownBound, Dearest(setups: true));
        return new Conditioning(needsCare, spread <= TrustedSpread, 1e-15 * stake);

        double Dearest(bool setups) =>
            matrix.Costs.Where((_, k) => matrix.Columns[k].IsQuantity != setups).Append(0).Max(Math.Abs);
    }

    private static double SmallestQuantity(Network network) => network.Points
        .SelectMany(p => new[] { p.Demand, p.StorageCapacity, p.SafetyStock, p.Inbound, p.OpeningStock })
        .Concat(network.Supplies.SelectMany(s => new[] { s.Capacity, s.FirmOrders, s.MinOrder, s.OrderMultiple }))
        .SelectMany(series => series.Given)
        .Where(quantity => quantity > 0)
        .Append(double.PositiveInfinity)
        .Min();
}
