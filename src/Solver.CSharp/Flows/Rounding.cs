using Hybrid.Resolved;

namespace Hybrid.Flows;

/// <summary>Tells rounding error from real quantities.</summary>
internal static class Rounding
{
    /// <summary>A quantity below this, beside those of the orders, is rounding error.</summary>
    public static double Noise(Network network, double[][] orders) =>
        1e-13 * network.Points.Select(p => p.OpeningStock + p.Inbound.Given.Sum() + p.Supplies.Sum(s => orders[s].Sum())).Max();

    /// <summary>Clears orders that are only rounding error and would cost a setup, well within what the checker forgives.</summary>
    public static double[][] DropNoise(Network network, double[][] orders)
    {
        var noise = Noise(network, orders);
        for (var i = 0; i < orders.Length; i++)
        {
            var row = orders[i];
            var allowance = Checker.Slack(row.Sum()) / 4;
            for (var t = 0; t < row.Length; t++)
            {
                if (row[t] <= noise && row[t] <= allowance && double.IsNaN(network.Supplies[i].FirmOrders[t]))
                {
                    allowance -= row[t];
                    row[t] = 0;
                }
            }
        }

        return orders;
    }
}
