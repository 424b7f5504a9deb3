using System.Runtime.InteropServices;
using Hybrid.Resolved;

namespace Hybrid.Flows;

/// <summary>
/// One item as a flow problem. Orders, stock, backlog, lost sales, stock below a priced safety stock and overflow are arcs.
/// Any shortage and surplus that the rules do not allow goes over penalised arcs from and to the root.
/// </summary>
internal sealed class FlowNetwork
{
    /// <summary>The least penalty on a shortage or a surplus: more than any path of other arcs adds up to.</summary>
    public const long Forbidden = 1L << 50;

    // Under best effort. A path has fewer than 2^25 arcs.
    private const long DroppedPenalty = 1L << 44;
    private const long OutsidePenalty = 1L << 18;

    // Keeps the prices within a long.
    private const int DeepestLevel = 1000;

    private readonly FlowRules _rules;
    private readonly Decisions _start;
    private readonly List<Arc> _arcs;
    private readonly List<int> _imbalances = [];
    private readonly List<(int Arc, int Lane, int Period, double Least)> _orders = [];
    private readonly List<int> _shortages = [];
    private readonly int[] _levels;
    private double _alwaysOutside;

    private FlowNetwork(FlowRules rules, Decisions start)
    {
        (_rules, _start, Network, Nodes) = (rules, start, rules.Network, new Nodes(rules.Network));
        _arcs = new List<Arc>((2 * Root) + (Root / 8));
        _levels = new int[Network.Points.Length];
        foreach (var i in Network.TopDown)
        {
            _levels[i] = Network.Supplies[i].From < 0 ? 0 : Math.Min(DeepestLevel, _levels[Network.Supplies[i].From] + 1);
        }
    }

    public Network Network { get; }

    public Nodes Nodes { get; }

    public int Root => Nodes.Root;

    public Span<Arc> Arcs => CollectionsMarshal.AsSpan(_arcs);

    /// <summary>The flow that orders as late as possible on first lanes, or null if it was stopped first.</summary>
    public static FlowNetwork? Build(FlowRules rules, Func<bool> shouldStop)
    {
        if (shouldStop())
        {
            return null;
        }

        var (chain, none) = (new LateChain(rules), Array.ConvertAll(rules.Network.Points, _ => Array.Empty<double>()));
        var network = new FlowNetwork(rules, new Decisions(chain.ScheduleAll(), none, none));
        foreach (var i in rules.Network.TopDown)
        {
            if (shouldStop())
            {
                return null;
            }

            chain.Schedule(i, network._start.Orders);
            network.AddFacility(i, chain.Stock, chain.Missing);
        }

        return network;
    }

    /// <summary>The flow of an item's part of a plan, which keeps the rules.</summary>
    public static FlowNetwork Around(FlowRules rules, Decisions part, double[][] stock)
    {
        var network = new FlowNetwork(rules, part);
        var (above, missing) = (new double[rules.Network.Periods], new double[rules.Network.Periods]);
        foreach (var i in rules.Network.TopDown)
        {
            for (var t = 0; t < above.Length; t++)
            {
                above[t] = stock[i][t] - rules.Baseline(i, t);
            }

            network.AddFacility(i, above, missing);
        }

        return network;
    }

    /// <summary>How many first lanes lie between a facility and its plant.</summary>
    public int LevelOf(int facility) => _levels[facility];

    public int Add(Arc arc)
    {
        _arcs.Add(arc);
        return _arcs.Count - 1;
    }

    /// <summary>The arcs that carry a surplus, or else a shortage, the earliest first.</summary>
    public List<int> Imbalances(bool surplus) =>
    [
        .. _imbalances.Where(a => _arcs[a].Flow > 0 && (_arcs[a].To == Root) == surplus)
            .OrderBy(a => _arcs[a].Other(Root) % Network.Periods),
    ];

    public bool Minimise(Func<bool> shouldStop) => NetworkSimplex.Minimise(Root + 1, Arcs, shouldStop);

    /// <summary>The decisions of the present flow, whether or not they keep the rules.</summary>
    public Decisions Decisions()
    {
        double[][] orders = [.. _start.Orders.Select(row => row.ToArray())];
        foreach (var (arc, lane, t, least) in _orders)
        {
            orders[lane][t] = least + _arcs[arc].Flow;
        }

        var noise = Math.Min(Rounding.Noise(Network, orders), Checker.Slack(0) / Network.Periods / 4);
        var backlog = Array.ConvertAll(Network.Points, _ => Array.Empty<double>());
        var lost = backlog.ToArray();
        foreach (var arc in _shortages.Select(a => _arcs[a]).Where(arc => arc.Flow > noise))
        {
            var ((i, t), rows) = (Nodes.Place(arc.To), arc.From == Root ? lost : backlog);
            (rows[i] = rows[i].Length > 0 ? rows[i] : new double[Network.Periods])[t] = arc.Flow;
        }

        return new Decisions(Rounding.DropNoise(Network, orders), backlog, lost);
    }

    /// <summary>Under best effort, the demand that the present flow drops, and its stock outside the limits.</summary>
    public (double Dropped, double Outside) Shortfalls() => (
        _arcs.Where(arc => arc.Penalty == DroppedPenalty).Sum(arc => arc.Flow),
        _alwaysOutside + _arcs.Where(arc => Math.Abs(arc.Penalty) == OutsidePenalty).Sum(arc => Math.Sign(arc.Penalty) * arc.Flow));

