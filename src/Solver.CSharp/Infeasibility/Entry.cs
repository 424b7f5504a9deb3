namespace Hybrid.Infeasibility;

/// <summary>The fields of a facility that can stand in the way of a plan.</summary>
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

/// <summary>One field of one facility in one period, with a value.</summary>
internal readonly record struct Entry(Field Field, int Facility, int Period, double Value)
{
    /// <summary>The instance with these values. A later one for the same place wins.</summary>
    public static Instance Apply(Instance instance, IEnumerable<Entry> changes)
    {
        var facilities = instance.Facilities.ToArray();
        foreach (var group in changes.GroupBy(change => (change.Facility, change.Field)))
        {
            var f = facilities[group.Key.Facility];
            var values = SeriesOf(f, group.Key.Field).ToArray(instance.Periods);
            foreach (var change in group)
            {
                values[change.Period] = change.Value;
            }

            facilities[group.Key.Facility] = group.Key.Field switch
            {
                Field.SafetyStock => f.WithSafetyStock(Series.Own(values)),
                Field.Capacity => f.WithCapacity(Series.Own(values)),
                Field.StorageCapacity => f.WithStorageCapacity(Series.Own(values)),
                Field.FirmOrder => f.WithFirmOrders(Series.Own(values)),
                _ => f.WithInbound(Series.Own(values)),
            };
        }

        return new Instance([.. instance.PeriodLabels], facilities);
    }

    /// <summary>The value that an instance has in this place.</summary>
    public double ValueIn(Instance instance) => SeriesOf(instance.Facilities[Facility], Field)[Period];

    private static Series SeriesOf(Facility facility, Field field) => field switch
    {
        Field.SafetyStock => facility.SafetyStock,
        Field.Capacity => facility.Capacity,
        Field.StorageCapacity => facility.StorageCapacity,
        Field.FirmOrder => facility.FirmOrders,
        Field.Inbound => facility.Inbound,
        _ => throw new ArgumentOutOfRangeException(nameof(field), field, "No remedy changes this field."),
    };
}
