using Hybrid.Resolved;

namespace Hybrid.Annealer;

/// <summary>A network laid out for the annealer. It leaves out the further lanes that would close a cycle.</summary>
internal sealed class Graph
{
    /// <summary>A shortage never costs more than this many times <see cref="Price"/> here, which keeps penalties within reach.</summary>
    private const double DearestShortage = 300;

    private readonly Rows _rows;
    private readonly List<Node> _nodes = [];
    private readonly List<Limit> _limits = [];
    private readonly JointSetup[] _joints;

    public Graph(Network network)
        : this(network, GraphScales.Price(network), point => point.Outflows.Length > 0)
    {
    }

    /// <summary>A graph in which the points that <paramref name="supplies"/> picks have calendars, and the others are leaves.</summary>
    public Graph(Network network, double price, Func<StockPoint, bool> supplies)
    {
        (Network, Periods, _rows) = (network, network.Periods, new Rows(network.Periods));
        Price = price;
        _joints = [.. network.SharedSetups.Select(s => new JointSetup(_rows.Of(s.Cost, Lead(s.Supplies)), Allot()))];
        Shared = [.. network.SharedLimits.Select(limit => limit.Lane >= 0
            ? Add(new Limit(_rows.Of(limit.Cap, Lead(limit.Supplies)), NextMultipliers) { Used = Allot(), Kind = LimitKind.Load })
            : Add(new Limit(_rows.Of(limit.Cap), NextMultipliers) { Used = Allot(), Fine = Fine }))];

        var lanes = new LaneOrder(network);
        Node[] points = [.. Enumerable.Range(0, network.Points.Length).Select(p => AddPoint(p, !supplies(network.Points[p])))];
        foreach (var node in points)
        {
            var point = network.Points[node.Point];
            node.Depth = lanes.Depth[point.Facility];
            Connect(node, [.. point.Supplies.Where(s => lanes.Kept[network.Supplies[s].Lane]).Select(s => LinkOf(s, points))]);
            if (!node.IsLeaf && MayFallShort(point))
            {
                AddOwnDemand(node, point);
            }
        }

        foreach (var customers in _nodes.SelectMany(node => node.Links).Where(link => link.From is not null).GroupBy(link => link.From!))
        {
            customers.Key.Customers = [.. customers];
        }

        Nodes = [.. _nodes.OrderBy(node => node.Depth)];
        GraphScales.Measure(this);
        Facilities = [.. points.Chunk(network.Items).Select(all => all.Where(node => node.Flow > 0).ToArray())
            .Concat(_nodes.Skip(points.Length).Select(leaf => new[] { leaf })).Where(all => all.Length > 0).OrderBy(all => all[0].Depth)];
        foreach (var siblings in Facilities)
        {
            var stake = GraphScales.JointStake(siblings);
            Array.ForEach(siblings, node => (node.Siblings, node.JointStake) = (siblings, stake));
        }
    }

    public Network Network { get; }

    public int Periods { get; }

    /// <summary>About what it costs to have a unit of size 1 a period too early.</summary>
    public double Price { get; }

    /// <summary>What a leaf pays for a unit by which it breaks a rule of its own.</summary>
    public double Forbidden => 10 * DearestShortage * Price;

    /// <summary>What a leaf pays for a unit above its storage capacity.</summary>
    public double Overflow => Fine > 0 ? Fine : Forbidden;

    /// <summary>Suppliers before their customers.</summary>
    public Node[] Nodes { get; }

    /// <summary>The nodes that have anything to do, facility by facility, suppliers first.</summary>
    public Node[][] Facilities { get; }

    /// <summary>The network's shared limits, in its order.</summary>
    public Limit[] Shared { get; }

    public IReadOnlyList<JointSetup> Joints => _joints;

    public int StateSize { get; private set; }

    public int MultiplierCount => NextMultipliers;

    public int PriceCount { get; private set; }

