using Hybrid.Resolved;

namespace Hybrid.Bounds.Routing;

/// <summary>A network as demands see it: firm orders, unavoidable stock and surplus have gone into a constant cost.</summary>
internal sealed class FlowGraph(Network network)
{
    public Network Network => network;

    public int Periods { get; } = network.Periods;

    /// <summary>By stock point.</summary>
    public Node[] Nodes { get; } = new Node[network.Points.Length];

    /// <summary>By supply; null if it is never open.</summary>
    public OrderArc?[] Orders { get; } = new OrderArc?[network.Supplies.Length];

    /// <summary>By item, its nodes, each after its suppliers as far as cycles allow.</summary>
    public Node[][] Items { get; } = new Node[network.Items][];

    /// <summary>By item, whether its lanes form a cycle.</summary>
    public bool[] Cyclic { get; } = new bool[network.Items];

    /// <summary>By shared setup and period, its cost, or 0 where a firm order has paid it.</summary>
    public double[][] SharedCost { get; private set; } = [];

    /// <summary>By shared limit and period, what firm orders and unavoidable stock leave of it.</summary>
    public double[][] SharedRoom { get; private set; } = [];

    public double Constant { get; private set; }

    /// <summary>Whether storage limits are rules, not prices.</summary>
    public bool StrictStorage => double.IsInfinity(network.OverflowCost);

    /// <summary>Builds the graph, reporting the work done as it goes.</summary>
    public IEnumerable<int> Build()
    {
        SharedCost = [.. network.SharedSetups.Select(shared => shared.Cost.ToArray(Periods))];
        SharedRoom = [.. network.SharedLimits.Select(shared => shared.Cap.ToArray(Periods))];
        var (firm, netting) = (new double[]?[Nodes.Length], new Netting(Periods, network.OverflowCost));
        for (var p = 0; p < Nodes.Length; p++)
        {
            Nodes[p] = new Node(p, network.Points[p]);
            yield return 100;
        }

        foreach (var supply in network.Supplies.Where(supply => !supply.FirmOrders.IsAlways(double.NaN)))
        {
            PlaceFirmOrders(supply, firm);
            yield return 20 * Periods;
        }

        for (var s = 0; s < Orders.Length; s++)
        {
            Open(s);
            yield return 200;
        }

        foreach (var node in Nodes)
        {
            Constant += netting.Apply(node, firm[node.Index]);
            for (var t = 0; t < Periods && node.Point.SharedLimit >= 0; t++)
            {
                SharedRoom[node.Point.SharedLimit][t] -= node.Point.Size * netting.Floor[t];
            }

            yield return 40 * Periods;
        }

        ChargeOverflow();
        for (var item = 0; item < Items.Length; item++)
        {
            Sort(item);
            yield return 100 * Items[item].Length;
            var surplus = new Surplus(Items[item], Periods);
            foreach (var work in surplus.Settle())
            {
                yield return work;
            }

            Constant += surplus.Cost;
        }
    }

    private void PlaceFirmOrders(Supply supply, double[]?[] firm)
    {
        for (var t = 0; t < Periods; t++)
        {
            var order = supply.FirmOrders[t];
            if (!(order > Netting.Noise) || supply.LeadTime >= Periods - t)
            {
                continue;
            }

            Constant += supply.SetupCost[t] + (supply.UnitCost[t] * order);
            (firm[supply.To] ??= new double[Periods])[t + supply.LeadTime] -= order;
            if (supply.From >= 0)
            {
                (firm[supply.From] ??= new double[Periods])[t] += order;
            }

            if (supply.SharedSetup >= 0)
            {
                Constant += SharedCost[supply.SharedSetup][t];
                SharedCost[supply.SharedSetup][t] = 0;
            }

            if (supply.SharedLimit >= 0)
            {
                var room = SharedRoom[supply.SharedLimit];
                room[t] = Math.Max(0, room[t] - supply.SetupTime[t] - (supply.CapacityUse[t] * order));
            }
        }
    }

    private void Open(int s)
    {
        var supply = network.Supplies[s];
        var arc = new OrderArc(s, supply, Nodes[supply.To], supply.SharedLimit >= 0 ? SharedRoom[supply.SharedLimit] : null)
        {
            From = supply.From >= 0 ? Nodes[supply.From] : null,
            LeadTime = supply.LeadTime,
            Last = Periods - 1,
        };
        while (arc.First < Periods && arc.Capacity(arc.First) == 0)
        {
            arc.First++;
        }

        if (arc.First < Periods)
        {
            Orders[s] = arc;
            arc.To.Arcs.Add(arc);
            arc.From?.Outflows.Add(arc);
        }
    }

    /// <summary>Unavoidable stock may already be more than a shared store holds.</summary>
    private void ChargeOverflow()
    {
        foreach (var room in SharedRoom)
        {
            for (var t = 0; t < Periods; t++)
            {
                Constant += StrictStorage ? 0 : network.OverflowCost * Math.Max(0, -room[t]);
                room[t] = Math.Max(0, room[t]);
            }
        }
    }

    private void Sort(int item)
    {
        var count = Nodes.Length / network.Items;
        var all = Enumerable.Range(0, count).Select(f => Nodes[network.TopDown[(f * network.Items) + item]]).ToArray();
        var waiting = new int[count];
        Array.ForEach(all, node => waiting[node.Point.Facility] = node.Arcs.Count(arc => arc.From is not null));
        var sorted = all.Where(node => waiting[node.Point.Facility] == 0).ToList();
        for (var i = 0; i < sorted.Count; i++)
        {
            foreach (var arc in sorted[i].Outflows)
            {
                if (--waiting[arc.To.Point.Facility] == 0)
                {
                    sorted.Add(arc.To);
                }
            }
        }

        Cyclic[item] = sorted.Count < count;
        Items[item] = Cyclic[item] ? all : [.. sorted];
    }
}
