using Hybrid.Layout;

namespace Hybrid.Search;

/// <summary>The sizes of an instance's costs. Temperatures, penalties and steps are multiples of them.</summary>
internal sealed class Scales
{
    public Scales(ThreeLevels network)
    {
        var retailer = network.Retailers.Average(site => site.Setup.Average());
        var perWarehouse = (network.Plant.Setup.Average() + (retailer * network.Retailers.Length)) / network.Warehouses.Length;
        Warehouse = Math.Max(network.Warehouses.Average(site => site.Setup.Average()), 0.05 * perWarehouse) + 1e-12;
        Retailer = retailer + (1e-4 * Warehouse);
        var demand = network.Plant.Demand[^1] / (network.Periods * network.Warehouses.Length);
        var holding = network.Retailers.Average(site => site.Facility.HoldingCost.Given.Average());
        Price = (demand > 0 ? Warehouse / demand : 1) + (2 * holding);
    }

    /// <summary>The cost at stake in one order of a warehouse.</summary>
    public double Warehouse { get; }

    /// <summary>The cost at stake in one order of a retailer.</summary>
    public double Retailer { get; }

    /// <summary>The price a unit at which a warehouse would rather order again than take a period's demand early.</summary>
    public double Price { get; }

    /// <summary>A saving too small to polish for.</summary>
    public double Negligible => 1e-3 * Retailer;

    /// <summary>A price a unit at which breaking a limit never pays.</summary>
    public double Prohibitive => 200 * Price;
}
