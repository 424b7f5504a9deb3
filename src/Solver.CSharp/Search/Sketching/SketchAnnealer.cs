using System.Runtime.CompilerServices;
using Hybrid.Search.Calendars;

namespace Hybrid.Search.Sketching;

/// <summary>One run of annealing on a sketch.</summary>
/// <param name="Window">What may change.</param>
/// <param name="Sweeps">Edits tried for each warehouse and period.</param>
/// <param name="Heat">The first temperature, in the warehouses' scale.</param>
/// <param name="PlantHeld">For what share of the run the plant's calendar stays as it is.</param>
internal readonly record struct Annealing(Window Window, double Sweeps, double Heat, double PlantHeld);

/// <summary>Simulated annealing on the calendars of the warehouses and the plant.</summary>
internal sealed class SketchAnnealer(SearchModel model, Func<ulong, bool> seen, Func<bool> shouldStop)
{
    private const int Stages = 40;

    /// <summary>Keeps the rounds of a very large instance short.</summary>
    private const double MostMoves = 2e6;

    /// <summary>The last temperature, in the warehouses' scale.</summary>
    private const double Cold = 0.006;

    // The price of a shortage at the first and the last stage, in the model's price scale.
    private const double FirstPenalty = 0.5;
    private const double LastPenalty = 8;

    private double _bestCost;

    public Sketch Sketch { get; } = new(model);

    /// <summary>The cheapest new calendars without a shortage that the last run met in its second half.</summary>
    public CalendarSet Best { get; } = new(model.PlantRow + 1, model.Periods);

    /// <returns>The sketched cost of <see cref="Best"/>; infinite if every sketch had a shortage.</returns>
    public double Anneal(CalendarSet start, Annealing plan, ref Rng rng)
    {
        Sketch.Load(start);
        _bestCost = double.PositiveInfinity;
        var moves = 1 + (long)(Math.Min(plan.Sweeps * plan.Window.Length * model.PlantRow, MostMoves) / Stages);

        // Past the last stage only the penalty goes on rising, until the shortage is gone.
        bool Unmended(int stage) => stage < 1.5 * Stages && Sketch.Shortage > 0 && double.IsInfinity(_bestCost);
        for (var stage = 0; (stage < Stages || Unmended(stage)) && !shouldStop(); stage++)
        {
            var progress = stage / (Stages - 1.0);
            var temperature = model.Scales.Warehouse * plan.Heat * Math.Pow(Cold / plan.Heat, Math.Min(progress, 1));
            var rise = Math.Max(progress, (4 * progress) - 3);
            Sketch.Penalty = model.Scales.Price * FirstPenalty * Math.Pow(LastPenalty / FirstPenalty, rise);
            Walk(plan.Window, moves, temperature, progress >= plan.PlantHeld, progress >= 0.5, ref rng);
        }

        return _bestCost;
    }

    /// <summary>Walks from the sketch as loaded until a few edits are made and there is no shortage.</summary>
    public bool Stray(Window window, int edits, double temperature, ref Rng rng)
    {
        var edit = default(Edit);
        for (var move = 0; move < 400 && (edits > 0 || Sketch.Shortage > 0); move++)
        {
            var large = edits > 0 && model.LargeRows.Length > 0 && rng.Chance(0.2);
            var row = large ? model.LargeRows[rng.Below(model.LargeRows.Length)] : rng.Below(model.PlantRow + 1);
            var allowance = edits > 0 ? (large ? 6 : 1) * temperature * rng.Exponential() : 0;
            var period = window.Draw(ref rng);
            var changed = move % 3 == 2 && row < model.PlantRow
                ? Swap(row, rng.Below(model.PlantRow), Math.Max(period, 0), allowance, ref rng)
                : edit.Draw(Sketch.Calendars, row, period, ref rng)
                    && (row == model.PlantRow ? Sketch.TryPlant(edit, allowance) : Sketch.TryWarehouse(row, edit, allowance));
            edits -= changed ? 1 : 0;
        }

        return Sketch.Shortage == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Walk(Window window, long moves, double temperature, bool plantMoves, bool keepBest, ref Rng rng)
    {
        var (calendars, warehouses, rows) = (Sketch.Calendars, model.PlantRow, window.LargeHeld ? model.SmallRows : model.Rows);
        var edit = default(Edit);
        for (var move = 0L; move < moves; move++)
        {
            var period = window.Draw(ref rng);
            var allowance = temperature * rng.Exponential();
            var row = rows[rng.Below(rows.Length)];
            var changed = (move & 31) switch
            {
                0 when plantMoves => edit.Draw(calendars, warehouses, period, ref rng) && Sketch.TryPlant(edit, allowance),
                1 or 17 => edit.Copy(calendars, row, period, 1 + rng.Below(5), rng.Below(warehouses + 1))
                    && Sketch.TryWarehouse(row, edit, allowance),
                > 21 => Swap(row, rows[rng.Below(rows.Length)], Math.Max(period, 0), allowance, ref rng),
                _ => edit.Draw(calendars, row, period, ref rng) && Sketch.TryWarehouse(row, edit, allowance),
            };

            if (keepBest && (changed || move == 0) && Sketch.Cost < _bestCost - (1e-9 * model.Scales.Warehouse) && Sketch.Shortage == 0
                && !seen(calendars.Hash()))
            {
                _bestCost = Sketch.Cost;
                Best.CopyFrom(calendars);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Swap(int warehouse, int other, int period, double allowance, ref Rng rng)
    {
        var (from, to) = Sketch.Calendars.Apart(warehouse, other, period);
        if (rng.Chance(0.5))
        {
            (from, to) = rng.Chance(0.5) ? (period, to) : (from, period + 1);
        }

        return Sketch.TrySwap(warehouse, other, from, to, allowance);
    }
}
