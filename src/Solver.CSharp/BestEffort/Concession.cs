namespace Hybrid.BestEffort;

/// <summary>
/// An instance whose rules give way by just a plan's shortfalls. It needs no penalty, and is basic if the original is.
/// No plan of it falls short more than that plan.
/// </summary>
internal sealed class Concession
{
    private readonly Plan _plan;
    private readonly ILookup<(int Facility, int Item), Shortfall> _shortfalls;

    public Concession(Plan plan)
    {
        (_plan, _shortfalls) = (plan, plan.Shortfalls.ToLookup(s => (s.Facility, s.Item)));
        var facilities = plan.Instance.Facilities.ToArray();
        foreach (var i in _shortfalls.Select(place => place.Key.Facility).Distinct())
        {
            facilities[i] = plan.Instance.Items.Count == 0 ? Unnamed(facilities[i], i) : Named(facilities[i], i);
        }

        Instance = plan.Instance.WithFacilities(facilities);
    }

    public Instance Instance { get; }

    /// <summary>The plan's own decisions, in which no demand is dropped here.</summary>
    public Decisions Start => WithDropped(_plan.Decisions, -1);

    /// <summary>The original's decisions for these.</summary>
    public Decisions Restore(Plan plan) => WithDropped(plan.Decisions, 1);

    // What is left of a quantity that is given up whole must be exactly nothing, or it would cost a setup.
    private static double Less(double value, double amount) => value - amount > 1e-12 * value ? value - amount : 0;

    private Decisions WithDropped(Decisions decisions, int sign)
    {
        double[][] lost = [.. decisions.Lost.Select(row => row.ToArray())];
        foreach (var s in _plan.Shortfalls.Where(s => s.Kind == ShortfallKind.DroppedDemand))
        {
            lost[_plan.Instance.Network.PointOf(s.Facility, s.Item)][s.Period] += sign * s.Amount;
        }

        return new Decisions(decisions.Orders, decisions.Backlog, lost);
    }

    private Facility Unnamed(Facility f, int i) => f
        .WithDemand(Yielded(f.Demand, i, 0, ShortfallKind.DroppedDemand))
        .WithSafetyStock(Yielded(f.SafetyStock, i, 0, ShortfallKind.BelowSafetyStock))
        .WithStorageCapacity(Yielded(f.StorageCapacity, i, 0, ShortfallKind.AboveStorageCapacity));

    // An only item's storage capacity already holds the facility's.
    private Facility Named(Facility f, int i)
    {
        var (network, given) = (_plan.Instance.Network, f.Items.ToDictionary(terms => terms.Item));
        var shared = network.Items == 1 ? Series.Unlimited : Yielded(f.StorageCapacity, i, -1, ShortfallKind.AboveStorageCapacity);
        return f.WithStorageCapacity(shared).WithItems(_plan.Instance.Items.Select((item, k) =>
        {
            var point = network.Points[network.PointOf(i, k)];
            return (given.GetValueOrDefault(item.Name) ?? ItemTerms.Create(item.Name))
                .WithDemand(Yielded(point.Demand, i, k, ShortfallKind.DroppedDemand))
                .WithSafetyStock(Yielded(point.SafetyStock, i, k, ShortfallKind.BelowSafetyStock))
                .WithStorageCapacity(Yielded(point.StorageCapacity, i, k, ShortfallKind.AboveStorageCapacity));
        }));
    }

    private Series Yielded(Series given, int facility, int item, ShortfallKind kind)
    {
        double[]? values = null;
        foreach (var s in _shortfalls[(facility, item)].Where(s => s.Kind == kind))
        {
            values ??= given.ToArray(_plan.Instance.Periods);
            values[s.Period] = kind != ShortfallKind.AboveStorageCapacity ? Less(values[s.Period], s.Amount)
                : values[s.Period] + s.Amount is <= InputLimits.Number and var raised ? raised
                : double.PositiveInfinity;
        }

        return values is null ? given : Series.Own(values);
    }
}
