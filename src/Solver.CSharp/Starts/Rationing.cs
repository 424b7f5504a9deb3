using Hybrid.Flows;
using Hybrid.Resolved;

namespace Hybrid.Starts;

/// <summary>
/// From the plants down, cuts the free orders that a point cannot fill, so that the shortage ends with the demand.
/// Customers that may be neither late nor short are served first, and those that may wait get the rest later.
/// </summary>
internal sealed class Rationing(Network network, Routing routing, OrderBook book, bool bare)
{
    private const double Noise = 1e-7;

    public void Run()
    {
        foreach (var point in routing.Suppliers.Select(p => network.Points[p]))
        {
            var (available, asked) = Totals(point);
            if (asked.Where((total, t) => total > Math.Max(0, available[t]) + Noise).Any())
            {
                Share([.. point.Outflows.OrderByDescending(s => routing.Insists[network.Supplies[s].To])], available);
            }
        }
    }

    // Up to each period: the most that can have left on free orders, and what has been ordered.
    private (double[] Available, double[] Asked) Totals(StockPoint point)
    {
        var (available, asked) = (Shortage.inflow(network, book.Orders, point), new double[network.Periods]);
        var (level, total) = (point.OpeningStock, 0.0);
        for (var t = 0; t < asked.Length; t++)
        {
            level += available[t] - (bare && double.IsFinite(point.LostSaleCost[t]) ? 0 : point.Demand[t]);
            foreach (var s in point.Outflows)
            {
                var free = double.IsNaN(network.Supplies[s].FirmOrders[t]);
                (level, total) = free ? (level, total + book.Orders[s][t]) : (level - book.Orders[s][t], total);
            }

            level = double.IsFinite(point.LostSaleCost[t]) ? Math.Max(0, level) : level;
            (available[t], asked[t]) = (level - (double.IsFinite(point.BelowSafetyCost[t]) ? 0 : point.SafetyStock[t]), total);
        }

        for (var t = asked.Length - 2; t >= 0; t--)
        {
            available[t] = Math.Min(available[t], available[t + 1]);
        }

        return (available, asked);
    }

    private void Share(int[] outflows, double[] available)
    {
        var (overdue, shipped) = (new double[outflows.Length], 0.0);
        for (var t = 0; t < available.Length; t++)
        {
            for (var n = 0; n < outflows.Length; n++)
            {
                var (s, supply) = (outflows[n], network.Supplies[outflows[n]]);
                if (supply.LeadTime < network.Periods - t && double.IsNaN(supply.FirmOrders[t]))
                {
                    var (wanted, left) = (book.Orders[s][t] + overdue[n], available[t] - shipped);
                    var order = wanted > Noise ? OrderBook.RoundUp(supply, t, wanted) : 0;
                    book.Set(s, t, left <= Noise ? 0 : book.Fit(s, t, order <= left + Noise ? order : left));
                    shipped += book.Orders[s][t];
                    overdue[n] = routing.MayWait[supply.To] ? wanted - book.Orders[s][t] : 0;
                }
            }
        }
    }
}
