using System.Runtime.CompilerServices;
using Hybrid.Search.Calendars;

namespace Hybrid.Search.Refining;

/// <summary>
/// Anneals the retailers' calendars at their exact cost, a small region at a time, keeping the best of each region.
/// Prices bring retailers close to the limits that they share; this fits them in.
/// </summary>
internal sealed class Polisher
{
    private const int Stages = 12;
    private const double Sweeps = 8;

    /// <summary>The most retailer-periods that are worth annealing as one region.</summary>
    private const int LargestSweep = 30_000;

    // In the retailers' scale: the first temperature, and how much an edit may typically lose at the prices and still be tried.
    private const double Heat = 0.1;
    private const double Screen = 0.5;

    private readonly SearchModel _model;
    private readonly Func<bool> _shouldStop;
    private readonly EditPrices _prices;
    private readonly CloseCalls _closeCalls;
    private readonly List<(int Retailer, Edit Edit)> _sinceBest = [];
    private double _bestCost;

    public Polisher(SearchModel model, Func<bool> shouldStop)
    {
        (_model, _shouldStop, _prices, Schedule) = (model, shouldStop, new EditPrices(model), new Schedule(model));
        _closeCalls = new CloseCalls(model, _prices);
    }

    public Schedule Schedule { get; }

    /// <summary>Tries about <paramref name="moves"/> edits on the schedule as loaded.</summary>
    public void Polish(float[][] surcharges, long moves, bool fresh, ref Rng rng)
    {
        _prices.Load(surcharges);
        _bestCost = Schedule.Cost;
        var periods = _model.Periods;
        if (fresh && Of(null, 0, periods) is { Size: <= LargestSweep } everything)
        {
            moves -= Anneal(everything, 6, 0.1 * Heat, Screen, ref rng);
        }

        moves -= Mend(ref rng);
        while (moves > 0 && !_shouldStop())
        {
            var width = Math.Min(periods, 4 + rng.Below(8));
            var from = Math.Clamp(rng.Below(periods + width) - width, 0, periods - width);
            var region = Of(_model.WarehouseOf[rng.Below(_model.WarehouseOf.Length)], from, from + width);
            moves -= rng.Chance(0.6)
                ? Fit(rng.Chance(0.5) ? Of(null, from, from + width) : region, surcharges, ref rng)
                : Anneal(region, Sweeps, Heat, Screen, ref rng);
        }
    }

    private static double Cooled(int stage) => Math.Pow(Math.Max(0, 1 - (stage / (Stages - 2.0))), 2);

    /// <summary>Some periods of one warehouse's retailers, or of all.</summary>
    private Region Of(int? warehouse, int from, int to) => new(
        _model.FirstRetailer[warehouse ?? 0], _model.FirstRetailer[warehouse + 1 ?? _model.PlantRow], from, to);

    /// <summary>Works where limits are broken. Cheap edits get the first chance, then dearer ones.</summary>
    private long Mend(ref Rng rng)
    {
        var moves = 0L;
        for (var pass = 0; pass < 6; pass++)
        {
            foreach (var (warehouse, start, end) in Schedule.Breaches().ToArray().TakeWhile(_ => !_shouldStop()))
            {
                var region = Of(warehouse, Math.Max(0, start - 2), Math.Min(_model.Periods, end + 1));
                var sweeps = Math.Min(6, LargestSweep / 4.0 / (region.End - region.First));
                moves += Anneal(region, sweeps, 0.1 * Heat, Screen * Math.Pow(3, pass), ref rng);
            }
        }

        return moves;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Anneal(Region region, double sweeps, double heat, double screen, ref Rng rng)
    {
        var (moves, edit) = (1 + (long)(sweeps * region.Size / Stages), default(Edit));
        for (var stage = 0; stage < Stages && (moves < 1000 || !_shouldStop()); stage++)
        {
            var temperature = heat * _model.Scales.Retailer * Cooled(stage);
            for (var move = 0L; move < moves; move++)
            {
                if (region.Draw(Schedule.Retailers, ref edit, ref rng) is not { } retailer)
                {
                    continue;
                }

                var (allowance, (own, shared)) = (temperature * rng.Exponential(), _prices.Change(retailer, edit));
                if (own + shared != 0 && own + shared <= allowance + (screen * _model.Scales.Retailer * rng.Exponential())
                    && _prices.WithinLimits(retailer, edit))
                {
                    var (most, kept) = (Schedule.Cost + allowance, _sinceBest.Count);
                    Make(retailer, edit);
                    Settle(most, kept);
                }
            }
        }

        UndoTo(0);
        return moves * Stages;
    }

    /// <summary>Anneals on the close calls alone, up to three at a time, so that one can make room for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Fit(Region region, float[][] surcharges, ref Rng rng)
    {
        var work = _closeCalls.Collect(Schedule.Retailers, region, surcharges, ref rng);
        var moves = 1 + (_closeCalls.Count * _closeCalls.Count / Stages / 2);
        for (var stage = 0; stage < Stages && _closeCalls.Count > 0; stage++)
        {
            var temperature = Heat * _model.Scales.Retailer * Cooled(stage);
            for (var move = 0; move < moves; move++)
            {
                var (most, kept) = (Schedule.Cost + (temperature * rng.Exponential()), _sinceBest.Count);
                for (var edits = 0; edits < 2 + (move & 1) && (edits == 0 || Schedule.Cost > most); edits++)
                {
                    if (_closeCalls.Draw(Schedule.Retailers, out var edit, ref rng) is { } retailer)
                    {
                        Make(retailer, edit);
                    }
                }

                Settle(most, kept);
            }
        }

        UndoTo(0);

        // One of these moves takes about as long as five plain ones.
        return work + (5 * moves * Stages);
    }

    private void Make(int retailer, in Edit edit)
    {
        Schedule.Apply(retailer, edit);
        _sinceBest.Add((retailer, edit));
    }

    /// <summary>Takes back the edits after the first <paramref name="kept"/> if they cost too much, and notes a new best.</summary>
    private void Settle(double most, int kept)
    {
        if (Schedule.Cost > most)
        {
            UndoTo(kept);
        }
        else if (Schedule.Cost < _bestCost - (1e-4 * _model.Scales.Negligible))
        {
            _bestCost = Schedule.Cost;
            _sinceBest.Clear();
        }
    }

    private void UndoTo(int kept)
    {
        for (var i = _sinceBest.Count - 1; i >= kept; i--)
        {
            var (retailer, edit) = _sinceBest[i];
            edit.Reverse();
            Schedule.Apply(retailer, edit);
            _sinceBest.RemoveAt(i);
        }
    }
}
