using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>
/// The plant as one pool, with a price for a unit shipped in each period and no shares of its setups. This loses little
/// where capacity dictates the setups, and spares each retailer the choice of a production period.
/// The price never rises over time and is never negative: it relaxes "shipped so far is at most made so far".
/// </summary>
internal sealed class PlantPool
{
    private readonly Site _plant;
    private readonly double _inboundPrice;
    private readonly Source[] _orders;
    private readonly SetupChoice _choice;
    private readonly double[] _centre;
    private readonly double[] _stockChange;
    private readonly double[] _free;
    private readonly double[] _paid;
    private readonly double[] _slope;
    private readonly double[] _open;
    private readonly (double Sum, int Count)[] _blocks;

    public PlantPool(Site plant)
    {
        var periods = plant.Setup.Length;
        (_plant, _inboundPrice) = (plant, plant.Supply[^1] > 0 ? Source.SurplusSaving(plant) : 0);
        _orders = [.. Source.Of(plant).Where(source => source.IsOrder)];
        _choice = new SetupChoice(plant, _orders);
        (_stockChange, _free, Shipped) = (new double[periods], new double[periods], new double[periods]);
        _blocks = new (double, int)[periods];
        (_paid, _slope, _open) = (new double[_orders.Length], new double[_orders.Length], new double[_orders.Length]);
        Prices = plant.Price[..periods];
        Level(Prices);
        _centre = [.. Prices];
    }

    public double[] Prices { get; }

    /// <summary>The mean quantity that warehouses order in each period; the caller keeps it.</summary>
    public double[] Shipped { get; }

    public IEnumerable<(int Period, double Open)> Openings => _orders.Select((source, j) => (source.Period, _open[j]));

    public void Recentre() => Prices.CopyTo(_centre, 0);

    /// <summary>The plant's part of the bound, and the size of the terms in it.</summary>
    public (double Value, double Size) Value()
    {
        double inbound = 0, size = 0;
        for (var t = 0; t < Prices.Length; t++)
        {
            inbound += Math.Max(0, Prices[t] - _inboundPrice) * _plant.Facility.Inbound[t];
        }

        for (var j = 0; j < _orders.Length; j++)
        {
            _paid[j] = Most(j) * Math.Max(0, Prices[_orders[j].Period] - _orders[j].Price);
            size += Most(j) * Prices[_orders[j].Period];
        }

        var value = _choice.Value(_paid);
        return (value - inbound, Math.Abs(value) + size + inbound);
    }

    /// <summary>Steps from the centre, by turns choosing production and the stock that keeps the prices from rising.</summary>
    public void Step(double step)
    {
        var stride = step * SitePrices.TollStep / SitePrices.Weight(_plant);
        for (var pass = 0; pass < 3; pass++)
        {
            for (var t = 0; t < Prices.Length; t++)
            {
                _free[t] = _centre[t] + (stride * (Shipped[t] - _plant.Facility.Inbound[t] + _stockChange[t]));
            }

            for (var j = 0; j < _orders.Length; j++)
            {
                _paid[j] = Most(j) * (_free[_orders[j].Period] - _orders[j].Price);
                _slope[j] = stride * Most(j) * Most(j);
            }

            _choice.Open(_paid, _slope, _open);
            for (var j = 0; j < _orders.Length; j++)
            {
                var t = _orders[j].Period;
                _free[t] -= Math.Min(Math.Max(0, _free[t] - _plant.Price[t]), stride * Most(j) * _open[j]);
            }

            for (var t = 0; t < Prices.Length; t++)
            {
                Prices[t] = _free[t] -= stride * _stockChange[t];
            }

            Level(Prices);
            for (var t = 0; t < Prices.Length; t++)
            {
                _stockChange[t] = (Prices[t] - _free[t]) / stride;
            }
        }
    }

    // Goods that meet no demand are left out of the relaxation.
    private double Most(int order) => Math.Min(_orders[order].Most, _plant.Demand[^1] - _plant.Demand[_orders[order].Period]);

    /// <summary>The nearest prices that never rise and are never negative, by pooling adjacent violators.</summary>
    private void Level(double[] prices)
    {
        var count = 0;
        foreach (var price in prices)
        {
            var block = (Sum: price, Count: 1);
            while (count > 0 && _blocks[count - 1].Sum / _blocks[count - 1].Count < block.Sum / block.Count)
            {
                count--;
                block = (block.Sum + _blocks[count].Sum, block.Count + _blocks[count].Count);
            }

            _blocks[count++] = block;
        }

        for (int b = 0, t = 0; b < count; t += _blocks[b++].Count)
        {
            Array.Fill(prices, Math.Max(0, _blocks[b].Sum / _blocks[b].Count), t, _blocks[b].Count);
        }
    }
}
