using System.Numerics;
using System.Runtime.CompilerServices;
using Hybrid.Search.Calendars;
using Hybrid.Search.Refining;

namespace Hybrid.Search.Scouting;

/// <summary>
/// What a plant calendar would cost if warehouses could be divided to fit under it. Each takes its cheapest path of cycles at the
/// plant's prices, and the prices move until capacity about holds. The more warehouses, the nearer this is to the best sketch.
/// </summary>
internal sealed class Outlook(SearchModel model)
{
    private const int MostClimbs = 8;
    private const int MostRounds = 150;

    // How strongly shipments are assumed to answer a price, in periods' demand for each unit of the price scale: at the start
    // of the first climb and of a later one, and where a climb ends. The stronger, the shorter the step.
    private const double FirstSlope = 40;
    private const double LaterSlope = 3;
    private const double LastSlope = 300;

    private readonly PlantRuns _plant = new(model.ThreeLevels.Plant);
    private readonly PlantPrices _prices = new(model.Periods);
    private readonly double[] _priceBefore = new double[model.Periods + 1];
    private readonly double[] _shipped = new double[model.Periods];
    private readonly double[] _slopes = new double[model.Periods];
    private readonly Vector<float>[] _load = new Vector<float>[model.Periods];

    // By order, from -1: the least cost from there on, the next order, and what is ordered in all until then.
    private readonly (Vector<float> Cost, Vector<float> Next, Vector<float> Load)[] _path =
        new (Vector<float>, Vector<float>, Vector<float>)[model.Periods + 2];

    /// <summary>The outlook, above the base cost. It ends early, on the low side, once it passes <paramref name="cutoff"/>.</summary>
    /// <param name="calendars">Only the plant's counts.</param>
    /// <param name="prices">By period: those to start from, and afterwards the best below the cutoff.</param>
    /// <param name="cutoff">The outlook above which the calendar is of no use.</param>
    public double Of(CalendarSet calendars, float[] prices, double cutoff)
    {
        _plant.Load(calendars, model.PlantRow);

        // A climb that gained much had far to go, and may have run out of stride before the top.
        var (value, gain) = Climb(prices, FirstSlope, cutoff);
        for (var climbs = 1; climbs < MostClimbs && value < cutoff && gain > 2 * model.Scales.Warehouse; climbs++)
        {
            (value, gain) = Climb(prices, LaterSlope / climbs, cutoff);
        }

        return value;
    }

    private (double Value, double Gain) Climb(float[] prices, double slope, double cutoff)
    {
        _prices.Load(_plant, prices);
        var first = Respond(1);
        var (best, last) = (first, first);
        for (var round = 1; round < MostRounds && best < cutoff && slope < LastSlope; round++)
        {
            Array.Fill(_slopes, slope * model.ThreeLevels.Plant.Demand[^1] / (model.Periods * model.Scales.Price));
            _prices.Update(_plant.Runs, _shipped, _slopes);
            var value = Respond(0.5);
            (slope, last) = (Math.Max(1e-3, slope * (value > last ? 0.8 : 1.4)), value);
            if (value > best && (best = value) < cutoff)
            {
                _prices.Store(_plant, prices);
            }
        }

        return (best, best - first);
    }

    /// <summary>The Lagrangian value. The replies' shipments enter a running mean, by which the prices steer, with this weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Respond(double weight)
    {
        _prices.Accumulate(_plant, _priceBefore);
        Array.Clear(_load);
        var value = _plant.FixedCost + _prices.PlantValue(_plant.Runs);
        foreach (var block in model.CycleBlocks)
        {
            Solve(block);
            var (cost, next, load) = _path[0];
            value += Vector.Sum(cost);
            for (var t = 0; t < _load.Length; t++)
            {
                var orders = Vector.Equals<float>(next, new(t));
                next = Vector.ConditionalSelect(orders, _path[t + 1].Next, next);
                _load[t] += load = Vector.ConditionalSelect(orders, _path[t + 1].Load, load);
            }
        }

        for (var k = 0; k < _plant.Count; k++)
        {
            _shipped[k] = (weight < 1 ? (1 - weight) * _shipped[k] : 0) + (weight * Vector.Sum(_load[_plant.Runs[k].Last]));
        }

        return value;
    }

    /// <summary>Shortest paths for a block, each cycle costed as in <see cref="Sketching.CycleTable.Entry.Priced"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(CycleBlock block)
    {
        for (var order = model.Periods - 1; order >= -1; order--)
        {
            var cells = block[order];
            var before = _priceBefore.AsSpan(order + 1, cells.Length);
            var later = _path.AsSpan(order + 2, cells.Length);
            var (start, end) = (_priceBefore[Math.Max(order, 0)], new Vector<float>(order + 1));
            var (best, next, bestLoad) = (new Vector<float>(float.PositiveInfinity), end, Vector<float>.Zero);
            for (var k = 0; k < cells.Length; k++, end += Vector<float>.One)
            {
                ref readonly var cell = ref cells[k];
                var price = new Vector<float>((float)(before[k] - start));
                var lost = Vector.MinNative(Vector.SquareRoot(price * cell.Melting), Vector<float>.One);
                var load = cell.Level + cell.Overlap - (lost * cell.Overlap);
                var total = cell.Cost + (price * load) + (cell.Gain * lost * lost * lost) + later[k].Cost;
                next = Vector.ConditionalSelect(Vector.LessThan<float>(total, best), end, next);
                bestLoad = Vector.ConditionalSelect(Vector.LessThan<float>(total, best), load, bestLoad);
                best = Vector.MinNative(total, best);
            }

            _path[order + 1] = (best, next, bestLoad);
        }
    }
}
