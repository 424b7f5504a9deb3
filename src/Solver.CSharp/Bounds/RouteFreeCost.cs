using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>The least that a plan costs besides its setups and the prices along the routes of the units that meet demand.</summary>
internal static class RouteFreeCost
{
    /// <returns>That cost, and the size of the terms that go into the bound with it.</returns>
    public static (double Value, double Size) Of(Network network)
    {
        var (value, size) = (network.BaseCost, network.BaseCost);
        foreach (var site in network.Warehouses.Concat(network.Retailers).Append(network.Plant))
        {
            for (var t = 0; t < network.Periods; t++)
            {
                value -= site.Price[t] * (site.Demand[t + 1] - site.Demand[t]);
            }

            size += site.Price.Max(Math.Abs) * site.Demand[^1];
        }

        // Inbound goods that meet no demand may still move to where they are held most cheaply.
        foreach (var site in network.Warehouses.Append(network.Plant).Where(site => site.Supply[^1] > 0))
        {
            var saving = CheapestMove(site) * site.Supply[^1];
            (value, size) = (value + saving, size - saving);
        }

        return (value, size);
    }

    private static double CheapestMove(Site site) =>
        site.Customers.Select(customer => customer.Price.Min() + CheapestMove(customer)).Append(0).Min();
}