    private static double At(double[] row, int t) => row.Length == 0 || t < 0 ? 0 : row[t];

    // The arcs that can bring a node more come first, from nodes that have theirs: the first basis is built in this order.
    private void AddFacility(int i, double[] stock, double[] missing)
    {
        var (point, last) = (Network.Points[i], Network.Periods - 1);
        for (var t = 0; t <= last; t++)
        {
            var fed = AddOrder(i, t) | (t > 0 && AddStock(i, t - 1, stock[t - 1]));
            AddMissing(i, t, missing[t], fed);
            for (var k = 1; k < point.Supplies.Length; k++)
            {
                AddOrder(point.Supplies[k], t);
            }

            AddShortage(i, t);
        }

        AddStock(i, last, stock[last]);
    }

    // Returns whether more can be ordered.
    private bool AddOrder(int lane, int arrival)
    {
        var supply = Network.Supplies[lane];
        var t = arrival - supply.LeadTime;
        if (t < 0)
        {
            return false;
        }

        var (least, most) = _rules.Range(lane, t);
        var closed = most <= least;
        if (closed && !(_rules.MayOpen && supply.Capacity[t] > 0 && double.IsNaN(supply.FirmOrders[t])))
        {
            return false;
        }

        var limit = closed ? supply.Capacity[t] : most - least;
        var flow = Math.Clamp(_start.Orders[lane][t] - least, 0, limit);
        var arc = new Arc(
            Nodes.Stock(supply.From, t), Nodes.Stock(supply.To, arrival), flow, limit, Cost(supply.UnitCost[t]), closed ? 1 : 0);
        _orders.Add((Add(arc), lane, t, least));
        return !closed && flow < limit;
    }

    // An arc for each stretch of stock over which its cost is linear. Returns whether more can be kept within the limits.
    private bool AddStock(int i, int t, double above)
    {
        var (point, from, to) = (Network.Points[i], Nodes.Stock(i, t), Nodes.Stock(i, t + 1));
        var (baseline, storage) = (_rules.Baseline(i, t), _rules.Storage(i, t));
        var (holding, room) = (_rules.Costed ? point.HoldingCost[t] : 1, Math.Max(0, storage - baseline));
        AddStretch(from, to, above, room, holding, 0);
        var below = Charge(point.BelowSafetyCost[t], OutsidePenalty);
        if (below is var (price, penalty))
        {
            AddStretch(to, from, -above, baseline, price - Cost(holding), penalty);
            _alwaysOutside += penalty > 0 ? point.SafetyStock[t] - baseline : 0;
        }

        if (double.IsFinite(storage) && Charge(Network.OverflowCost, OutsidePenalty) is { } over)
        {
            var (wanted, saved) = (point.SafetyStock[t] - baseline, below ?? default);
            AddStretch(from, to, above - room, wanted, holding + over.Cost - saved.Cost, over.Penalty - saved.Penalty);
            AddStretch(from, to, above - room - wanted, double.PositiveInfinity, holding + over.Cost, over.Penalty);
        }

        return room > 0 && above < room;
    }

    private void AddStretch(int from, int to, double flow, double limit, double cost, long penalty)
    {
        if (limit > 0)
        {
            Add(new Arc(from, to, Math.Clamp(flow, 0, limit), limit, cost, penalty));
        }
    }

    private void AddShortage(int i, int t)
    {
        var (point, node) = (Network.Points[i], Nodes.Demand(i, t));
        var (demand, lost, owed) = (point.Demand[t], At(_start.Lost[i], t), At(_start.Backlog[i], t - 1));
        if (Nodes.MayOwe(i))
        {
            AddStretch(Nodes.Stock(i, t), node, owed + demand - lost - At(_start.Backlog[i], t), double.PositiveInfinity, 0, 0);
            if (t > 0 && double.IsFinite(point.BacklogCost[t - 1]))
            {
                _shortages.Add(Add(new Arc(node, node - 1, owed, double.PositiveInfinity, Cost(point.BacklogCost[t - 1]), 0)));
            }
        }

        if (demand > 0 && Charge(point.LostSaleCost[t], DroppedPenalty) is var (price, penalty))
        {
            _shortages.Add(Add(new Arc(Root, node, Math.Min(lost, demand), demand, price, penalty)));
        }
    }

    // A node that nothing else can bring more needs an arc from the root to join the basis. The penalty grows downstream,
    // so that rounding noise stays with the large facilities, where the checker forgives it.
    private void AddMissing(int i, int t, double missing, bool fed)
    {
        var (node, penalty) = (Nodes.Stock(i, t), Forbidden * (1 + _levels[i]));
        if (missing < 0)
        {
            _imbalances.Add(Add(new Arc(node, Root, -missing, double.PositiveInfinity, 0, penalty)));
        }
        else if (missing > 0 || !fed)
        {
            _imbalances.Add(Add(new Arc(Root, node, missing, double.PositiveInfinity, 0, penalty)));
        }
    }

    private double Cost(double price) => _rules.Costed ? price : 0;

    // What the instance has no price for is a penalty under best effort, and otherwise no arc.
    private (double Cost, long Penalty)? Charge(double price, long penalty) =>
        double.IsFinite(price) ? (Cost(price), 0) : _rules.BestEffort ? (0, penalty) : null;
}
