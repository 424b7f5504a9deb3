using Hybrid.Resolved;

namespace Hybrid.Infeasibility;

/// <summary>The fields of a facility or lane that can stand in the way of a plan.</summary>
internal enum Field
{
    Demand,
    SafetyStock,
    Capacity,
    StorageCapacity,
    FirmOrder,
    LeadTime,
    Inbound,
    OpeningStock,
}

/// <summary>One field of one facility or lane in one period, with a value. A first lane has the number of its facility.</summary>
internal readonly record struct Entry(Field Field, int Place, int Period, double Value)
{
    /// <summary>The value that a network of one item has there.</summary>
    public double ValueIn(Network network) => (Field switch
    {
        Field.SafetyStock => network.Points[Place].SafetyStock,
        Field.Capacity => network.Supplies[Place].Capacity,
        Field.StorageCapacity => network.Points[Place].StorageCapacity,
        Field.FirmOrder => network.Supplies[Place].FirmOrders,
        Field.Inbound => network.Points[Place].Inbound,
        _ => throw new InvalidOperationException("No remedy changes this field."),
    })[Period];
}
