using Hybrid.Resolved;

namespace Hybrid.Flows;

/// <summary>
/// One facility at a time, ordering on its first lane as late as its limits allow. Every row is by the period of arrival and leaves
/// out what is fixed: firm orders and safety stock. What cannot be had or kept shows as a shortage or a surplus.
/// </summary>
internal sealed class LateChain(FlowRules rules)
{
    private readonly Network _network = rules.Network;
    private readonly double[] _supply = new double[rules.Network.Periods];
    private readonly double[] _needed = new double[rules.Network.Periods];
    private readonly double[] _arrival = new double[rules.Network.Periods];

    // The most that can arrive by choice, and the most that can be kept above the baseline.
    private readonly double[] _limit = new double[rules.Network.Periods];
    private readonly double[] _room = new double[rules.Network.Periods];

    public double[] Stock { get; } = new double[rules.Network.Periods];

    /// <summary>Positive for a shortage, negative for a surplus.</summary>
    public double[] Missing { get; } = new double[rules.Network.Periods];

    /// <summary>Schedules every facility, customers before their suppliers, and returns the orders.</summary>
    public double[][] ScheduleAll()
    {
        var orders = new double[_network.Supplies.Length][];
        for (var lane = _network.Points.Length; lane < orders.Length; lane++)
        {
            orders[lane] = Orders(lane, byChoice: false);
        }

        for (var k = _network.Points.Length - 1; k >= 0; k--)
        {
            var i = _network.TopDown[k];
            Schedule(i, orders);
            orders[i] = Orders(i, byChoice: true);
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
            _needed[t - 1] = Math.Clamp(_needed[t] - _supply[t] - _limit[t], 0, _room[t - 1]);
        }

        var level = 0.0;
        for (var t = 0; t <= last; t++)
        {
            level += _supply[t];
            var wanted = _needed[t] - level;
            _arrival[t] = Math.Clamp(wanted, 0, _limit[t]);
            level = _arrival[t] == wanted ? _needed[t] : level + _arrival[t];
            Stock[t] = Math.Clamp(level, 0, _room[t]);
            Missing[t] = Stock[t] - level;
            level = Stock[t];
        }
    }

    private void Load(int facility, double[][] orders)
    {
        var (point, lead) = (_network.Points[facility], _network.Supplies[facility].LeadTime);
        var carried = point.OpeningStock;
        for (var t = 0; t < _supply.Length; t++)
        {
            var (least, most) = t < lead ? (0, 0) : rules.Range(facility, t - lead);
            var baseline = rules.Baseline(facility, t);
            _limit[t] = most - least;
            _room[t] = Math.Max(0, rules.Storage(facility, t) - baseline);
            _supply[t] = carried - baseline + point.Inbound[t] + least - point.Demand[t];
            carried = baseline;
        }

        foreach (var lane in point.Supplies.AsSpan(1))
        {
            for (var t = 0; rules.Arrives(lane, t); t++)
            {
                _supply[t + _network.Supplies[lane].LeadTime] += orders[lane][t];
            }
        }

        foreach (var lane in point.Outflows)
        {
            var row = orders[lane];
            for (var t = 0; t < _supply.Length; t++)
            {
                _supply[t] -= row[t];
            }
        }
    }

    private double[] Orders(int lane, bool byChoice)
    {
        var (row, supply) = (new double[_arrival.Length], _network.Supplies[lane]);
        for (var t = 0; t < row.Length - supply.LeadTime; t++)
        {
            row[t] = !double.IsNaN(supply.FirmOrders[t]) ? supply.FirmOrders[t] : byChoice ? _arrival[t + supply.LeadTime] : 0;
        }

        return row;
    }
}
