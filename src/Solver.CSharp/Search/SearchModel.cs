using Hybrid.Layout;

namespace Hybrid.Search;

/// <summary>What all threads of the search read and none writes: the network, its tables and its scales.</summary>
internal sealed class SearchModel
{
    private SearchModel(Network network, RetailerBlocks[] blocks, CycleTable[] tables)
    {
        (Network, Blocks, Tables) = (network, blocks, tables);
        (WarehouseScale, RetailerScale, PriceScale) = Scales(network);
        Rows = [.. Enumerable.Range(0, blocks.Length)];
        var large = Math.Max(14, 1.5 * network.Retailers.Length / Rows.Length);
        LargeRows = [.. Rows.Where(w => network.Warehouses[w].Customers.Length > large)];
        SmallRows = [.. Rows.Except(LargeRows)];
        WarehouseOf = [.. network.Warehouses.SelectMany((site, w) => site.Customers.Select(_ => w))];
        FirstRetailer = new int[blocks.Length + 1];
        for (var w = 0; w < blocks.Length; w++)
        {
            FirstRetailer[w + 1] = FirstRetailer[w] + network.Warehouses[w].Customers.Length;
        }
    }

    public Network Network { get; }

    public RetailerBlocks[] Blocks { get; }

    public CycleTable[] Tables { get; }

    /// <summary>Where each warehouse's retailers begin in <see cref="Network.Retailers"/>.</summary>
    public int[] FirstRetailer { get; }

    /// <summary>The warehouse of each of those retailers.</summary>
    public int[] WarehouseOf { get; }

    /// <summary>The warehouses' rows in a set of calendars.</summary>
    public int[] Rows { get; }

    /// <summary>Those with many more retailers than the rest. They order so often that their tables are rough.</summary>
    public int[] LargeRows { get; }

    public int[] SmallRows { get; }

    public int Periods => Network.Periods;

    /// <summary>The plant's row in a set of calendars; the rows before it are the warehouses'.</summary>
    public int PlantRow => Tables.Length;

    /// <summary>The cost at stake in one order of a warehouse. Temperatures are multiples of it.</summary>
    public double WarehouseScale { get; }

    /// <summary>The cost at stake in one order of a retailer.</summary>
    public double RetailerScale { get; }

    /// <summary>The price a unit at which a warehouse would rather order again than take a period's demand early.</summary>
    public double PriceScale { get; }

    /// <summary>A saving too small to polish for.</summary>
    public double Negligible => 1e-3 * RetailerScale;

    /// <summary>A price a unit at which breaking a limit never pays.</summary>
    public double ProhibitivePrice => 200 * PriceScale;

    /// <returns>Null if stopped first.</returns>
    public static SearchModel? Build(Network network, int threads, Func<bool> shouldStop)
    {
        var blocks = new RetailerBlocks[network.Warehouses.Length];
        var tables = new CycleTable?[blocks.Length];
        var prohibitive = 200 * Scales(network).Price;
        Crew.For(blocks.Length, threads, (w, _) =>
        {
            blocks[w] = new RetailerBlocks(network.Warehouses[w]);
            tables[w] = new CycleTableBuilder(network.Warehouses[w], blocks[w], prohibitive).Build(shouldStop);
        });
        return tables.Contains(null) ? null : new SearchModel(network, blocks, [.. tables.OfType<CycleTable>()]);
    }

    public static (double Warehouse, double Retailer, double Price) Scales(Network network)
    {
        var retailer = network.Retailers.Average(site => site.Setup.Average());
        var perWarehouse = (network.Plant.Setup.Average() + (retailer * network.Retailers.Length)) / network.Warehouses.Length;
        var warehouse = Math.Max(network.Warehouses.Average(site => site.Setup.Average()), 0.05 * perWarehouse) + 1e-12;
        var demand = network.Plant.Demand[^1] / (network.Periods * network.Warehouses.Length);
        var holding = network.Retailers.Average(site => site.Facility.HoldingCost.Given.Average());
        return (warehouse, retailer + (1e-4 * warehouse), (demand > 0 ? warehouse / demand : 1) + (2 * holding));
    }
}
