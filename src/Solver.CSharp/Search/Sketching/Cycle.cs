using Hybrid.Layout;

namespace Hybrid.Search.Sketching;

/// <summary>
/// The periods from one order of a warehouse up to its next. <paramref name="Order"/> is -1 for the periods before its first.
/// Figures here are for retailers who hold nothing; what they do hold is priced by <see cref="AddSurcharges"/>.
/// </summary>
internal readonly record struct Cycle(Site Warehouse, int Order, int End)
{
    public int Start => Math.Max(Order, 0);

    /// <summary>What the warehouse has ordered in all, during the cycle.</summary>
    public double Level => Warehouse.Need[End];

    /// <summary>Whether stock that retailers carry out of the cycle raises its order, as it does once inbound goods are used up.</summary>
    public bool PassesOn => Order >= 0 && End < Warehouse.Setup.Length && Warehouse.Demand[End] >= Warehouse.Supply[End];

    /// <summary>The warehouse's own cost.</summary>
    public double Cost()
    {
        var cost = Order >= 0 ? Warehouse.Setup[Order] : 0;
        for (var t = Start; t < End; t++)
        {
            cost += Warehouse.Rate(t) * (Level - Warehouse.Demand[t + 1]);
        }

        return cost;
    }

    /// <summary>The period in which the warehouse is fullest against its limit, and by how much it is over.</summary>
    public (int Period, double Excess) Peak()
    {
        var peak = (Period: Start, Excess: double.NegativeInfinity);
        for (var t = Start; t < End - 1; t++)
        {
            var excess = Excess(t);
            peak = excess > peak.Excess ? (t, excess) : peak;
        }

        return peak;
    }

    /// <summary>The most by which the warehouse is over its limit, even with every retailer's shelf filled.</summary>
    public double Overflow()
    {
        var overflow = 0.0;
        for (var t = Start; t < End - 1; t++)
        {
            var excess = Excess(t);
            for (var r = 0; r < Warehouse.Customers.Length && excess > overflow; r++)
            {
                excess -= Room(Warehouse.Customers[r], t);
            }

            overflow = Math.Max(overflow, excess);
        }

        return overflow > Warehouse.Tolerance ? overflow : 0;
    }

    /// <summary>Retailers' stock relieves the warehouse at its peak; what outlasts the cycle burdens it and the plant.</summary>
    public void AddSurcharges(float[] surcharge, int peak, double storagePrice, double plantPrice)
    {
        if (End > Start)
        {
            surcharge[peak] -= (float)storagePrice;
            surcharge[End - 1] += PassesOn ? (float)(Warehouse.Price[Start] - Warehouse.Price[End] + storagePrice + plantPrice) : 0;
        }
    }

    /// <summary>How much a retailer can take off the warehouse. Stock for a later cycle would only raise the warehouse's order.</summary>
    private double Room(Site retailer, int period) =>
        Math.Min(retailer.Storage(period), (PassesOn ? retailer.Demand[End] : retailer.Demand[^1]) - retailer.Demand[period + 1]);

    private double Excess(int period) => Level + Warehouse.Supply[period + 1] - Warehouse.Demand[period + 1] - Warehouse.Storage(period);
}