    private int NextMultipliers => _limits.Count * Periods;

    private double Fine => double.IsFinite(Network.OverflowCost) ? StockFine(Network.OverflowCost) : 0;

    private static bool MayFallShort(StockPoint point) =>
        !point.Demand.IsAlways(0)
        && !(point.BacklogCost.IsAlways(double.PositiveInfinity) && point.LostSaleCost.IsAlways(double.PositiveInfinity));

    private static double Firm(Supply supply, int t) => t >= 0 && supply.FirmOrders[t] > 0 ? supply.FirmOrders[t] : 0;

    private static double Largest(Supply supply, int t)
    {
        var (most, multiple) = (double.IsNaN(supply.FirmOrders[t]) ? supply.Capacity[t] : 0, supply.OrderMultiple[t]);
        most = multiple > 0 ? multiple * Math.Floor((most / multiple) + 1e-12) : most;
        return most >= supply.MinOrder[t] ? most : 0;
    }

    // Under best effort, stock out of its limits must stay cheaper than demand dropped.
    private double StockFine(double cost) => Math.Min(cost, DearestShortage * Price / (double.IsFinite(Network.OverflowCost) ? 30 : 1));

    private double[] Capped(Series cost) => _rows.Tabulate(
        cost.IsConstant, t => double.IsFinite(cost[t]) ? Math.Min(cost[t], DearestShortage * Price) : double.PositiveInfinity);

    private int Lead(int[] supplies) => Network.Supplies[supplies[0]].LeadTime;

    private int Allot() => (StateSize += Periods) - Periods;

    private Limit Add(Limit limit)
    {
        _limits.Add(limit);
        return limit;
    }

    private Node AddPoint(int p, bool leaf)
    {
        var point = Network.Points[p];
        var (safety, below) = (point.SafetyStock, point.BelowSafetyCost);
        var demand = _rows.Of(leaf || !MayFallShort(point) ? point.Demand : Series.Zero);
        var low = _rows.Tabulate(safety.IsConstant && below.IsConstant, t => double.IsFinite(below[t]) ? 0 : safety[t]);
        var node = new Node
        {
            Index = _nodes.Count,
            Point = p,
            IsLeaf = leaf,
            Need = NeedOf(point, demand),
            Demand = demand,
            Opening = point.OpeningStock,
            Low = low,
            Safety = _rows.Of(safety),
            Storage = _rows.Of(point.StorageCapacity),
            Holding = _rows.Of(point.HoldingCost),
            Below = _rows.Tabulate(below.IsConstant, t => double.IsFinite(below[t]) ? StockFine(below[t]) : 0),
            Owe = OweOf(point, low, point.OpeningStock),
            Lose = leaf && !point.LostSaleCost.IsAlways(double.PositiveInfinity) ? Capped(point.LostSaleCost) : null,
            Size = point.Size,
            Space = point.SharedLimit < 0 ? null : Shared[point.SharedLimit],
        };
        _nodes.Add(node);
        return node;
    }

    // Only demand can be owed, not a rise in the safety stock, so nothing may be owed where that rises.
    private double[] OweOf(StockPoint point, double[] low, double opening) => point.BacklogCost.IsAlways(double.PositiveInfinity)
        ? _rows.Constant(double.PositiveInfinity)
        : [.. Capped(point.BacklogCost).Select((cost, t) =>
            t == Periods - 1 || low[t] > (t == 0 ? opening : low[t - 1]) ? double.PositiveInfinity : cost)];

    private double[] NeedOf(StockPoint point, double[] demand)
    {
        Supply[] Firmed(int[] supplies) => [.. supplies.Select(s => Network.Supplies[s]).Where(s => !s.FirmOrders.IsAlways(double.NaN))];
        var (into, from) = (Firmed(point.Supplies), Firmed(point.Outflows));
        return into.Length + from.Length == 0 && point.Inbound.IsAlways(0) ? demand : _rows.Tabulate(
            false, t => demand[t] - point.Inbound[t] - into.Sum(s => Firm(s, t - s.LeadTime)) + from.Sum(s => Firm(s, t)));
    }

