using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hybrid.Search;

/// <summary>
/// Anneals the retailers' calendars at their exact cost, a small region at a time, keeping the best of each region.
/// Prices bring retailers close to the limits that they share; this fits them in.
/// </summary>
internal sealed class Polisher(SearchModel model, Func<bool> shouldStop)
{
    private const int Stages = 12;

    /// <summary>The most retailer-periods that are worth annealing as one region.</summary>
    private const int LargestSweep = 30_000;
    private const double Sweeps = 8;

    // In the retailers' scale: the first temperature, and how much an edit may typically lose at the prices and still be tried.
    private const double Heat = 0.1;
    private const double Screen = 0.5;

    private readonly List<(int Retailer, Edit Edit)> _sinceBest = [];
    private readonly int[] _warehouseOf = [.. model.Network.Warehouses.SelectMany((site, w) => site.Customers.Select(_ => w))];
    private readonly double[][] _prices = [.. model.Tables.Select(_ => new double[model.Periods + 1])];
    private double _bestCost;
    private double _screen;

    public Schedule Schedule { get; } = new(model);

    /// <summary>Tries about <paramref name="moves"/> edits on the schedule as loaded. The surcharges screen out hopeless ones.</summary>
    public void Polish(float[][] surcharges, long moves, bool fresh, ref Rng rng)
    {
        for (var w = 0; w < _prices.Length; w++)
        {
            for (var t = model.Periods - 1; t >= 0; t--)
            {
                _prices[w][t] = _prices[w][t + 1] + surcharges[w][t];
            }
        }

        var everything = new Region(0, _warehouseOf.Length, 0, model.Periods);
        _screen = Screen * model.RetailerScale;
        if (fresh && _warehouseOf.Length * model.Periods <= LargestSweep)
        {
            moves -= Anneal(everything, 6, 0.1 * Heat, ref rng);
        }

        moves -= Mend(ref rng);
        while (moves > 0 && !shouldStop())
        {
            var width = Math.Min(model.Periods, 4 + rng.Below(8));
            var from = Math.Clamp(rng.Below(model.Periods + width) - width, 0, model.Periods - width);
            var warehouse = _warehouseOf[rng.Below(_warehouseOf.Length)];
            var region = rng.Chance(0.3 / Math.Sqrt(_prices.Length))
                ? everything with { From = from, To = from + Math.Min(width, 5) }
                : new Region(model.FirstRetailer[warehouse], model.FirstRetailer[warehouse + 1], from, from + width);
            moves -= Anneal(region, Sweeps, Heat, ref rng);
        }
    }

    /// <summary>Works where limits are broken. Cheap edits get the first chance, then dearer ones.</summary>
    private long Mend(ref Rng rng)
    {
        var moves = 0L;
        for (var pass = 0; pass < 6 && !shouldStop(); pass++, _screen *= 3)
        {
            foreach (var (warehouse, start, end) in Schedule.Breaches().ToArray().TakeWhile(_ => !shouldStop()))
            {
                var (first, last) = warehouse is { } w ? (model.FirstRetailer[w], model.FirstRetailer[w + 1]) : (0, _warehouseOf.Length);
                var region = new Region(first, last, Math.Max(0, start - 2), Math.Min(model.Periods, end + 1));
                moves += Anneal(region, Math.Min(6, LargestSweep / 4.0 / (last - first)), 0.1 * Heat, ref rng);
            }
        }

        _screen = Screen * model.RetailerScale;
        return moves;
    }

    private long Anneal(Region region, double sweeps, double heat, ref Rng rng)
    {
        var moves = 1 + (long)(sweeps * (region.End - region.First) * (region.To - region.From) / Stages);
        _bestCost = Schedule.Cost;
        for (var stage = 0; stage < Stages && (moves < 1000 || !shouldStop()); stage++)
        {
            var cooled = Math.Max(0, 1 - (stage / (Stages - 2.0)));
            Walk(region, moves, heat * model.RetailerScale * cooled * cooled, ref rng);
        }

        for (var i = _sinceBest.Count - 1; i >= 0; i--)
        {
            var (retailer, edit) = _sinceBest[i];
            edit.Reverse();
            Schedule.Apply(_warehouseOf[retailer], retailer, edit);
        }

        _sinceBest.Clear();
        return moves * Stages;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(Region region, long moves, double temperature, ref Rng rng)
    {
        var edit = default(Edit);
        var noise = 1e-7 * model.RetailerScale;
        for (var move = 0L; move < moves; move++)
        {
            var retailer = region.First + rng.Below(region.End - region.First);
            if (!edit.Draw(Schedule.Retailers, retailer, region.From - 1 + rng.Below(region.To - region.From + 1), ref rng))
            {
                continue;
            }

            var (warehouse, before) = (_warehouseOf[retailer], Schedule.Cost);
            var allowance = temperature * rng.Exponential();
            var priced = PricedChange(warehouse, retailer, edit);
            if (priced == 0 || priced > allowance + (_screen * rng.Exponential()) || !WithinLimits(warehouse, retailer, edit))
            {
                continue;
            }

            Schedule.Apply(warehouse, retailer, edit);
            if (Schedule.Cost > before + allowance)
            {
                edit.Reverse();
                Schedule.Apply(warehouse, retailer, edit);
            }
            else if (Schedule.Cost < _bestCost - noise)
            {
                _bestCost = Schedule.Cost;
                _sinceBest.Clear();
            }
            else
            {
                _sinceBest.Add((retailer, edit));
            }
        }
    }

    private double PricedChange(int warehouse, int retailer, in Edit edit)
    {
        var (site, prices) = (model.Network.Retailers[retailer], _prices[warehouse]);
        return Cost(edit.New, edit.NewCount) - Cost(edit.Old, edit.OldCount);

        double Cost(in Edit.Stretch orders, int count)
        {
            var cost = 0.0;
            for (var i = orders[0] < 0 ? 2 : 1; i < count; i++)
            {
                var t = orders[i - 1];
                cost += site.Setup[t] + ((site.Price[t] + prices[t]) * (site.Demand[orders[i]] - site.Demand[t]));
            }

            return cost;
        }
    }

    private bool WithinLimits(int warehouse, int retailer, in Edit edit)
    {
        var (block, lane) = Math.DivRem(retailer - model.FirstRetailer[warehouse], Vector<float>.Count);
        var cells = model.Blocks[warehouse][block];
        for (var i = 1; i < edit.NewCount; i++)
        {
            var (order, end) = (edit.New[i - 1], edit.New[i]);
            if (order < 0 ? model.Network.Retailers[retailer].Demand[end] > 0 : end > cells[order].Reach[lane])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A range of retailers and a range of periods.</summary>
    private readonly record struct Region(int First, int End, int From, int To);
}
