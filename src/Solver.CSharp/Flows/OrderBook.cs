using Hybrid.Resolved;

namespace Hybrid.Flows;

/// <summary>Orders by supply and period, with the loads that they put on the lanes that items share.</summary>
internal sealed class OrderBook
{
    // In lots: an order this near to a whole number of them is one.
    private const double LotNoise = 1e-9;

    private readonly Network _network;
    private readonly double[][] _loads;

    /// <summary>Takes over the orders.</summary>
    public OrderBook(Network network, double[][] orders)
    {
        (_network, Orders) = (network, orders);
        _loads = Array.ConvertAll(network.SharedLimits, limit => limit.Lane < 0 ? [] : Audit.Use(network, orders, [], limit));
    }

    public double[][] Orders { get; }

    /// <summary>What an order takes of its lane's capacity.</summary>
    public static double Load(Supply supply, int t, double order) => order > 0 ? supply.SetupTime[t] + (supply.CapacityUse[t] * order) : 0;

    /// <summary>The least order in whole lots that is at least this.</summary>
    public static double RoundUp(Supply supply, int t, double order)
    {
        var (least, multiple) = (Math.Max(order, supply.MinOrder[t]), supply.OrderMultiple[t]);
        return multiple > 0 ? multiple * Math.Ceiling((least / multiple) - LotNoise) : least;
    }

    /// <summary>The largest order in whole lots, within its limits, that is at most this.</summary>
    public double Fit(int s, int t, double order)
    {
        var (supply, most) = (_network.Supplies[s], Math.Min(order, Most(s, t)));
        var multiple = supply.OrderMultiple[t];
        most = multiple > 0 ? multiple * Math.Floor((most / multiple) + LotNoise) : most;
        return most > 0 && most >= supply.MinOrder[t] * (1 - 1e-12) ? most : 0;
    }

    /// <summary>The most that an order can be beside the other items'.</summary>
    public double Most(int s, int t)
    {
        var supply = _network.Supplies[s];
        if (supply.SharedLimit < 0)
        {
            return supply.Capacity[t];
        }

        var room = Spare(supply.SharedLimit, t) + Load(supply, t, Orders[s][t]) - supply.SetupTime[t];
        return room < 0 ? 0 : supply.CapacityUse[t] == 0 ? supply.Capacity[t] : Math.Min(supply.Capacity[t], room / supply.CapacityUse[t]);
    }

    /// <summary>What is left of a lane's shared limit.</summary>
    public double Spare(int limit, int t) => _network.SharedLimits[limit].Cap[t] - _loads[limit][t];

    public void Set(int s, int t, double order)
    {
        var supply = _network.Supplies[s];
        if (supply.SharedLimit >= 0)
        {
            _loads[supply.SharedLimit][t] += Load(supply, t, order) - Load(supply, t, Orders[s][t]);
        }

        Orders[s][t] = order;
    }
}
