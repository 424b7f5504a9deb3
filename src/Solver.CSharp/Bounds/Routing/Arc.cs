using Hybrid.Resolved;

namespace Hybrid.Bounds.Routing;

/// <summary>A way for goods to reach a node. Its columns, like its methods, go by the period of arrival.</summary>
internal abstract class Arc(Node to)
{
    public Node To => to;

    /// <summary>Null if the goods come from nowhere.</summary>
    public Node? From { get; init; }

    public int LeadTime { get; init; }

    /// <summary>The first period in which it is open.</summary>
    public int First { get; set; }

    public int Last { get; set; }

    /// <summary>The columns of its quantities, or -1 if no demand can use it.</summary>
    public int Flow { get; set; } = -1;

    /// <summary>The columns of its setups, or -1 if it needs none.</summary>
    public int Setup { get; set; } = -1;

    /// <summary>The columns of its quantities so far, or -1.</summary>
    public int Total { get; set; } = -1;

    /// <summary>The most that it brings to demands in each period; null where that limits nothing.</summary>
    public double[]? Limit { get; set; }

    /// <summary>As <see cref="Node.Volume"/>.</summary>
    public double Volume { get; set; }

    /// <summary>The cost of a unit, or <see cref="Columns.Closed"/>.</summary>
    public abstract double Cost(int period);
}

/// <summary>A supply's orders that are not firm.</summary>
internal sealed class OrderArc(int index, Supply supply, Node to, double[]? sharedRoom) : Arc(to)
{
    /// <summary>The checker lets a quantity miss a rule by less than this.</summary>
    private const double Noise = 1e-5;

    public int Index => index;

    public Supply Supply => supply;

    public bool NeedsSetup =>
        supply.SharedSetup >= 0 || !supply.SetupCost.IsAlways(0) || (supply.SharedLimit >= 0 && !supply.SetupTime.IsAlways(0));

    public bool HasCapacity => sharedRoom is not null || !supply.Capacity.IsAlways(double.PositiveInfinity);

    public override double Cost(int period) => Capacity(period) > 0 ? supply.UnitCost[period - LeadTime] : Columns.Closed;

    /// <summary>The largest order that could arrive.</summary>
    public double Capacity(int period)
    {
        var t = period - LeadTime;
        if (t < 0 || !double.IsNaN(supply.FirmOrders[t]))
        {
            return 0;
        }

        var most = supply.Capacity[t];
        if (sharedRoom is not null)
        {
            var (room, use) = (sharedRoom[t] - supply.SetupTime[t], supply.CapacityUse[t]);
            most = Math.Min(most, use > 0 ? Math.Max(0, room / use) : room < -Noise * (1 + sharedRoom[t]) ? 0 : most);
        }

        if (double.IsInfinity(most))
        {
            return most;
        }

        var (forgiven, multiple) = (most + (Noise * (1 + most)), supply.OrderMultiple[t]);
        return forgiven < supply.MinOrder[t] ? 0 : multiple > 0 ? Math.Min(most, multiple * Math.Floor(forgiven / multiple)) : most;
    }
}

/// <summary>Goods that need no order: inbound goods, or a shortage at its price.</summary>
internal sealed class SpareArc : Arc
{
    public SpareArc(Node to, double[] costs, double[] limit)
        : base(to)
    {
        (Costs, Limit) = (costs, limit);
        (First, Last) = (Array.FindIndex(limit, most => most > 0), Array.FindLastIndex(limit, most => most > 0));
    }

    public double[] Costs { get; }

    /// <summary>Whether the goods come whether they are wanted or not.</summary>
    public bool IsInbound { get; init; }

    public override double Cost(int period) => Limit![period] > 0 ? Costs[period] : Columns.Closed;
}
