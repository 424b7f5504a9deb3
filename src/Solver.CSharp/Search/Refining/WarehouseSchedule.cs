using Hybrid.Layout;
using Hybrid.Search.Calendars;

namespace Hybrid.Search.Refining;

/// <summary>
/// The quantities of one warehouse and its retailers that follow from their calendars. Everything is ordered as late as
/// possible, except that what overfills the warehouse goes early to the retailers who hold it most cheaply.
/// </summary>
internal sealed class WarehouseSchedule(Site site, int firstRetailer, CalendarSet retailers, double[] shipped)
{
    private readonly int _periods = site.Setup.Length;
    private readonly bool _stores = site.HasStorageLimit;
    private readonly bool _laterInbound = site.Supply[^1] > site.Supply[1];

    // By period: all that has left the warehouse, less its inbound goods.
    private readonly double[] _drawn = new double[site.Setup.Length];
    private readonly double[] _relieved = new double[site.Setup.Length];
    private readonly bool[] _relieving = new bool[site.Customers.Length];
    private readonly Span[] _cycles = new Span[site.Setup.Length + 1];
    private int _count;
    private double _fixedCost;

    /// <summary>The cost of the warehouse and its retailers.</summary>
    public double Cost { get; private set; }

    /// <summary>The quantity by which the warehouse runs short or overflows.</summary>
    public double Violation { get; private set; }

    /// <summary>The cycles that overflow; or, if the warehouse runs short, all periods.</summary>
    public IEnumerable<(int Start, int End)> Breaches() =>
        Violation == 0 ? []
        : _cycles.Take(_count).Where(cycle => cycle.Overflow > 0).Select(cycle => (cycle.Start, cycle.End)).DefaultIfEmpty((0, _periods));

    /// <summary>Starts afresh from the calendars, and adds the warehouse's orders to the shipments.</summary>
    public void Load(CalendarSet calendars, int row)
    {
        (_count, _fixedCost) = (0, 0);
        for (int order = -1, end; order < _periods; order = end)
        {
            var start = Math.Max(order, 0);
            end = calendars.After(row, order);
            _cycles[_count++] = new Span { Start = start, End = end, Capacity = order < 0 ? 0 : site.Capacity(order) };
            _fixedCost += order < 0 ? 0 : site.Setup[order];
        }

        for (var t = 0; t < _periods; t++)
        {
            _drawn[t] = site.Demand[t + 1] - site.Supply[t + 1];
            _fixedCost -= site.Rate(t) * site.Demand[t + 1];
        }

        for (var r = 0; r < site.Customers.Length; r++)
        {
            for (int order = retailers.After(firstRetailer + r, -1), end; order < _periods; order = end)
            {
                AddOrder(site.Customers[r], order, end = retailers.After(firstRetailer + r, order), 1);
            }
        }

        Settle(0, _periods);
    }

    /// <summary>Makes an edit to a retailer's calendar.</summary>
    /// <returns>Whether the warehouse's orders changed.</returns>
    public bool Apply(int retailer, in Edit edit)
    {
        var customer = site.Customers[retailer - firstRetailer];
        retailers.Toggle(retailer, edit);
        for (var i = edit.From < 0 ? 2 : 1; i < edit.OldCount; i++)
        {
            AddOrder(customer, edit.Old[i - 1], edit.Old[i], -1);
        }

        for (var i = edit.From < 0 ? 2 : 1; i < edit.NewCount; i++)
        {
            AddOrder(customer, edit.New[i - 1], edit.New[i], 1);
        }

        return Settle(edit.From, edit.To);
    }

    public void WriteOrders(double[][] orders)
    {
        for (var r = 0; r < site.Customers.Length; r++)
        {
            var customer = site.Customers[r];
            for (int order = retailers.After(firstRetailer + r, -1), end; order < _periods; order = end)
            {
                end = retailers.After(firstRetailer + r, order);
                orders[customer.Index][order] = customer.Demand[end] - customer.Demand[order];
            }
        }

        for (var c = 0; c < _count; c++)
        {
            Relieve(ref _cycles[c], orders);
            if (c > 0 && _cycles[c].Level - _cycles[c - 1].Level is var quantity && quantity > site.Tolerance)
            {
                orders[site.Index][_cycles[c].Start] = quantity;
            }
        }
    }