    private Link LinkOf(int s, Node[] points)
    {
        var supply = Network.Supplies[s];
        var lead = Math.Min(supply.LeadTime, Periods);
        var constant = supply.FirmOrders.IsConstant && supply.Capacity.IsConstant && supply.OrderMultiple.IsConstant
            && supply.MinOrder.IsConstant;
        return new Link
        {
            Supply = s,
            From = supply.From < 0 ? null : points[supply.From],
            To = points[supply.To],
            Lead = lead,
            Setup = _rows.Of(supply.SetupCost, lead),
            Unit = _rows.Of(supply.UnitCost, lead),
            Most = _rows.Tabulate(constant, t => Largest(supply, t), lead),
            Least = _rows.Of(supply.MinOrder, lead),
            Multiple = _rows.Of(supply.OrderMultiple, lead),
            SetupTime = _rows.Of(supply.SetupTime, lead),
            Use = _rows.Of(supply.CapacityUse, lead),
            HasLots = !supply.MinOrder.IsAlways(0) || !supply.OrderMultiple.IsAlways(0),
            Joint = supply.SharedSetup < 0 ? null : _joints[supply.SharedSetup],
            Load = supply.SharedLimit < 0 ? null : Shared[supply.SharedLimit],
        };
    }

    // Orders placed on a supplier are never late, but its own demand may be. A leaf without a shelf stands for that demand.
    private void AddOwnDemand(Node supplier, StockPoint point)
    {
        var (zero, demand) = (_rows.Constant(0), _rows.Of(point.Demand));
        var leaf = new Node
        {
            Index = _nodes.Count,
            Point = supplier.Point,
            IsLeaf = true,
            Need = demand,
            Demand = demand,
            Opening = 0,
            Low = zero,
            Safety = zero,
            Storage = zero,
            Holding = _rows.Constant(Forbidden),
            Below = zero,
            Owe = OweOf(point, zero, 0),
            Lose = point.LostSaleCost.IsAlways(double.PositiveInfinity) ? null : Capped(point.LostSaleCost),
            Size = point.Size,
            Depth = supplier.Depth + 1,
        };
        _nodes.Add(leaf);
        var link = new Link
        {
            Supply = -1,
            From = supplier,
            To = leaf,
            Lead = 0,
            Setup = zero,
            Unit = zero,
            Most = _rows.Constant(double.PositiveInfinity),
            Least = zero,
            Multiple = zero,
            SetupTime = zero,
            Use = zero,
            HasLots = false,
        };
        Connect(leaf, [link]);
    }

    private void Connect(Node node, Link[] links)
    {
        (node.Links, node.Stock, node.Lost) = (links, Allot(), node.Lose is null ? -1 : Allot());
        node.IsCapacitated = links.Any(link => link.Most.Any(most => most is > 0 and < double.PositiveInfinity));
        foreach (var link in links)
        {
            (link.Orders, link.Floors) = (Allot(), node.IsLeaf ? -1 : Allot());
        }

        if (node.IsLeaf)
        {
            return;
        }

        (node.Outflow, node.Required, node.Prices) = (Allot(), Allot(), PriceCount);
        PriceCount += Periods;
        node.FirstGift = node.Opening > 0 ? 0 : Array.FindIndex(node.Need, need => need < 0) is >= 0 and var first ? first : Periods;
        node.Shortage = Add(new Limit(node.Low, NextMultipliers)
        {
            Kind = LimitKind.Shortage,
            Deterrent = node.IsCapacitated ? 0 : Tuning.ShortageDeterrent,
        });
        node.Ceiling = node.Storage.Any(double.IsFinite) ? Add(new Limit(node.Storage, NextMultipliers) { Fine = Fine }) : null;
    }
}
