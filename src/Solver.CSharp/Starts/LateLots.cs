using Hybrid.Flows;
using Hybrid.Resolved;

namespace Hybrid.Starts;

/// <summary>
/// Orders for any network in about linear time. From the customers up, each facility orders what it lacks as late as possible, in
/// whole lots. What a lane cannot take goes earlier, then to the next lane, and then later if demand may wait. What is still short
/// is rationed from the plants down. Only the checker can say whether the result is a plan.
/// </summary>
internal sealed class LateLots
{
    // A further lane may put orders on a facility that has had its turn.
    private const int MostSweeps = 8;
    private const double Noise = 1e-9;

    private readonly Network _network;
    private readonly Routing _routing;
    private readonly OrderBook _book;

    // By item, at the facility in hand: what it would order in each period, and its stock if it did.
    private readonly double[][] _wishes;
    private readonly double[][] _stock;
    private readonly double[] _carried;

    public LateLots(Network network)
    {
        (_network, _routing, _carried) = (network, new Routing(network), new double[network.Items]);
        _wishes = Array.ConvertAll(_carried, _ => new double[network.Periods]);
        _stock = Array.ConvertAll(_carried, _ => new double[network.Periods]);
        _book = new OrderBook(network, Array.ConvertAll(network.Supplies, supply =>
            Array.ConvertAll(supply.FirmOrders.ToArray(network.Periods), firm => firm > 0 ? firm : 0)));
    }

    /// <summary>Whether to leave out all demand that may be lost, and any safety stock that has a price.</summary>
    public bool Bare { get; init; }

    /// <summary>Where orders are placed if that is enough, by supply and period.</summary>
    public Func<int, int, bool>? Preferred { get; init; }

    /// <summary>Begins with these orders, as far as they fit their lots and limits.</summary>
    public LateLots From(double[][] start)
    {
        for (var s = 0; s < start.Length; s++)
        {
            var supply = _network.Supplies[s];
            for (var t = 0; t < _network.Periods - supply.LeadTime; t++)
            {
                if (start[s][t] > 0 && double.IsFinite(start[s][t]) && double.IsNaN(supply.FirmOrders[t]))
                {
                    _book.Set(s, t, _book.Fit(s, t, OrderBook.RoundUp(supply, t, start[s][t])));
                }
            }
        }

        return this;
    }

    public double[][] Orders()
    {
        var items = _network.Items;
        var due = Enumerable.Repeat(true, _network.Points.Length / items).ToArray();
        for (var sweep = 0; sweep < MostSweeps && due.Contains(true); sweep++)
        {
            for (var k = due.Length - 1; k >= 0; k--)
            {
                var facility = _network.TopDown[k * items] / items;
                if (due[facility])
                {
                    due[facility] = false;
                    Replenish([.. _network.Points[facility * items].Supplies.Select(s => s / items)], due);
                }
            }
        }

        new Rationing(_network, _routing, _book, Bare).Run();
        return _book.Orders;
    }

    private void Replenish(int[] lanes, bool[] due)
    {
        Func<int, int, bool>?[] rounds = Preferred is null ? [null] : [Preferred, null];
        foreach (var (open, lane) in rounds.SelectMany(open => lanes.Select(lane => (open, lane))))
        {
            if (Wish(lane))
            {
                Place(lane, open);
                MarkSupplier(lane);
            }
        }

        foreach (var s in lanes.SelectMany(lane => Enumerable.Range(lane * _network.Items, _network.Items)))
        {
            if (_routing.MayWait[_network.Supplies[s].To] && _routing.Uses(s) && CatchUp(s))
            {
                MarkSupplier(s / _network.Items);
            }
        }

        void MarkSupplier(int lane)
        {
            if (_network.Lanes[lane].Supplier is >= 0 and var supplier)
            {
                due[supplier] = true;
            }
        }
    }

    // Fills each item's wishes and stock, without regard to limits. Returns whether anything is wished for.
    private bool Wish(int lane)
    {
        var any = false;
        for (var k = 0; k < _network.Items; k++)
        {
            var s = (lane * _network.Items) + k;
            var (supply, uses) = (_network.Supplies[s], _routing.Uses(s));
            var point = _network.Points[supply.To];
            var (change, level) = (Change(point), point.OpeningStock);
            Array.Clear(_wishes[k]);
            for (var arrival = 0; arrival < change.Length; arrival++)
            {
                level += change[arrival];
                var (t, lacking) = (arrival - supply.LeadTime, Target(point, arrival) - level);
                if (uses && t >= 0 && lacking > Noise)
                {
                    var had = _book.Orders[s][t];
                    var closed = supply.Capacity[t] == 0 || !double.IsNaN(supply.FirmOrders[t]);
                    _wishes[k][t] = closed ? lacking : OrderBook.RoundUp(supply, t, had + lacking) - had;
                    (level, any) = (level + _wishes[k][t], true);
                }

                level = _routing.MayWait[supply.To] ? level : Math.Max(0, level);
                _stock[k][arrival] = Math.Max(0, level);
            }
        }

        return any;
    }

