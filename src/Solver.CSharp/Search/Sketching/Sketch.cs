using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hybrid.Search.Calendars;

namespace Hybrid.Search.Sketching;

/// <summary>Calendars of the warehouses and the plant, costed from the cycle tables, with edits that are cheap to try.</summary>
internal sealed class Sketch(SearchModel model)
{
    private readonly PlantRuns _plant = new(model.ThreeLevels.Plant);
    private readonly bool _plantStores = model.ThreeLevels.Plant.HasStorageLimit;
    private readonly double _tolerance = model.ThreeLevels.Plant.Tolerance;

    // By period, summed over the warehouses: the level, overlap and gain of the cycles that hold it.
    private readonly Vector256<double>[] _load = new Vector256<double>[model.Periods];
    private readonly Vector256<double>[] _saved = new Vector256<double>[model.Periods];
    private Edit _edit;
    private Edit _otherEdit;
    private double _warehouseCost;
    private double _plantCost;

    public CalendarSet Calendars { get; } = new(model.PlantRow + 1, model.Periods);

    /// <summary>The price of each unit shipped before the plant can have made it.</summary>
    public double Penalty { get; set; }

    public double Shortage { get; private set; }

    /// <summary>The estimated cost, above the network's base cost.</summary>
    public double Cost => _warehouseCost + _plantCost;

    public PlantRuns Plant => _plant;

    public double Shipped(int period) => _load[period][0];

    /// <summary>Takes over any calendars, changing each warehouse's as far as its table requires.</summary>
    public void Load(CalendarSet calendars)
    {
        Calendars.CopyFrom(calendars);
        Array.Clear(_load);
        _warehouseCost = 0;
        for (var w = 0; w < model.PlantRow; w++)
        {
            for (int order = -1, end; order < model.Periods; order = end)
            {
                end = Mend(w, order);
                _warehouseCost += model.Tables[w][order, end].Cost;
                Add(model.Tables[w], order, end, 1);
            }
        }

        _plant.Load(Calendars, model.PlantRow);
        (_plantCost, Shortage) = PlantCost();
    }

    /// <summary>Makes an edit to a warehouse's calendar unless it costs more than the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryWarehouse(int warehouse, in Edit edit, double allowance)
    {
        var change = Change(model.Tables[warehouse], edit);
        if (double.IsInfinity(change))
        {
            return false;
        }

        var changed = _load.AsSpan()[Math.Max(edit.From, 0)..edit.To];
        changed.CopyTo(_saved);
        Add(model.Tables[warehouse], edit);
        if (!Accept(change, allowance))
        {
            _saved.AsSpan(0, changed.Length).CopyTo(changed);
            return false;
        }

        Calendars.Toggle(warehouse, edit);
        return true;
    }

    /// <summary>Lets two warehouses trade their orders in some periods, which works even where the plant is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySwap(int one, int other, int from, int to, double allowance)
    {
        if (from >= to || !_edit.Take(Calendars, one, from, to, other) || !_otherEdit.Take(Calendars, other, from, to, one))
        {
            return false;
        }

        var change = Change(model.Tables[one], _edit) + Change(model.Tables[other], _otherEdit);

        // The plant seldom wins back more than half a setup.
        if (change == 0 || change > allowance + (0.5 * model.Scales.Warehouse))
        {
            return false;
        }

        var changed = _load.AsSpan()[Math.Max(Math.Min(_edit.From, _otherEdit.From), 0)..Math.Max(_edit.To, _otherEdit.To)];
        changed.CopyTo(_saved);
        Add(model.Tables[one], _edit);
        Add(model.Tables[other], _otherEdit);
        if (!Accept(change, allowance))
        {
            _saved.AsSpan(0, changed.Length).CopyTo(changed);
            return false;
        }

        Calendars.Toggle(one, _edit);
        Calendars.Toggle(other, _otherEdit);
        return true;
    }

