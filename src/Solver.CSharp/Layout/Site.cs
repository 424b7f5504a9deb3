namespace Hybrid.Layout;

/// <summary>One facility of a three-level network as flat arrays, with its costs in echelon form.</summary>
internal sealed class Site
{
    public Site(Instance instance, int index, IReadOnlyList<Site> customers)
    {
        var (facility, periods) = (instance.Facilities[index], instance.Periods);
        var supplier = index == instance.Plant ? null : instance.Facilities[instance.SupplierOf(index)];
        (Index, Facility, Customers) = (index, facility, [.. customers]);
        Setup = facility.SetupCost.ToArray(periods);

        Price = new double[periods + 1];
        var holding = 0.0;
        for (var t = periods - 1; t >= 0; t--)
        {
            holding += facility.HoldingCost[t] - (supplier?.HoldingCost[t] ?? 0);
            Price[t] = holding + facility.UnitCost[t];
        }

        Demand = Cumulative(facility.Demand, periods);
        foreach (var customer in customers)
        {
            for (var t = 0; t <= periods; t++)
            {
                Demand[t] += customer.Demand[t];
            }
        }

        Supply = customers.Count > 0 ? Cumulative(facility.Inbound, periods) : [];
        Tolerance = 1e-9 + (1e-11 * Demand[periods]);
        Need = customers.Count > 0 ? LeastOrders(periods) : Demand;
    }

    /// <summary>The facility's position in the instance.</summary>
    public int Index { get; }

    public Facility Facility { get; }

    public Site[] Customers { get; }

    public double[] Setup { get; }

    /// <summary>What a unit ordered in a period adds to the cost, if it is then held to the end in place of the supplier.</summary>
    public double[] Price { get; }

    /// <summary>Demand at or below this site before each period.</summary>
    public double[] Demand { get; }

    /// <summary>Inbound goods before each period. Empty for a retailer, whose inbound is netted.</summary>
    public double[] Supply { get; }

    /// <summary>The least that any plan orders before each period.</summary>
    public double[] Need { get; }

    /// <summary>Quantities below this are rounding noise; it is well inside what the checker forgives.</summary>
    public double Tolerance { get; }

    public bool HasStorageLimit => !Facility.StorageCapacity.IsAlways(double.PositiveInfinity);

    public double Capacity(int period) => Facility.Capacity[period];

    public double Storage(int period) => Facility.StorageCapacity[period];

    /// <summary>The cost of having ordered one more unit by the end of a period.</summary>
    public double Rate(int period) => Price[period] - Price[period + 1];

    /// <summary>For a retailer: the period before which an order placed on an empty shelf must run out, given its storage.</summary>
    /// <param name="period">When it orders.</param>
    /// <param name="capacity">The most that it may order.</param>
    public int Reach(int period, double capacity)
    {
        var most = Demand[period] + capacity;
        var end = period + 1;
        for (; end < Setup.Length; end++)
        {
            most = Math.Min(most, Demand[end] + Storage(end - 1));
            if (double.IsInfinity(most) && Facility.StorageCapacity.IsConstant)
            {
                return Setup.Length;
            }

            if (Demand[end + 1] > most + Tolerance)
            {
                break;
            }
        }

        return end;
    }

    private static double[] Cumulative(Series series, int periods)
    {
        var sums = new double[periods + 1];
        for (var t = 0; t < periods; t++)
        {
            sums[t + 1] = sums[t] + series[t];
        }

        return sums;
    }

    private double[] LeastOrders(int periods)
    {
        var need = new double[periods + 1];
        foreach (var customer in Customers)
        {
            for (var t = 0; t <= periods; t++)
            {
                need[t] += customer.Need[t];
            }
        }

        for (var t = 1; t <= periods; t++)
        {
            need[t] = Math.Max(need[t - 1], need[t] - Supply[t] > Tolerance ? need[t] - Supply[t] : 0);
        }

        for (var t = periods - 1; t > 0; t--)
        {
            need[t] = Math.Max(need[t], need[t + 1] - Capacity(t));
        }

        return need;
    }
}
