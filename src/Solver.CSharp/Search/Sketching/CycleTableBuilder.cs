using System.Numerics;
using Hybrid.Layout;
using Hybrid.Search.Retailers;

namespace Hybrid.Search.Sketching;

/// <summary>
/// Prices a warehouse's cycles, last to first. Retailers enter a cycle empty, and may carry stock out of it into the
/// cheapest calendar that follows. So the table is exact for that calendar and close for any other.
/// </summary>
internal sealed class CycleTableBuilder(Site warehouse, RetailerBlocks blocks, double prohibitivePrice)
{
    /// <summary>How many periods past the end of a cycle a retailer's order may last, in the table.</summary>
    private const int Lookahead = 10;

    private readonly int _periods = warehouse.Setup.Length;
    private readonly RetailerRecurrence _recurrence = new(warehouse.Setup.Length);
    private readonly Vector<float>[] _stock = new Vector<float>[warehouse.Setup.Length];
    private readonly Sequel?[] _sequels = new Sequel?[warehouse.Setup.Length + 1];

    /// <returns>Null if stopped, or if no calendar meets the warehouse's demand.</returns>
    public CycleTable? Build(Func<bool> shouldStop)
    {
        var entries = new CycleTable.Entry[_periods + 1][];
        var bestEnd = new int[_periods + 1];
        var table = new CycleTable(entries, bestEnd);
        _sequels[_periods] = new Sequel(0, blocks.Count);
        for (var order = _periods - 1; order >= -1; order--)
        {
            var row = entries[order + 1] = [.. Row(order, table, shouldStop)];
            var best = double.PositiveInfinity;
            for (var end = order + 1; end <= order + row.Length; end++)
            {
                var total = table[order, end].Cost + (_sequels[end]?.Cost ?? 0);
                (best, bestEnd[order + 1]) = total < best ? (total, end) : (best, bestEnd[order + 1]);
            }

            if (shouldStop() || (order < 0 && double.IsInfinity(best)))
            {
                return null;
            }

            if (order >= 0 && double.IsFinite(best))
            {
                var entry = table[order, bestEnd[order + 1]];
                _sequels[order] = new Sequel(best, blocks.Count);
                Respond(new Cycle(warehouse, order, bestEnd[order + 1]), entry.Peak, entry.StoragePrice, true, _sequels[order]);
            }
        }

        return table;
    }

    private List<CycleTable.Entry> Row(int order, CycleTable table, Func<bool> shouldStop)
    {
        var row = new List<CycleTable.Entry>();
        var most = order < 0 ? 0 : warehouse.Need[order] + warehouse.Capacity(order);
        if (order >= 0 && warehouse.Capacity(order) == 0)
        {
            return row;
        }

        for (var end = order + 1; end <= _periods && warehouse.Need[end] <= most + warehouse.Tolerance && !shouldStop(); end++)
        {
            if (_sequels[end] is null)
            {
                row.Add(new(double.PositiveInfinity, 0, 0, 0, 0, 0, 0));
                continue;
            }

            var entry = Price(new Cycle(warehouse, order, end), row.Count > 0 ? row[^1].StoragePrice : 0);
            row.Add(entry);

            // An extra order never burdens the plant, so a cycle is of no use once splitting it clearly pays.
            for (var middle = order + 1; middle < end; middle++)
            {
                if (row[middle - order - 1].Cost + table[middle, end].Cost + (0.5 * warehouse.Setup[middle]) < entry.Cost)
                {
                    return row;
                }
            }
        }

        return row;
    }

