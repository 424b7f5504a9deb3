namespace Hybrid.Flows;

/// <summary>
/// One facility at a time, ordering as late as its limits allow. Every row is by the period of arrival and leaves out what is
/// fixed: firm orders and safety stock. What cannot be had or kept shows as a shortage or a surplus.
/// </summary>
internal sealed class LateChain(Instance instance, Func<int, int, bool>? open)
{
    private readonly double[] _supply = new double[instance.Periods];
    private readonly double[] _needed = new double[instance.Periods];

    /// <summary>The most that can arrive by choice.</summary>
    public double[] Limit { get; } = new double[instance.Periods];

    /// <summary>The most that can be kept above the safety stock.</summary>
    public double[] Room { get; } = new double[instance.Periods];

    public double[] Arrival { get; } = new double[instance.Periods];

    public double[] Stock { get; } = new double[instance.Periods];

    /// <summary>Positive for a shortage, negative for a surplus.</summary>
    public double[] Missing { get; } = new double[instance.Periods];

    /// <summary>Schedules every facility, customers before their suppliers, and returns the orders.</summary>
    public double[][] ScheduleAll()
    {
        var orders = new double[instance.Facilities.Count][];
        for (var k = orders.Length - 1; k >= 0; k--)
        {
            var i = instance.TopDown[k];
            Schedule(i, orders);
            orders[i] = Orders(instance.Facilities[i]);
        }

        return orders;
    }

    /// <summary>Fills the rows for one facility, given its customers' orders.</summary>
    public void Schedule(int facility, double[][] orders)
    {
        Load(facility, orders);
        var last = _supply.Length - 1;
        _needed[last] = 0;
        for (var t = last; t > 0; t--)
        {
            _needed[t - 1] = Math.Clamp(_needed[t] - _supply[t] - Limit[t], 0, Room[t - 1]);
        }

        var level = 0.0;
        for (var t = 0; t <= last; t++)
        {
            level += _supply[t];
            var wanted = _needed[t] - level;
            Arrival[t] = Math.Clamp(wanted, 0, Limit[t]);
            level = Arrival[t] == wanted ? _needed[t] : level + Arrival[t];
            Stock[t] = Math.Clamp(level, 0, Room[t]);
            Missing[t] = Stock[t] - level;
            level = Stock[t];
        }
    }

    private void Load(int facility, double[][] orders)
    {
        var f = instance.Facilities[facility];
        var (lead, firmOrders, safetyStock) = (f.LeadTime, f.FirmOrders, f.SafetyStock);
        var carried = f.OpeningStock;
        for (var t = 0; t < _supply.Length; t++)
        {
            var firm = t < lead ? 0 : firmOrders[t - lead];
            var free = double.IsNaN(firm);
            Limit[t] = free && (open is null || open(facility, t - lead)) ? f.Capacity[t - lead] : 0;
            Room[t] = Math.Max(0, f.StorageCapacity[t] - safetyStock[t]);
            _supply[t] = carried - safetyStock[t] + f.Inbound[t] + (free ? 0 : firm) - f.Demand[t];
            carried = safetyStock[t];
        }

        foreach (var customer in instance.CustomersOf(facility))
        {
            var row = orders[customer];
            for (var t = 0; t < _supply.Length; t++)
            {
                _supply[t] -= row[t];
            }
        }
    }

    private double[] Orders(Facility f)
    {
        var row = new double[Arrival.Length];
        for (var t = 0; t < row.Length - f.LeadTime; t++)
        {
            row[t] = double.IsNaN(f.FirmOrders[t]) ? Arrival[t + f.LeadTime] : f.FirmOrders[t];
        }

        return row;
    }
}
