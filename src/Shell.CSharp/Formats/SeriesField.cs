namespace Hybrid.Formats;

/// <summary>A per-period field, under its name in JSON. <c>Blank</c> is its default.</summary>
internal sealed record SeriesField<T>(string Name, double Blank, Func<T, Series> Get, Func<T, Series, T> Set)
{
    public bool IsSetIn(T owner) => !Get(owner).IsAlways(Blank);
}

/// <summary>The per-period fields of each part of an instance, in the order in which they are written.</summary>
internal static class SeriesField
{
    private const double Unlimited = double.PositiveInfinity;
    private const double NotGiven = double.NaN;

    public static readonly SeriesField<Facility>[] All =
    [
        new("setupCost", 0, f => f.SetupCost, (f, v) => f.WithSetupCost(v)),
        new("holdingCost", 0, f => f.HoldingCost, (f, v) => f.WithHoldingCost(v)),
        new("unitCost", 0, f => f.UnitCost, (f, v) => f.WithUnitCost(v)),
        new("backlogCost", NotGiven, f => f.BacklogCost, (f, v) => f.WithBacklogCost(v)),
        new("lostSaleCost", NotGiven, f => f.LostSaleCost, (f, v) => f.WithLostSaleCost(v)),
        new("belowSafetyCost", NotGiven, f => f.BelowSafetyCost, (f, v) => f.WithBelowSafetyCost(v)),
        new("capacity", Unlimited, f => f.Capacity, (f, v) => f.WithCapacity(v)),
        new("storageCapacity", Unlimited, f => f.StorageCapacity, (f, v) => f.WithStorageCapacity(v)),
        new("minOrder", 0, f => f.MinOrder, (f, v) => f.WithMinOrder(v)),
        new("orderMultiple", 0, f => f.OrderMultiple, (f, v) => f.WithOrderMultiple(v)),
        new("setupTime", 0, f => f.SetupTime, (f, v) => f.WithSetupTime(v)),
        new("capacityUse", NotGiven, f => f.CapacityUse, (f, v) => f.WithCapacityUse(v)),
        new("safetyStock", 0, f => f.SafetyStock, (f, v) => f.WithSafetyStock(v)),
        new("inbound", 0, f => f.Inbound, (f, v) => f.WithInbound(v)),
        new("firmOrders", NotGiven, f => f.FirmOrders, (f, v) => f.WithFirmOrders(v)),
        new("demand", 0, f => f.Demand, (f, v) => f.WithDemand(v)),
    ];

    public static readonly SeriesField<Lane>[] OfLane =
    [
        new("setupCost", 0, l => l.SetupCost, (l, v) => l.WithSetupCost(v)),
        new("unitCost", 0, l => l.UnitCost, (l, v) => l.WithUnitCost(v)),
        new("capacity", Unlimited, l => l.Capacity, (l, v) => l.WithCapacity(v)),
        new("minOrder", 0, l => l.MinOrder, (l, v) => l.WithMinOrder(v)),
        new("orderMultiple", 0, l => l.OrderMultiple, (l, v) => l.WithOrderMultiple(v)),
        new("setupTime", 0, l => l.SetupTime, (l, v) => l.WithSetupTime(v)),
        new("capacityUse", NotGiven, l => l.CapacityUse, (l, v) => l.WithCapacityUse(v)),
        new("firmOrders", NotGiven, l => l.FirmOrders, (l, v) => l.WithFirmOrders(v)),
    ];

    public static readonly SeriesField<Item>[] OfItem =
    [
        new("holdingCost", NotGiven, i => i.HoldingCost, (i, v) => i.WithHoldingCost(v)),
        new("backlogCost", NotGiven, i => i.BacklogCost, (i, v) => i.WithBacklogCost(v)),
        new("lostSaleCost", NotGiven, i => i.LostSaleCost, (i, v) => i.WithLostSaleCost(v)),
        new("orderMultiple", NotGiven, i => i.OrderMultiple, (i, v) => i.WithOrderMultiple(v)),
    ];

    public static readonly SeriesField<ItemTerms>[] OfTerms =
    [
        new("setupCost", 0, t => t.SetupCost, (t, v) => t.WithSetupCost(v)),
        new("holdingCost", NotGiven, t => t.HoldingCost, (t, v) => t.WithHoldingCost(v)),
        new("unitCost", NotGiven, t => t.UnitCost, (t, v) => t.WithUnitCost(v)),
        new("backlogCost", NotGiven, t => t.BacklogCost, (t, v) => t.WithBacklogCost(v)),
        new("lostSaleCost", NotGiven, t => t.LostSaleCost, (t, v) => t.WithLostSaleCost(v)),
        new("belowSafetyCost", NotGiven, t => t.BelowSafetyCost, (t, v) => t.WithBelowSafetyCost(v)),
        new("capacity", Unlimited, t => t.Capacity, (t, v) => t.WithCapacity(v)),
        new("storageCapacity", Unlimited, t => t.StorageCapacity, (t, v) => t.WithStorageCapacity(v)),
        new("minOrder", NotGiven, t => t.MinOrder, (t, v) => t.WithMinOrder(v)),
        new("orderMultiple", NotGiven, t => t.OrderMultiple, (t, v) => t.WithOrderMultiple(v)),
        new("setupTime", NotGiven, t => t.SetupTime, (t, v) => t.WithSetupTime(v)),
        new("capacityUse", NotGiven, t => t.CapacityUse, (t, v) => t.WithCapacityUse(v)),
        new("safetyStock", 0, t => t.SafetyStock, (t, v) => t.WithSafetyStock(v)),
        new("inbound", 0, t => t.Inbound, (t, v) => t.WithInbound(v)),
        new("firmOrders", NotGiven, t => t.FirmOrders, (t, v) => t.WithFirmOrders(v)),
        new("demand", 0, t => t.Demand, (t, v) => t.WithDemand(v)),
    ];
}
