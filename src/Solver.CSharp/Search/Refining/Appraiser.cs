using System.Numerics;
using System.Runtime.InteropServices;
using Hybrid.Search.Calendars;
using Hybrid.Search.Retailers;
using Hybrid.Search.Sketching;

namespace Hybrid.Search.Refining;

/// <summary>
/// Costs calendars of the warehouses and the plant more exactly than a sketch: it solves every retailer over the whole
/// horizon, and adjusts the prices of the plant's capacity and the warehouses' storage until the limits about hold.
/// The estimate is the Lagrangian value, a little below what the best plan with these calendars costs.
/// </summary>
internal sealed class Appraiser(SearchModel model, Func<bool> shouldStop)
{
    private const int Rounds = 24;
    private const int WarmRounds = 4;

    /// <summary>Each round assumes that shipments answer a price this much more strongly, so the steps shrink.</summary>
    private const double Growth = 1.12;

    private readonly RetailerRecurrence _recurrence = new(model.Periods);
    private readonly PlantRuns _plant = new(model.ThreeLevels.Plant);
    private readonly PlantPrices _prices = new(model.Periods);
    private readonly Vector<float>[] _stock = new Vector<float>[model.Periods];
    private readonly double[] _priceBefore = new double[model.Periods + 1];
    private readonly double[] _shipped = new double[model.Periods];
    private readonly float[] _bestPrices = new float[(model.PlantRow + 1) * model.Periods];
    private readonly double[] _slopes = new double[model.Periods];
    private readonly List<PricedCycle>[] _cycles = [.. model.Tables.Select(_ => new List<PricedCycle>())];

    /// <summary>By warehouse, the surcharges on its retailers' stock in the last round.</summary>
    public float[][] Surcharges { get; } = [.. model.Tables.Select(_ => new float[model.Periods])];

    /// <summary>The estimate, above the base cost. It ends early, on the low side, once it passes <paramref name="cutoff"/>.</summary>
    /// <param name="calendars">What to appraise.</param>
    /// <param name="cutoff">The estimate above which they are of no use.</param>
    /// <param name="near">A similar candidate. Its prices are a start that often shows at once that the cutoff is passed.</param>
    public double Appraise(CalendarSet calendars, double cutoff, Candidate? near)
    {
        var first = near is null ? double.NegativeInfinity : Climb(calendars, cutoff, near, WarmRounds, double.NegativeInfinity);
        return first < cutoff ? Climb(calendars, cutoff, null, Rounds, first) : first;
    }

    /// <summary>The prices that gave the last estimate, in rows like calendars: the plant's by period, a cycle's at its order.</summary>
    public float[] Prices() => [.. _bestPrices];

    /// <summary>Each retailer's best calendar under the last appraisal's prices.</summary>
    public CalendarSet RetailerCalendars()
    {
        var calendars = new CalendarSet(model.ThreeLevels.Retailers.Length, model.Periods);
        for (var w = 0; w < _cycles.Length; w++)
        {
            Surcharges[w].CopyTo(_recurrence.Surcharge, 0);
            for (var r = model.FirstRetailer[w]; r < model.FirstRetailer[w + 1]; r++)
            {
                var (block, lane) = Math.DivRem(r - model.FirstRetailer[w], RetailerBlocks.Lanes);
                if (lane == 0)
                {
                    Solve(w, block);
                }

                var demand = model.ThreeLevels.Retailers[r].Demand;
                for (int t = 0, next; t < model.Periods; t = next)
                {
                    next = (int)_recurrence.Next[t][lane];
                    calendars.Set(r, t, demand[next] > demand[t]);
                }
            }
        }

        return calendars;
    }

    private double Climb(CalendarSet calendars, double cutoff, Candidate? near, int rounds, double best)
    {
        Load(calendars, near);
        for (var round = 0; round == 0 || (round < rounds && best < cutoff && !shouldStop()); round++)
        {
            if (round > 0 || near is null)
            {
                _prices.Update(_plant.Runs, _shipped, _slopes);
            }

            _prices.Accumulate(_plant, _priceBefore);
            Array.Clear(_shipped);
            var value = _plant.FixedCost + _prices.PlantValue(_plant.Runs);
            for (var w = 0; w < _cycles.Length; w++)
            {
                value += Respond(w);
            }

            if (value > best && (best = value) < cutoff)
            {
                KeepPrices();
            }

            for (var k = 0; k < _plant.Count; k++)
            {
                _slopes[k] *= Growth;
            }
        }

        return best;
    }

    private void KeepPrices()
    {
        Array.Clear(_bestPrices);
        _prices.Store(_plant, _bestPrices.AsSpan(model.PlantRow * model.Periods));
        for (var w = 0; w < _cycles.Length; w++)
        {
            foreach (ref var priced in CollectionsMarshal.AsSpan(_cycles[w]))
            {
                _bestPrices[(w * model.Periods) + priced.Cycle.Start] = (float)priced.Charged;
            }
        }
    }

