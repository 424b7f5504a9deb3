namespace Hybrid.Layout;

/// <summary>
/// An instance in the three-level normal form of <c>Reduction</c>, laid out for the search and the bound.
/// A plan costs <see cref="BaseCost"/>, plus its setups, plus each site's <see cref="Site.Rate"/> times what
/// it has ordered ahead of <see cref="Site.Demand"/>.
/// </summary>
internal sealed class ThreeLevels
{
    public ThreeLevels(Instance instance)
    {
        Instance = instance;
        Periods = instance.Periods;
        Plant = Build(instance.Plant);
        Retailers = [.. Warehouses.SelectMany(warehouse => warehouse.Customers)];
        BaseCost = Warehouses.Concat(Retailers).Append(Plant).Sum(LotForLotCost);
    }

    public Instance Instance { get; }

    public int Periods { get; }

    public Site Plant { get; }

    public Site[] Warehouses => Plant.Customers;

    /// <summary>Every retailer, warehouse by warehouse.</summary>
    public Site[] Retailers { get; }

    /// <summary>The cost, without setups, if every site ordered each period's demand as it came and kept its inbound.</summary>
    public double BaseCost { get; }

    // Retailers that order equally often end their recurrences together, so they belong in one vector.
    private Site Build(int index) => new(Instance, index, [.. Instance.CustomersOf(index).Select(Build).OrderBy(SquaredCycle)]);

    private double SquaredCycle(Site site) =>
        site.Customers.Length > 0 ? 0 : site.Setup.Sum() / Math.Max(double.Epsilon, site.Price[0] * site.Demand[Periods]);

    private double LotForLotCost(Site site)
    {
        var cost = 0.0;
        for (var t = 0; t < Periods; t++)
        {
            cost += site.Facility.UnitCost[t] * (site.Demand[t + 1] - site.Demand[t]);
            cost += site.Supply.Length > 0 ? site.Facility.HoldingCost[t] * site.Supply[t + 1] : 0;
        }

        return cost;
    }
}
