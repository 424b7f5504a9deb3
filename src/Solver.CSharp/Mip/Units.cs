using Hybrid.Resolved;

namespace Hybrid.Mip;

/// <summary>
/// The units in which a solver sees quantities and costs. Its tolerances are made for numbers near 1,
/// whatever the planner counts in. Both are powers of two, so converting loses nothing.
/// </summary>
internal readonly record struct Units(double Quantity, double Cost)
{
    public static Units For(Network network, Matrix matrix)
    {
        var quantity = Typical(network.Points.SelectMany(point => point.Demand.Given));
        var costs = matrix.Costs.Select((cost, k) => matrix.Columns[k].IsQuantity ? cost * quantity : cost);
        return new Units(quantity, Typical(costs));
    }

    public double Of(Column column) => column.IsQuantity ? Quantity : 1;

    // Puts the geometric mean near 32, and leaves it alone where it is near enough.
    private static double Typical(IEnumerable<double> values)
    {
        var exponent = values.Where(value => value > 1e-30).Select(Math.Log2).DefaultIfEmpty(5).Average() - 5;
        return Math.Abs(exponent) < 5 ? 1 : Math.Pow(2, Math.Round(exponent));
    }
}