    private CycleTable.Entry Price(Cycle cycle, double guess)
    {
        var (peak, excess) = cycle.Peak();
        var mayOverlap = cycle.Order >= 0;
        var most = excess > 0 ? TopUpPrice(peak, excess) : prohibitivePrice;
        var best = Try(0);
        if (best.Excess > 0)
        {
            // The value is concave in the price: bracket its top, then cut where the two tangents meet.
            var (low, high) = (best, Try(guess > 0 ? Math.Min(1.5 * guess, most) : Math.Min(prohibitivePrice / 256, most)));
            while (high.Excess > 0 && high.Price < most)
            {
                (low, high) = (high, Try(Math.Min(3 * high.Price, most)));
            }

            for (var cut = 0; cut < 5 && high.Excess <= 0; cut++)
            {
                var meet = (high.Value - low.Value + (low.Excess * low.Price) - (high.Excess * high.Price)) / (low.Excess - high.Excess);
                var middle = Try(Math.Clamp(meet, low.Price, high.Price));
                (low, high) = middle.Excess > 0 ? (middle, high) : (low, middle);
            }

            best = low.Value > high.Value ? low : high;
        }

        var gain = best.Overlap > 0 ? Respond(cycle, peak, best.Price, false, null).Cost - best.Cost : 0;
        var (overlap, price) = ((float)best.Overlap, (float)best.Price);
        var cost = cycle.Cost() + best.Value + (prohibitivePrice * cycle.Overflow());
        return new(cost, cycle.Level, overlap, (float)Math.Max(gain, 0), price, (float)most, peak);

        (double Price, double Value, double Excess, double Cost, double Overlap) Try(double price)
        {
            var (cost, atPeak, overlap) = Respond(cycle, peak, price, mayOverlap, null);
            return (price, cost + (price > 0 ? price * excess : 0), excess + overlap - atPeak - warehouse.Tolerance, cost, overlap);
        }
    }

    /// <summary>
    /// Retailers with storage limits cannot take a whole period more at any price, but they can be topped up to the limit.
    /// So while the excess fits on their shelves, room in the warehouse is worth about what a few periods there cost.
    /// </summary>
    private double TopUpPrice(int peak, double excess)
    {
        double room = 0, cost = 0;
        foreach (var retailer in warehouse.Customers)
        {
            (room, cost) = (room + retailer.Storage(peak), cost + (retailer.Storage(peak) * Math.Max(0, retailer.Rate(peak))));
        }

        var fill = excess / room;
        return double.IsInfinity(room) || fill > 1 ? prohibitivePrice : 1.3 * (1 + fill) * cost / room;
    }

    /// <summary>The retailers' best reply: its cost, their stock at the peak, and the stock that they carry out.</summary>
    private (double Cost, double AtPeak, double Overlap) Respond(
        Cycle cycle, int peak, double storagePrice, bool mayOverlap, Sequel? record)
    {
        var (start, end) = (cycle.Start, cycle.End);
        if (start == end || _sequels[end] is not { } sequel)
        {
            return (0, 0, 0);
        }

        var ahead = mayOverlap ? Math.Min(Lookahead, _periods - end) : 0;
        Array.Clear(_recurrence.Surcharge, start, end - start);
        Array.Copy(sequel.Surcharge, 0, _recurrence.Surcharge, end, ahead);
        cycle.AddSurcharges(_recurrence.Surcharge, peak, storagePrice, 0);
        Array.Clear(_stock, start, end - start);
        var cost = 0.0;
        for (var block = 0; block < blocks.Count; block++)
        {
            sequel.CostToGo.AsSpan(block * (Lookahead + 1), ahead + 1).CopyTo(_recurrence.CostToGo.AsSpan(end));
            _recurrence.Solve(blocks[block], start, end, end + ahead);
            _recurrence.AddStock(blocks[block], start, end, _stock);
            cost += Vector.Sum(_recurrence.CostToGo[start]);
            for (var k = 0; record is not null && k <= Math.Min(Lookahead, _periods - start); k++)
            {
                record.CostToGo[(block * (Lookahead + 1)) + k] = _recurrence.CostToGo[start + k] - _recurrence.CostToGo[start];
            }
        }

        if (record is not null)
        {
            Array.Copy(_recurrence.Surcharge, start, record.Surcharge, 0, Math.Min(Lookahead, _periods - start));
        }

        return (cost, Vector.Sum(_stock[peak]), cycle.PassesOn ? Vector.Sum(_stock[end - 1]) : 0);
    }

    /// <summary>The first periods of the cheapest calendar from one order on, with costs relative to that order's period.</summary>
    private sealed class Sequel(double cost, int blocks)
    {
        public double Cost => cost;

        public float[] Surcharge { get; } = new float[Lookahead];

        public Vector<float>[] CostToGo { get; } = new Vector<float>[blocks * (Lookahead + 1)];
    }
}