    /// <summary>Makes an edit to the plant's calendar unless it costs more than the allowance or leaves too little capacity.</summary>
    public bool TryPlant(in Edit edit, double allowance)
    {
        Calendars.Toggle(model.PlantRow, edit);
        _plant.Load(Calendars, model.PlantRow);
        if (_plant.CanMeetDemand && Accept(0, allowance))
        {
            return true;
        }

        Calendars.Toggle(model.PlantRow, edit);
        _plant.Load(Calendars, model.PlantRow);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Change(CycleTable table, in Edit edit)
    {
        double before = 0, after = 0;
        for (var i = 1; i < edit.NewCount; i++)
        {
            after += table[edit.New[i - 1], edit.New[i]].Cost;
        }

        for (var i = 1; i < edit.OldCount; i++)
        {
            before += table[edit.Old[i - 1], edit.Old[i]].Cost;
        }

        return after - before;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(CycleTable table, in Edit edit)
    {
        for (var i = 1; i < edit.OldCount; i++)
        {
            Add(table, edit.Old[i - 1], edit.Old[i], -1);
        }

        for (var i = 1; i < edit.NewCount; i++)
        {
            Add(table, edit.New[i - 1], edit.New[i], 1);
        }
    }

    private bool Accept(double warehouseChange, double allowance)
    {
        var (plantCost, shortage) = PlantCost();
        if (warehouseChange + plantCost - _plantCost + (Penalty * (shortage - Shortage)) > allowance)
        {
            return false;
        }

        (_warehouseCost, _plantCost, Shortage) = (_warehouseCost + warehouseChange, plantCost, shortage);
        return true;
    }

    private int Mend(int warehouse, int order)
    {
        var table = model.Tables[warehouse];
        var end = Calendars.After(warehouse, order);
        if (double.IsInfinity(table[order, end].Cost))
        {
            end = table.BestEnd(order);
            for (var t = order + 1; t <= end && t < model.Periods; t++)
            {
                Calendars.Set(warehouse, t, t == end);
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(CycleTable table, int order, int end, double sign)
    {
        ref readonly var entry = ref table[order, end];
        var load = sign * Vector256.Create(entry.Level, entry.Overlap, entry.Gain, 0);
        foreach (ref var period in _load.AsSpan()[Math.Max(order, 0)..end])
        {
            period += load;
        }
    }

    /// <summary>
    /// Produces as late as capacity allows. Each lane makes room for a different share of the overlap that retailers
    /// would like, and the cheapest lane counts. They give up their smallest gains first, so the loss is about cubic.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Cost, double Shortage) PlantCost()
    {
        var shares = Vector256.Create(0, 0.12, 0.35, 0.7);
        Vector256<double> made = default, cost = default, shortage = default;
        var runs = _plant.Runs;
        for (var k = runs.Length - 1; k >= 0; k--)
        {
            ref readonly var run = ref runs[k];
            ref var load = ref Unsafe.As<Vector256<double>, double>(ref _load[run.Last]);
            var needed = Vector256.Create(load - run.Supply);
            var overlap = Vector256.Create(Unsafe.Add(ref load, 1) + _tolerance);
            var most = Vector256.Create(run.TotalCapacity);
            shortage += Vector256.MaxNative(needed - most, default);
            made = Vector256.MaxNative(made, Vector256.MaxNative(needed + (shares * overlap), default));
            var held = Vector256.MinNative(made, most);
            var lost = Vector256.MinNative(Vector256.MaxNative((needed + overlap - held) / overlap, default), Vector256<double>.One);
            cost += (run.Rate * held) + (Unsafe.Add(ref load, 2) * lost * lost * lost);
            if (_plantStores)
            {
                var room = _load[run.First][0] - run.Supply + model.ThreeLevels.Plant.Storage(run.First);
                cost += model.Scales.Price * Vector256.MaxNative(held - Vector256.Create(room), default);
            }

            made -= Vector256.Create(run.Capacity);
        }

        var least = Vector128.MinNative(cost.GetLower(), cost.GetUpper());
        return (_plant.FixedCost + double.MinNative(least[0], least[1]), shortage[0] > 8 * _tolerance ? shortage[0] : 0);
    }
}