    private void AddOrder(Site customer, int order, int end, double sign)
    {
        var cost = customer.Setup[order];
        for (var t = order; t < end - 1; t++)
        {
            var stock = customer.Demand[end] - customer.Demand[t + 1];
            cost += customer.Rate(t) * stock;
            _drawn[t] += sign * stock;
        }

        _fixedCost += sign * cost;
    }

    /// <summary>Brings the cycles up to date after retailers' orders changed between two periods.</summary>
    private bool Settle(int from, int to)
    {
        var cycles = _cycles.AsSpan(0, _count);
        var level = 0.0;
        foreach (ref var cycle in cycles)
        {
            for (var t = _laterInbound ? cycle.Start : Math.Max(cycle.End - 1, 0); t < cycle.End; t++)
            {
                level = double.MaxNative(level, _drawn[t]);
            }

            cycle.Wanted = level;
        }

        var (cost, violation, moved) = (_fixedCost, 0.0, false);
        for (var c = cycles.Length - 1; c >= 0; c--)
        {
            ref var cycle = ref cycles[c];
            level = double.MaxNative(level, cycle.Wanted);
            var change = level - cycle.Level;
            var changed = Math.Abs(change) > 1e-3 * site.Tolerance;
            if (changed)
            {
                (cycle.Level, moved) = (level, true);
                foreach (ref var total in shipped.AsSpan()[cycle.Start..cycle.End])
                {
                    total += change;
                }
            }

            if (_stores && (changed || (cycle.Start < to && cycle.End > from)))
            {
                Relieve(ref cycle, null);
            }

            cost += (level * (site.Price[cycle.Start] - site.Price[cycle.End])) + cycle.ReliefCost;
            violation += cycle.Overflow;
            level -= cycle.Capacity;
        }

        (Cost, Violation) = (cost, violation + (level > site.Tolerance ? level : 0));
        return moved;
    }

    /// <summary>Moves parts of later orders in the cycle forward, cheapest first, until the warehouse's stock fits.</summary>
    private void Relieve(ref Span cycle, double[][]? orders)
    {
        (cycle.ReliefCost, cycle.Overflow) = (0, 0);
        var relieving = false;
        for (var t = cycle.Start; t < cycle.End; t++)
        {
            var excess = cycle.Level - _drawn[t] - site.Storage(t);
            while (excess - _relieved[t] > site.Tolerance)
            {
                var (r, early, late, price) = CheapestRelief(cycle, t);
                if (r < 0)
                {
                    cycle.Overflow += excess - _relieved[t];
                    break;
                }

                var customer = site.Customers[r];
                var whole = customer.Demand[retailers.After(firstRetailer + r, late)] - customer.Demand[late];
                var quantity = Math.Min(Math.Min(excess - _relieved[t], whole), Room(customer, early, late));
                (_relieving[r], relieving) = (true, true);
                cycle.ReliefCost += price * quantity;
                for (var s = t; s < late; s++)
                {
                    _relieved[s] += quantity;
                }

                if (orders is not null)
                {
                    orders[customer.Index][early] += quantity;
                    orders[customer.Index][late] = Math.Max(0, orders[customer.Index][late] - quantity);
                }
            }

            _relieved[t] = 0;
        }

        if (relieving)
        {
            Array.Clear(_relieving);
        }
    }

    private (int Retailer, int Early, int Late, double Price) CheapestRelief(in Span cycle, int period)
    {
        var best = (Retailer: -1, Early: 0, Late: 0, Price: double.PositiveInfinity);
        for (var r = 0; r < _relieving.Length; r++)
        {
            var (early, late) = (retailers.Latest(firstRetailer + r, period), retailers.After(firstRetailer + r, period));
            if (early >= cycle.Start && late < cycle.End && !_relieving[r])
            {
                var price = site.Customers[r].Price[early] - site.Customers[r].Price[late];
                best = price < best.Price ? (r, early, late, price) : best;
            }
        }

        return best;
    }

    /// <summary>How much more an order that lasts until <paramref name="late"/> could bring.</summary>
    private static double Room(Site customer, int early, int late)
    {
        var most = customer.Demand[early] + customer.Capacity(early);
        for (var t = early; t < late; t++)
        {
            most = double.MinNative(most, customer.Demand[t + 1] + customer.Storage(t));
        }

        return Math.Max(0, most - customer.Demand[late]);
    }

    private struct Span
    {
        public int Start;
        public int End;
        public double Capacity;
        public double Wanted;
        public double Level;
        public double ReliefCost;
        public double Overflow;
    }
}
