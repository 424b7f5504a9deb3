using System.Runtime.InteropServices;

namespace Hybrid.Flows;

/// <summary>
/// An instance as a flow problem: a node for each facility and period, and a root that feeds the plant and takes the last stock.
/// It starts from ordering as late as possible, with penalised arcs from and to the root for any shortage and surplus.
/// </summary>
internal sealed class FlowNetwork
{
    /// <summary>The least penalty on a shortage or a surplus: more than any path of other arcs adds up to.</summary>
    public const long Forbidden = 1L << 36;

    private readonly List<Arc> _arcs;
    private readonly List<int> _imbalances = [];
    private readonly int[] _orderArc;
    private readonly double[][] _lateOrders;

    private FlowNetwork(Instance instance, double[][] lateOrders)
    {
        (Instance, _lateOrders) = (instance, lateOrders);
        Root = instance.Facilities.Count * instance.Periods;
        _arcs = new List<Arc>((2 * Root) + (Root / 8));
        _orderArc = new int[Root];
        Array.Fill(_orderArc, -1);
    }

    public Instance Instance { get; }

    public int Root { get; }

    public Span<Arc> Arcs => CollectionsMarshal.AsSpan(_arcs);

    /// <summary>The network, or null if it was stopped first.</summary>
    /// <param name="instance">The rules and the costs.</param>
    /// <param name="open">Where orders may be placed; null for everywhere.</param>
    /// <param name="shouldStop">Asked once a facility.</param>
    /// <param name="costed">False to count only how long stock is kept, which the first flow all but minimises.</param>
    /// <param name="mayOpen">True to allow orders elsewhere too, at a penalty.</param>
    public static FlowNetwork? Build(
        Instance instance, Func<int, int, bool>? open, Func<bool> shouldStop, bool costed, bool mayOpen = false)
    {
        if (shouldStop())
        {
            return null;
        }

        var chain = new LateChain(instance, open);
        var network = new FlowNetwork(instance, chain.ScheduleAll());
        foreach (var i in instance.TopDown)
        {
            if (shouldStop())
            {
                return null;
            }

            chain.Schedule(i, network._lateOrders);
            for (var t = 0; t < instance.Periods; t++)
            {
                network.AddOrder(i, t, chain, costed, mayOpen);
                network.AddStock(i, t - 1, chain, costed);
                network.AddMissing(i, t, chain);
            }

            network.AddStock(i, instance.Periods - 1, chain, costed);
        }

        return network;
    }

    /// <summary>The node of a facility and period. The plant's supplier and the time after the horizon are the root.</summary>
    public int Node(int facility, int period) =>
        facility < 0 || period == Instance.Periods ? Root : (facility * Instance.Periods) + period;

    public (int Facility, int Period) Place(int node) => Math.DivRem(node, Instance.Periods);

    public int Add(Arc arc)
    {
        _arcs.Add(arc);
        return _arcs.Count - 1;
    }

    /// <summary>The arcs that carry a surplus, or else a shortage, the earliest first.</summary>
    public List<int> Imbalances(bool surplus) =>
    [
        .. _imbalances.Where(a => _arcs[a].Flow > 0 && (_arcs[a].To == Root) == surplus).OrderBy(a => Place(_arcs[a].Other(Root)).Period),
    ];

    public bool Minimise(Func<bool> shouldStop) => NetworkSimplex.Minimise(Root + 1, Arcs, shouldStop);

    /// <summary>The orders of the present flow, whether or not they keep the rules.</summary>
    public double[][] Orders()
    {
        double[][] orders = [.. _lateOrders.Select(row => row.ToArray())];
        for (var node = 0; node < Root; node++)
        {
            if (_orderArc[node] >= 0)
            {
                var (i, t) = Place(node);
                orders[i][t] = _arcs[_orderArc[node]].Flow;
            }
        }

        return Rounding.DropNoise(Instance, orders);
    }

    private void AddOrder(int i, int arrival, LateChain chain, bool costed, bool mayOpen)
    {
        var f = Instance.Facilities[i];
        var t = arrival - f.LeadTime;
        var closed = chain.Limit[arrival] == 0;
        if (!closed || (mayOpen && t >= 0 && f.Capacity[t] > 0 && double.IsNaN(f.FirmOrders[t])))
        {
            var (from, to) = (Node(Instance.SupplierOf(i), t), Node(i, arrival));
            var cost = costed ? f.UnitCost[t] : 0;
            _orderArc[Node(i, t)] = Add(new Arc(from, to, chain.Arrival[arrival], f.Capacity[t], cost, closed ? 1 : 0));
        }
    }

    private void AddStock(int i, int t, LateChain chain, bool costed)
    {
        if (t >= 0 && chain.Room[t] > 0)
        {
            var cost = costed ? Instance.Facilities[i].HoldingCost[t] : 1;
            Add(new Arc(Node(i, t), Node(i, t + 1), chain.Stock[t], chain.Room[t], cost, 0));
        }
    }

    // A node that nothing else can bring more needs an arc from the root to join the basis. The penalty grows downstream,
    // so that rounding noise stays with the large facilities, where the checker forgives it.
    private void AddMissing(int i, int t, LateChain chain)
    {
        var penalty = Forbidden * (1 + Instance.LevelOf(i));
        var missing = chain.Missing[t];
        if (missing < 0)
        {
            _imbalances.Add(Add(new Arc(Node(i, t), Root, -missing, double.PositiveInfinity, 0, penalty)));
        }
        else if (missing > 0 || (chain.Arrival[t] == chain.Limit[t] && (t == 0 || chain.Stock[t - 1] == chain.Room[t - 1])))
        {
            _imbalances.Add(Add(new Arc(Root, Node(i, t), missing, double.PositiveInfinity, 0, penalty)));
        }
    }
}
