using Hybrid.Flows;
using Hybrid.Resolved;

namespace Hybrid.Infeasibility;

/// <summary>
/// Changes that together give a network of one item a flow, from a flow in which every limit can be passed at a penalty.
/// Loosening one cut alone would not do: the next limit along may then bind.
/// </summary>
internal sealed class Remedy
{
    // More capacity or storage is asked for first, and upstream first, where one change serves many.
    // Then firm orders give way, then safety stock. Extra inbound is the last resort: nothing else beats a lead time.
    private const long FirmPenalty = 100;
    private const long SafetyPenalty = 1000;

    private readonly FlowNetwork _flow;
    private readonly List<(int Arc, Entry Entry, int Sign)> _choices = [];

    private Remedy(FlowNetwork flow) => _flow = flow;

    /// <summary>The new values, or null if it was stopped first. The network must be free of contradictions.</summary>
    public static List<Entry>? Find(Network network, Func<bool> shouldStop)
    {
        if (FlowNetwork.Build(new FlowRules(network), shouldStop) is not { } flow)
        {
            return null;
        }

        var remedy = new Remedy(flow);
        for (var i = 0; i < network.Points.Length; i++)
        {
            for (var t = 0; t < network.Periods; t++)
            {
                foreach (var lane in network.Points[i].Supplies)
                {
                    remedy.LoosenOrder(lane, t);
                }

                remedy.LoosenStock(i, t);
            }
        }

        return flow.Minimise(shouldStop) ? remedy.Changes() : null;
    }

    private void LoosenOrder(int lane, int t)
    {
        var supply = _flow.Network.Supplies[lane];
        if (supply.LeadTime >= _flow.Network.Periods - t)
        {
            return;
        }

        var (from, to) = (_flow.Nodes.Stock(supply.From, t), _flow.Nodes.Stock(supply.To, t + supply.LeadTime));
        var level = _flow.LevelOf(supply.To);
        if (double.IsNaN(supply.FirmOrders[t]))
        {
            Raise(new Entry(Field.Capacity, lane, t, supply.Capacity[t]), from, to, 1 + level);
        }
        else
        {
            Raise(new Entry(Field.FirmOrder, lane, t, supply.FirmOrders[t]), from, to, FirmPenalty + level);
            Lower(new Entry(Field.FirmOrder, lane, t, supply.FirmOrders[t]), from, to, FirmPenalty + level);
        }
    }

    private void LoosenStock(int i, int t)
    {
        var point = _flow.Network.Points[i];
        var (from, to, level) = (_flow.Nodes.Stock(i, t), _flow.Nodes.Stock(i, t + 1), _flow.LevelOf(i));
        Raise(new Entry(Field.StorageCapacity, i, t, point.StorageCapacity[t]), from, to, 1 + level);
        if (!double.IsFinite(point.BelowSafetyCost[t]))
        {
            Lower(new Entry(Field.SafetyStock, i, t, point.SafetyStock[t]), from, to, SafetyPenalty + level);
        }
    }

    private void Raise(Entry entry, int from, int to, long penalty)
    {
        if (double.IsFinite(entry.Value))
        {
            _choices.Add((_flow.Add(new Arc(from, to, 0, double.PositiveInfinity, 0, penalty)), entry, 1));
        }
    }

    private void Lower(Entry entry, int from, int to, long penalty)
    {
        if (entry.Value > 0)
        {
            _choices.Add((_flow.Add(new Arc(to, from, 0, entry.Value, 0, penalty)), entry, -1));
        }
    }

    private List<Entry> Changes()
    {
        var network = _flow.Network;
        var noise = Rounding.Noise(network, _flow.Decisions().Orders);
        List<Entry> changes = [];
        foreach (var (arc, entry, sign) in _choices.Where(choice => _flow.Arcs[choice.Arc].Flow > noise))
        {
            var change = entry with { Value = entry.Value + (sign * _flow.Arcs[arc].Flow) };
            changes.Add(change);
            if (change.Field == Field.FirmOrder && change.Value > network.Supplies[change.Place].Capacity[change.Period])
            {
                changes.Add(change with { Field = Field.Capacity });
            }
        }

        foreach (var arc in _flow.Imbalances(surplus: false).Select(a => _flow.Arcs[a]).Where(arc => arc.Flow > noise))
        {
            var (i, t) = _flow.Nodes.Place(arc.To);
            changes.Add(new Entry(Field.Inbound, i, t, network.Points[i].Inbound[t] + arc.Flow));
        }

        return changes;
    }
}
