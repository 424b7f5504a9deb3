using Hybrid.Resolved;

namespace Hybrid.Flows;

/// <summary>What the flow of one item may do, and what counts against it. Lanes and facilities are its supplies and points.</summary>
/// <param name="Network">A network of one item. Its lots and setup costs are not seen.</param>
internal sealed record FlowRules(Network Network)
{
    /// <summary>Where free orders may be placed; null for everywhere.</summary>
    public Func<int, int, bool>? Open { get; init; }

    /// <summary>Whether orders may be placed elsewhere too, at a penalty.</summary>
    public bool MayOpen { get; init; }

    /// <summary>False to count only how long stock is kept, which the first flow all but minimises.</summary>
    public bool Costed { get; init; }

    /// <summary>Whether demand may be dropped and stock may leave its limits, at penalties above that of opening an order.</summary>
    public bool BestEffort { get; init; }

    /// <summary>The limits on each free order that can arrive, in place of 0 and the capacity.</summary>
    public Func<int, int, (double Least, double Most)>? Orders { get; init; }

    /// <summary>The limit on each stock, in place of the storage capacity.</summary>
    public Func<int, int, double>? Space { get; init; }

    public bool Arrives(int lane, int t) => t >= 0 && Network.Supplies[lane].LeadTime < Network.Periods - t;

    /// <summary>The limits on an order that can arrive.</summary>
    public (double Least, double Most) Range(int lane, int t)
    {
        var supply = Network.Supplies[lane];
        var firm = supply.FirmOrders[t];
        return !double.IsNaN(firm) ? (firm, firm)
            : Orders is not null ? Orders(lane, t)
            : (0, Open is null || Open(lane, t) ? supply.Capacity[t] : 0);
    }

    public double Storage(int facility, int t) => Space?.Invoke(facility, t) ?? Network.Points[facility].StorageCapacity[t];

    /// <summary>The stock from which flows are counted: the safety stock, or what fits of it if it may be missed.</summary>
    public double Baseline(int facility, int t)
    {
        var point = Network.Points[facility];
        var safety = point.SafetyStock[t];
        return safety > 0 && (BestEffort || double.IsFinite(point.BelowSafetyCost[t])) ? Math.Min(safety, Storage(facility, t)) : safety;
    }
}