    // From the last period to the first, carrying what does not fit to the period before.
    private void Place(int lane, Func<int, int, bool>? open)
    {
        var (first, items) = (lane * _network.Items, Enumerable.Range(0, _network.Items).ToArray());
        var (lead, limit, loads) = (_network.Supplies[first].LeadTime, _network.Supplies[first].SharedLimit, new double[items.Length]);
        Array.Clear(_carried);
        for (var t = _network.Periods - lead - 1; t >= 0; t--)
        {
            // On a full lane the small orders go earlier, whole, which saves the most setup time.
            for (var n = 0; n < items.Length; n++)
            {
                _carried[items[n]] += _wishes[items[n]][t];
                loads[n] = limit < 0 ? 0 : -OrderBook.Load(_network.Supplies[first + items[n]], t, _carried[items[n]]);
            }

            if (limit >= 0 && -loads.Sum() > _book.Spare(limit, t))
            {
                Array.Sort(loads, items);
            }

            foreach (var k in items)
            {
                if (_carried[k] > Noise && (open is null || open(first + k, t)))
                {
                    _carried[k] = Math.Max(0, _carried[k] - Raise(first + k, t, _carried[k]));
                }
            }

            if (t + lead > 0 && !double.IsFinite(_network.OverflowCost))
            {
                CarryWhatFits(_network.Lanes[lane].Facility, t + lead - 1);
            }
        }
    }

    private void CarryWhatFits(int facility, int t)
    {
        var points = _network.Points.AsSpan(facility * _network.Items, _network.Items);
        var spare = points[0].SharedLimit < 0 ? double.PositiveInfinity : _network.SharedLimits[points[0].SharedLimit].Cap[t];
        for (var k = 0; k < points.Length; k++)
        {
            spare -= points[k].Size * _stock[k][t];
        }

        for (var k = 0; k < points.Length; k++)
        {
            if (_carried[k] > 0)
            {
                var shared = points[k].Size > 0 ? spare / points[k].Size : double.PositiveInfinity;
                var room = Math.Min(points[k].StorageCapacity[t] - _stock[k][t], shared);
                _carried[k] = Math.Max(0, Math.Min(_carried[k], room));
                spare -= points[k].Size * _carried[k];
            }
        }
    }

    // Orders what is overdue as soon as there is room. Returns whether it ordered anything.
    private bool CatchUp(int s)
    {
        var supply = _network.Supplies[s];
        var point = _network.Points[supply.To];
        var (change, level, any) = (Change(point), point.OpeningStock, false);
        for (var arrival = 0; arrival < change.Length; arrival++)
        {
            level += change[arrival];
            if (arrival >= supply.LeadTime && Target(point, arrival) - level is > Noise and var lacking)
            {
                var added = Raise(s, arrival - supply.LeadTime, lacking);
                (level, any) = (level + added, any || added > 0);
            }
        }

        return any;
    }

    // Returns how much was added: more than asked if a lot must be filled, and less if there is no room.
    private double Raise(int s, int t, double more)
    {
        var (supply, had) = (_network.Supplies[s], _book.Orders[s][t]);
        var order = double.IsNaN(supply.FirmOrders[t]) ? _book.Fit(s, t, OrderBook.RoundUp(supply, t, had + more)) : had;
        if (order <= had + Noise)
        {
            return 0;
        }

        _book.Set(s, t, order);
        return order - had;
    }

    // How the stock changes in each period, with the orders so far.
    private double[] Change(StockPoint point)
    {
        var (change, leaving) = (Shortage.inflow(_network, _book.Orders, point), Shortage.outflow(_network, _book.Orders, point));
        for (var t = 0; t < change.Length; t++)
        {
            change[t] -= Bare && double.IsFinite(point.LostSaleCost[t]) ? leaving[t] - point.Demand[t] : leaving[t];
        }

        return change;
    }

    private double Target(StockPoint point, int t) => !double.IsFinite(point.BelowSafetyCost[t]) ? point.SafetyStock[t]
        : Bare ? 0
        : Math.Min(point.SafetyStock[t], point.StorageCapacity[t]);
}
