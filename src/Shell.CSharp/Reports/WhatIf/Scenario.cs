namespace Hybrid.Reports.WhatIf;

/// <summary>An instance that differs from today's in its capacities and storage capacities alone.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Instance">Today's instance with the changed limits.</param>
/// <param name="Level">The level or the plant whose limits were all scaled, if that is the change.</param>
/// <param name="Percent">Their size in percent of today's; infinity if they were removed.</param>
internal sealed record Scenario(string Name, Instance Instance, string? Level = null, double Percent = 100)
{
    /// <summary>Whether no limit here is above the other's, so that every plan of this scenario is a plan of that one.</summary>
    public bool IsWithin(Scenario other) =>
        Instance.Facilities.Zip(other.Instance.Facilities).All(pair => IsWithin(pair.First, pair.Second))
        && (Instance.Items.Count == 0 || ItemsAreWithin(other.Instance));

    private bool IsWithin(Facility facility, Facility other) =>
        IsWithin(facility.Capacity, other.Capacity) && IsWithin(facility.StorageCapacity, other.StorageCapacity)
        && facility.OtherSuppliers.Zip(other.OtherSuppliers).All(pair => IsWithin(pair.First.Capacity, pair.Second.Capacity));

    private bool ItemsAreWithin(Instance other) =>
        Instance.Network.Supplies.Zip(other.Network.Supplies).All(pair => IsWithin(pair.First.Capacity, pair.Second.Capacity))
        && Instance.Network.Points.Zip(other.Network.Points).All(pair => IsWithin(pair.First.StorageCapacity, pair.Second.StorageCapacity));

    private bool IsWithin(Series limit, Series other) =>
        limit == other || Enumerable.Range(0, limit.IsConstant && other.IsConstant ? 1 : Instance.Periods).All(t => limit[t] <= other[t]);
}
