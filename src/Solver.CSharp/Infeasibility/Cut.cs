using Hybrid.Flows;
using Hybrid.Resolved;

namespace Hybrid.Infeasibility;

/// <summary>
/// The balance of a set of nodes, summed from the network's fields alone, so that it is a proof whichever way the set was found.
/// In a shortage more must leave the set than can enter it; in a surplus more must enter than can leave.
/// </summary>
internal sealed class Cut
{
    private readonly Network _network;
    private readonly Nodes _nodes;
    private readonly Func<int, bool> _contains;
    private readonly List<Entry> _causes = [];
    private readonly List<Entry> _limits = [];

    public Cut(Network network, Nodes nodes, IEnumerable<int> members, Func<int, bool> contains, bool surplus)
    {
        (_network, _nodes, _contains, IsSurplus) = (network, nodes, contains, surplus);
        foreach (var node in members)
        {
            var (i, t) = nodes.Place(node);
            if (node == nodes.Demand(i, t))
            {
                AddDemand(i, t);
            }

            if (node == nodes.Stock(i, t))
            {
                AddStock(i, t);
                AddLanes(i, t);
            }
        }
    }

    public bool IsSurplus { get; }

    /// <summary>What has to be supplied or, in a surplus, stored.</summary>
    public IReadOnlyList<Entry> Causes => _causes;

    /// <summary>The limits that keep it from being done.</summary>
    public IReadOnlyList<Entry> Limits => _limits;

    /// <summary>The sum of the causes.</summary>
    public double Required { get; private set; }

    /// <summary>The most that the limits allow.</summary>
    public double Possible { get; private set; }

    public double Amount => Required - Possible;

    /// <summary>Whether the amount is more than rounding error.</summary>
    public bool IsProof => Amount > 1e-8 + (1e-12 * Required);

    /// <summary>The period by which the whole amount is missing, or left over.</summary>
    public int Period => IsSurplus
        ? _causes.Concat(_limits).Max(entry => entry.Period)
        : _causes.Max(entry => entry.Period);

    private bool MayOverflow => double.IsFinite(_network.OverflowCost);

    private void Fixed(Entry entry, bool entering)
    {
        if (entering != IsSurplus)
        {
            Possible += entry.Value;
        }
        else if (entry.Value > 0)
        {
            Required += entry.Value;
            _causes.Add(entry);
        }
    }

    private void AddDemand(int i, int t)
    {
        var point = _network.Points[i];
        if (IsSurplus || !double.IsFinite(point.LostSaleCost[t]))
        {
            Fixed(new Entry(Field.Demand, i, t, point.Demand[t]), entering: false);
        }

        if (_nodes.MayOwe(i))
        {
            Unlimited(_nodes.Stock(i, t), entering: true);
            if (t < _network.Periods - 1 && double.IsFinite(point.BacklogCost[t]))
            {
                Unlimited(_nodes.Demand(i, t + 1), entering: true);
            }

            if (t > 0 && double.IsFinite(point.BacklogCost[t - 1]))
            {
                Unlimited(_nodes.Demand(i, t - 1), entering: false);
            }
        }
    }

    private void AddStock(int i, int t)
    {
        var point = _network.Points[i];
        Fixed(new Entry(Field.Inbound, i, t, point.Inbound[t]), entering: true);
        Fixed(new Entry(Field.OpeningStock, i, t, t == 0 ? point.OpeningStock : 0), entering: true);
        Unlimited(_nodes.Demand(i, t), entering: false);
        if (t > 0 && !_contains(_nodes.Stock(i, t - 1)))
        {
            Stock(point, i, t - 1, entering: true);
        }

        if (!_contains(_nodes.Stock(i, t + 1)))
        {
            Stock(point, i, t, entering: false);
        }
    }

    private void AddLanes(int i, int t)
    {
        foreach (var lane in _network.Points[i].Supplies)
        {
            var supply = _network.Supplies[lane];
            if (t < supply.LeadTime)
            {
                _limits.AddRange(IsSurplus ? [] : [new Entry(Field.LeadTime, lane, t, 0)]);
            }
            else if (!_contains(_nodes.Stock(supply.From, t - supply.LeadTime)))
            {
                Order(supply, lane, t - supply.LeadTime, entering: true);
            }
        }

        foreach (var lane in _network.Points[i].Outflows)
        {
            var supply = _network.Supplies[lane];
            if (supply.LeadTime >= _network.Periods - t)
            {
                _limits.AddRange(IsSurplus ? [new Entry(Field.LeadTime, lane, t, 0)] : []);
            }
            else if (!_contains(_nodes.Stock(supply.To, t + supply.LeadTime)))
            {
                Order(supply, lane, t, entering: false);
            }
        }
    }

    // Serving and owing demand have no limit, so a set that they can relieve proves nothing.
    private void Unlimited(int other, bool entering) =>
        Possible += entering != IsSurplus && !_contains(other) ? double.PositiveInfinity : 0;

    private void Stock(StockPoint point, int i, int t, bool entering) => Crossing(
        entering == IsSurplus
            ? new Entry(Field.SafetyStock, i, t, double.IsFinite(point.BelowSafetyCost[t]) ? 0 : point.SafetyStock[t])
            : new Entry(Field.StorageCapacity, i, t, MayOverflow ? double.PositiveInfinity : point.StorageCapacity[t]),
        entering);

    private void Order(Supply supply, int lane, int t, bool entering) => Crossing(
        double.IsNaN(supply.FirmOrders[t])
            ? new Entry(Field.Capacity, lane, t, entering == IsSurplus ? 0 : supply.Capacity[t])
            : new Entry(Field.FirmOrder, lane, t, supply.FirmOrders[t]),
        entering);

    private void Crossing(Entry entry, bool entering)
    {
        Fixed(entry, entering);
        if (entering != IsSurplus)
        {
            _limits.Add(entry);
        }
    }
}
