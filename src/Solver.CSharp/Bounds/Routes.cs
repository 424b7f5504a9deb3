namespace Hybrid.Bounds;

/// <summary>
/// The routes to a warehouse's retailers, as a table: a row for each source of the warehouse, a column for each of the plant.
/// With a pooled plant there is one column. A row of inbound goods keeps its columns, to remember whose setup is paid.
/// </summary>
internal sealed class Routes
{
    public Routes(SitePrices warehouse, SitePrices? plant)
    {
        (Warehouse, Plant) = (warehouse, plant);
        var (rows, periods) = (warehouse.Sources, warehouse.Site.Setup.Length);
        Start = new int[rows.Length + 1];
        for (var j = 0; j < rows.Length; j++)
        {
            Start[j + 1] = Start[j] + (plant is null ? 1 : Lanes.Pad(1 + plant.Sources.Count(column => column.Period <= rows[j].Period)));
        }

        RowsBy = [.. Enumerable.Range(0, periods).Select(t => rows.Count(row => row.Period <= t))];
        Expiring = [.. Enumerable.Range(0, rows.Length).Where(j => rows[j].Expiry < periods)];
        LastExpiry = Expiring.Select(j => rows[j].Expiry).DefaultIfEmpty(-1).Max();
        Tolls = new double[warehouse.Width];
    }

    public SitePrices Warehouse { get; }

    /// <summary>Null if pooled. Its source k is column k + 1; column 0 is for a retailer who has paid for none.</summary>
    public SitePrices? Plant { get; }

    /// <summary>The first route of each row.</summary>
    public int[] Start { get; }

    /// <summary>How many rows have arrived by each period.</summary>
    public int[] RowsBy { get; }

    public int[] Expiring { get; }

    public int LastExpiry { get; }

    public int Count => Lanes.Pad(Start[^1]);

    /// <summary>By row, the warehouse's toll and the pool's price.</summary>
    public double[] Tolls { get; }

    /// <summary>Writes each route's price for a unit that stays overnight, and a gate: infinite where there is no such route.</summary>
    public void Price(double[]? poolPrices, double[] prices, double[] gates)
    {
        var rows = Warehouse.Sources;
        Array.Clear(prices, 0, Count);
        Array.Fill(gates, double.PositiveInfinity, 0, Count);
        for (var j = 0; j < rows.Length; j++)
        {
            var (period, isOrder) = (rows[j].Period, rows[j].IsOrder);
            Tolls[j] = Warehouse.Tolls[j] + (isOrder && poolPrices is not null ? poolPrices[period] : 0);
            var price = Tolls[j] + Warehouse.StorageTolls[j] + rows[j].Price;
            if (Plant is null || !isOrder)
            {
                Array.Fill(prices, price, Start[j], Start[j + 1] - Start[j]);
                Array.Fill(gates, 0, Start[j], Plant is null ? 1 : Math.Min(Start[j + 1] - Start[j], Plant.Sources.Length + 1));
                continue;
            }

            var tolls = Plant.Tolls;
            for (var k = 0; k < Plant.Sources.Length && Plant.Sources[k].Period <= period; k++)
            {
                var column = Plant.Sources[k];
                prices[Start[j] + k + 1] = price + tolls[k] + column.Price;
                gates[Start[j] + k + 1] = column.Expiry < period ? double.PositiveInfinity : 0;
            }
        }
    }
}
