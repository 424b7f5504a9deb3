using Hybrid.Search.Calendars;

namespace Hybrid.Search.Refining;

/// <summary>Calendars of all three levels, with the quantities and the exact cost that follow from them.</summary>
internal sealed class Schedule
{
    private readonly SearchModel _model;
    private readonly PlantRuns _plant;
    private readonly bool _plantStores;
    private readonly WarehouseSchedule[] _warehouses;
    private readonly double[] _shipped;
    private readonly double[] _made;
    private double _warehouseCost;
    private double _plantCost;

    public Schedule(SearchModel model)
    {
        (_model, _plant, _plantStores) = (model, new PlantRuns(model.ThreeLevels.Plant), model.ThreeLevels.Plant.HasStorageLimit);
        (_shipped, _made) = (new double[model.Periods], new double[model.Periods]);
        Retailers = new CalendarSet(model.ThreeLevels.Retailers.Length, model.Periods);
        _warehouses = [.. model.ThreeLevels.Warehouses
            .Select((site, w) => new WarehouseSchedule(site, model.FirstRetailer[w], Retailers, _shipped))];
    }

    public CalendarSet Retailers { get; }

    /// <summary>The price of each unit by which a limit is broken.</summary>
    public double Penalty { get; private set; }

    /// <summary>The cost above the network's base cost, with the penalty for broken limits.</summary>
    public double Cost => _warehouseCost + _plantCost;

    /// <summary>Where limits are broken: a warehouse, or null for the plant, and a range of periods.</summary>
    public IEnumerable<(int? Warehouse, int Start, int End)> Breaches()
    {
        var plant = _model.ThreeLevels.Plant;
        foreach (var run in _plant.Runs.ToArray())
        {
            if (_shipped[run.Last] - run.Supply - run.TotalCapacity > 8 * plant.Tolerance)
            {
                yield return (null, run.First, run.Last + 3);
            }
        }

        for (var w = 0; w < _warehouses.Length; w++)
        {
            foreach (var (start, end) in _warehouses[w].Breaches())
            {
                yield return (w, start, end);
            }
        }
    }

    public void Load(CalendarSet calendars, CalendarSet retailers)
    {
        Retailers.CopyFrom(retailers);
        Array.Clear(_shipped);
        _plant.Load(calendars, _model.PlantRow);
        (_warehouseCost, Penalty) = (0, _model.Scales.Prohibitive);
        for (var w = 0; w < _warehouses.Length; w++)
        {
            _warehouses[w].Load(calendars, w);
            _warehouseCost += CostOf(_warehouses[w]);
        }

        Produce();
    }

    public void Apply(int retailer, in Edit edit)
    {
        var schedule = _warehouses[_model.WarehouseOf[retailer]];
        var before = CostOf(schedule);
        if (schedule.Apply(retailer, edit))
        {
            Produce();
        }

        _warehouseCost += CostOf(schedule) - before;
    }

    /// <summary>The orders of every facility, by its position in the instance.</summary>
    public double[][] Orders()
    {
        var orders = _model.ThreeLevels.Instance.Facilities.Select(_ => new double[_model.Periods]).ToArray();
        foreach (var warehouse in _warehouses)
        {
            warehouse.WriteOrders(orders);
        }

        var plant = _model.ThreeLevels.Plant;
        for (var k = 0; k < _plant.Count; k++)
        {
            var quantity = Math.Min(_made[k] - (k > 0 ? _made[k - 1] : 0), _plant.Runs[k].Capacity);
            orders[plant.Index][_plant.Runs[k].First] = quantity > plant.Tolerance ? quantity : 0;
        }

        return orders;
    }

    private double CostOf(WarehouseSchedule warehouse) => warehouse.Cost + (Penalty * warehouse.Violation);

    private void Produce()
    {
        var plant = _model.ThreeLevels.Plant;
        var runs = _plant.Runs;
        var (made, cost, shortage) = (0.0, _plant.FixedCost, 0.0);
        for (var k = 0; k < runs.Length; k++)
        {
            _made[k] = made = double.MaxNative(made, _shipped[runs[k].Last] - runs[k].Supply);
            shortage += made - runs[k].TotalCapacity is var lack && lack > 8 * plant.Tolerance ? lack : 0;
        }

        for (var k = runs.Length - 1; k >= 0; k--)
        {
            _made[k] = made = double.MaxNative(made, _made[k]);
            cost += runs[k].Rate * made;

            // Only a flow can mend an overfull plant, by shipping early; this price stands for what that costs.
            if (_plantStores)
            {
                cost += _model.Scales.Price * Math.Max(0, made + runs[k].Supply - _shipped[runs[k].First] - plant.Storage(runs[k].First));
            }

            made -= runs[k].Capacity;
        }

        _plantCost = cost + (Penalty * shortage);
    }
}
