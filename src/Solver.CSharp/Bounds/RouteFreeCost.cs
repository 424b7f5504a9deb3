using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>The least that a plan costs besides its setups and the prices along the routes of the units that meet demand.</summary>
internal static class RouteFreeCost
{
    /// <returns>That cost, and the size of the terms that go into the bound with it.</returns>
    public static (double Value, double Size) Of(ThreeLevels network)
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

        // All inbound goods count as surplus here; a unit that meets demand pays the saving back on its route.
        foreach (var site in network.Warehouses.Append(network.Plant).Where(site => site.Supply[^1] > 0))
        {
            var saving = Source.SurplusSaving(site) * site.Supply[^1];
            (value, size) = (value - saving, size + saving);
        }

        return (value, size);
    }
}
