namespace Hybrid.Formats;

/// <summary>A per-period field of a facility, under its name in JSON. <c>Blank</c> is its default.</summary>
internal sealed record SeriesField(string Name, double Blank, Func<Facility, Series> Get, Func<Facility, Series, Facility> Set)
{
    public static readonly SeriesField[] All =
    [
        new("setupCost", 0, f => f.SetupCost, (f, v) => f.WithSetupCost(v)),
        new("holdingCost", 0, f => f.HoldingCost, (f, v) => f.WithHoldingCost(v)),
        new("unitCost", 0, f => f.UnitCost, (f, v) => f.WithUnitCost(v)),
        new("capacity", double.PositiveInfinity, f => f.Capacity, (f, v) => f.WithCapacity(v)),
        new("storageCapacity", double.PositiveInfinity, f => f.StorageCapacity, (f, v) => f.WithStorageCapacity(v)),
        new("safetyStock", 0, f => f.SafetyStock, (f, v) => f.WithSafetyStock(v)),
        new("inbound", 0, f => f.Inbound, (f, v) => f.WithInbound(v)),
        new("firmOrders", double.NaN, f => f.FirmOrders, (f, v) => f.WithFirmOrders(v)),
        new("demand", 0, f => f.Demand, (f, v) => f.WithDemand(v)),
    ];

    public bool IsSetIn(Facility facility) => !Get(facility).IsAlways(Blank);
}
