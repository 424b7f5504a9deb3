using Hybrid.Layout;
using Hybrid.Runs;
using Hybrid.Search.Retailers;
using Hybrid.Search.Scouting;
using Hybrid.Search.Sketching;

namespace Hybrid.Search;

/// <summary>What all threads of the search read and none writes: the network, its tables and its scales.</summary>
internal sealed class SearchModel
{
    private SearchModel(ThreeLevels network, Scales scales, RetailerBlocks[] blocks, CycleTable[] tables)
    {
        (ThreeLevels, Scales, Blocks, Tables) = (network, scales, blocks, tables);
        CycleBlocks = [.. tables.Chunk(RetailerBlocks.Lanes).Select(block => new CycleBlock(block, Periods))];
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

    public ThreeLevels ThreeLevels { get; }

    public RetailerBlocks[] Blocks { get; }

    public CycleTable[] Tables { get; }

    public CycleBlock[] CycleBlocks { get; }

    /// <summary>Where each warehouse's retailers begin in <see cref="ThreeLevels.Retailers"/>.</summary>
    public int[] FirstRetailer { get; }

    /// <summary>The warehouse of each of those retailers.</summary>
    public int[] WarehouseOf { get; }

    /// <summary>The warehouses' rows in a set of calendars.</summary>
    public int[] Rows { get; }

    /// <summary>Those with many more retailers than the rest. They order so often that their tables are rough.</summary>
    public int[] LargeRows { get; }

    public int[] SmallRows { get; }

    public int Periods => ThreeLevels.Periods;

    /// <summary>The plant's row in a set of calendars; the rows before it are the warehouses'.</summary>
    public int PlantRow => Tables.Length;

    public Scales Scales { get; }

    /// <returns>Null if stopped first.</returns>
    public static SearchModel? Build(ThreeLevels network, Scales scales, int threads, Func<bool> shouldStop)
    {
        var blocks = new RetailerBlocks[network.Warehouses.Length];
        var tables = new CycleTable?[blocks.Length];
        Crew.For(blocks.Length, threads, (w, _) =>
        {
            blocks[w] = new RetailerBlocks(network.Warehouses[w]);
            tables[w] = new CycleTableBuilder(network.Warehouses[w], blocks[w], scales.Prohibitive).Build(shouldStop);
        });
        return tables.Contains(null) ? null : new SearchModel(network, scales, blocks, [.. tables.OfType<CycleTable>()]);
    }
}
