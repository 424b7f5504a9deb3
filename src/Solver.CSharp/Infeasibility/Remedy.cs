using Hybrid.Flows;

namespace Hybrid.Infeasibility;

/// <summary>
/// Changes that together give an instance a plan, from a flow in which every limit can be passed at a penalty.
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

    /// <summary>The new values, or null if it was stopped first. The instance must be free of contradictions.</summary>
    public static List<Entry>? Find(Instance instance, Func<bool> shouldStop)
    {
        if (FlowNetwork.Build(instance, null, shouldStop, costed: false) is not { } flow)
        {
            return null;
        }

        var remedy = new Remedy(flow);
        for (var node = 0; node < flow.Root; node++)
        {
            var (i, t) = flow.Place(node);
            remedy.LoosenOrder(i, t);
            remedy.LoosenStock(i, t);
        }

        return flow.Minimise(shouldStop) ? remedy.Changes() : null;
    }

    private void LoosenOrder(int i, int t)
    {
        var instance = _flow.Instance;
        var f = instance.Facilities[i];
        if (f.LeadTime >= instance.Periods - t)
        {
            return;
        }

        var (from, to, level) = (_flow.Node(instance.SupplierOf(i), t), _flow.Node(i, t + f.LeadTime), instance.LevelOf(i));
        if (double.IsNaN(f.FirmOrders[t]))
        {
            Raise(new Entry(Field.Capacity, i, t, f.Capacity[t]), from, to, 1 + level);
        }
        else
        {
            Raise(new Entry(Field.FirmOrder, i, t, f.FirmOrders[t]), from, to, FirmPenalty + level);
            Lower(new Entry(Field.FirmOrder, i, t, f.FirmOrders[t]), from, to, FirmPenalty + level);
        }
    }

    private void LoosenStock(int i, int t)
    {
        var f = _flow.Instance.Facilities[i];
        var (from, to, level) = (_flow.Node(i, t), _flow.Node(i, t + 1), _flow.Instance.LevelOf(i));
        Raise(new Entry(Field.StorageCapacity, i, t, f.StorageCapacity[t]), from, to, 1 + level);
        Lower(new Entry(Field.SafetyStock, i, t, f.SafetyStock[t]), from, to, SafetyPenalty + level);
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
        var instance = _flow.Instance;
        var noise = Rounding.Noise(instance, _flow.Orders());
        List<Entry> changes = [];
        foreach (var (arc, entry, sign) in _choices.Where(choice => _flow.Arcs[choice.Arc].Flow > noise))
        {
            var change = entry with { Value = entry.Value + (sign * _flow.Arcs[arc].Flow) };
            changes.Add(change);
            if (change.Field == Field.FirmOrder && change.Value > instance.Facilities[change.Facility].Capacity[change.Period])
            {
                changes.Add(change with { Field = Field.Capacity });
            }
        }

        foreach (var arc in _flow.Imbalances(surplus: false).Select(a => _flow.Arcs[a]).Where(arc => arc.Flow > noise))
        {
            var (i, t) = _flow.Place(arc.To);
            changes.Add(new Entry(Field.Inbound, i, t, instance.Facilities[i].Inbound[t] + arc.Flow));
        }

        return changes;
    }
}