    private void Load(CalendarSet calendars, Candidate? near)
    {
        _plant.Load(calendars, model.PlantRow);
        _prices.Load(_plant, near is null ? [] : near.Prices.AsSpan(model.PlantRow * model.Periods));
        Array.Clear(_shipped);
        Array.Clear(_slopes);
        double overlap = 0, gain = 0;
        for (var w = 0; w < _cycles.Length; w++)
        {
            _cycles[w].Clear();
            for (int order = -1, end; order < model.Periods; order = end)
            {
                var cycle = new Cycle(model.ThreeLevels.Warehouses[w], order, end = calendars.After(w, order));
                var entry = model.Tables[w][order, end];
                var step = (0.1 * entry.StoragePrice) + (0.004 * model.Scales.Price);
                var known = near is not null && order >= 0 && near.Calendars.Has(w, order) && near.Calendars.After(w, order) == end;
                var price = known ? near!.Prices[(w * model.Periods) + order] : entry.StoragePrice;
                var cost = cycle.Cost() + (entry.StoragePrice > 0 ? model.Scales.Prohibitive * cycle.Overflow() : 0);
                _cycles[w].Add(new(cycle, cost, entry.Peak, cycle.Peak().Excess, price, entry.MostPrice, known ? 0.3 * step : step));
                (overlap, gain) = (overlap + entry.Overlap, gain + entry.Gain);
                for (var k = _plant.Before(cycle.Start); k < _plant.Before(end); k++)
                {
                    _shipped[k] += cycle.Level + (0.5 * entry.Overlap);
                    _slopes[k] += entry.Overlap;
                }
            }
        }

        // The overlap melts away at about the price of its mean gain.
        var (melting, floor) = (gain > 0 ? gain / overlap : model.Scales.Price, 0.05 * model.Scales.Retailer / model.Scales.Price);
        for (var k = 0; k < _plant.Count; k++)
        {
            _slopes[k] = (near is null ? 0.4 : 0.8) * (_slopes[k] + floor) / melting;
        }
    }

    /// <summary>One warehouse's share of the Lagrangian value. Adds its shipments, and moves its storage prices.</summary>
    private double Respond(int warehouse)
    {
        var cycles = CollectionsMarshal.AsSpan(_cycles[warehouse]);
        var value = 0.0;
        Array.Clear(_recurrence.Surcharge);
        foreach (ref var priced in cycles)
        {
            var plantPrice = _priceBefore[priced.Cycle.End] - _priceBefore[priced.Cycle.Start];
            priced.Charged = priced.Price;
            priced.Cycle.AddSurcharges(_recurrence.Surcharge, priced.Peak, priced.Price, plantPrice);
            value += priced.Cost + (plantPrice * priced.Cycle.Level) + (priced.Price > 0 ? priced.Price * priced.Excess : 0);
        }

        _recurrence.Surcharge.CopyTo(Surcharges[warehouse], 0);
        Array.Clear(_stock);
        for (var block = 0; block < model.Blocks[warehouse].Count; block++)
        {
            Solve(warehouse, block);
            _recurrence.AddStock(model.Blocks[warehouse][block], 0, model.Periods, _stock);
            value += Vector.Sum(_recurrence.CostToGo[0]);
        }

        foreach (ref var priced in cycles)
        {
            var overlap = priced.Cycle.PassesOn ? Vector.Sum(_stock[priced.Cycle.End - 1]) : 0;
            for (var k = _plant.Before(priced.Cycle.Start); k < _plant.Before(priced.Cycle.End); k++)
            {
                _shipped[k] += priced.Cycle.Level + overlap;
            }

            if (double.IsFinite(priced.Excess))
            {
                priced.Follow(priced.Excess + overlap - Vector.Sum(_stock[priced.Peak]) > 0);
            }
        }

        return value;
    }

    // No retailer's order lasts from before the warehouse's first order until after it: there may be nothing to send.
    private void Solve(int warehouse, int block)
    {
        var firstOrder = _cycles[warehouse][0].Cycle.End;
        _recurrence.Solve(model.Blocks[warehouse][block], firstOrder, model.Periods, model.Periods);
        _recurrence.Solve(model.Blocks[warehouse][block], 0, firstOrder, firstOrder);
    }

    private record struct PricedCycle(Cycle Cycle, double Cost, int Peak, double Excess, double Price, double MostPrice, double Step)
    {
        private int _direction;

        /// <summary>The price in the last round, before it moved.</summary>
        public double Charged { get; set; }

        /// <summary>Steps the storage price towards its top, halving the step each time that it overshoots.</summary>
        public void Follow(bool overfull)
        {
            var direction = overfull ? 1 : -1;
            if (overfull || Price > 0)
            {
                Step *= direction == -_direction ? 0.45 : 1.15;
                (Price, _direction) = (Math.Clamp(Price + (direction * Step), 0, MostPrice), direction);
            }
        }
    }
}
