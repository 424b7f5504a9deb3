using Hybrid.Resolved;

namespace Hybrid.Starts;

/// <summary>Which supplies a first plan draws on. They lead away from where their item is made, and so form no cycle.</summary>
internal sealed class Routing
{
    // Points that no production reaches come after all others. They may still draw on stock above them.
    private const int Stranded = 1 << 28;

    private readonly Network _network;
    private readonly int[] _depth;

    public Routing(Network network)
    {
        (_network, _depth) = (network, new int[network.Points.Length]);
        foreach (var p in network.TopDown)
        {
            var supply = network.Supplies[p];
            var above = supply.From < 0 ? 0 : _depth[supply.From] + 1;
            _depth[p] = Carries(supply) || above >= Stranded ? above : Stranded + above;
        }

        var reached = new Queue<int>(network.TopDown.Where(p => _depth[p] < Stranded && network.Points[p].Outflows.Length > 0));
        while (reached.TryDequeue(out var p))
        {
            var outflows = network.Points[p].Outflows.Select(s => network.Supplies[s]);
            foreach (var supply in outflows.Where(s => _depth[s.To] >= Stranded && Carries(s)))
            {
                _depth[supply.To] = _depth[p] + 1;
                reached.Enqueue(supply.To);
            }
        }

        Suppliers = [.. network.TopDown.Where(p => network.Points[p].Outflows.Length > 0).OrderBy(p => _depth[p])];
        MayWait = Array.ConvertAll(network.Points, p => !p.BacklogCost.IsAlways(double.PositiveInfinity));
        Insists = Array.ConvertAll(network.Points, p =>
            (!p.Demand.IsAlways(0) && p.BacklogCost.IsAlways(double.PositiveInfinity) && p.LostSaleCost.IsAlways(double.PositiveInfinity))
            || (!p.SafetyStock.IsAlways(0) && p.BelowSafetyCost.IsAlways(double.PositiveInfinity)));
        foreach (var p in Enumerable.Reverse(Suppliers))
        {
            foreach (var customer in network.Points[p].Outflows.Where(Uses).Select(s => network.Supplies[s].To))
            {
                MayWait[p] |= MayWait[customer];
                Insists[p] |= Insists[customer];
            }
        }
    }

    /// <summary>The points that others order from, each after those that it draws on.</summary>
    public int[] Suppliers { get; }

    /// <summary>Whether some demand at or below a point may be served late.</summary>
    public bool[] MayWait { get; }

    /// <summary>Whether some demand or safety stock at or below a point must be met on time.</summary>
    public bool[] Insists { get; }

    public bool Uses(int s) => _network.Supplies[s] is var supply && Carries(supply) && (supply.From < 0
        || _depth[supply.From] < _depth[supply.To]
        || (_depth[supply.From] < Stranded && _network.Points[supply.To].Outflows.Length == 0));

    private static bool Carries(Supply supply) => !supply.Capacity.IsAlways(0);
}
