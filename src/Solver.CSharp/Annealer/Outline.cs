using Hybrid.Resolved;

namespace Hybrid.Annealer;

/// <summary>
/// A small instance that stands for the upper levels of a large one. Each leaf is merged into its first supplier, and many items
/// into a few families. A move costs a hundredth of the time here, and the calendars that it finds are a start for the real search.
/// </summary>
internal sealed class Outline
{
    private readonly Instance _whole;
    private readonly Network _network;
    private readonly double[][] _lotForLot;
    private readonly double[] _flow;
    private readonly int[][] _families;
    private readonly int[] _familyOf;
    private readonly int[] _kept;
    private readonly Dictionary<int, Link> _links;
    private readonly Dictionary<Link, Link> _originals = [];
    private readonly double _dearest;

    private Outline(Instance whole, Graph graph)
    {
        (_whole, _network, _lotForLot) = (whole, whole.Network, LotForLot.Orders(whole));
        _dearest = _network.Items > 1 ? Tuning.DearShortage * graph.Price : double.PositiveInfinity;
        _flow = new double[_network.Points.Length];
        foreach (var node in graph.Nodes)
        {
            _flow[node.Point] = Math.Max(_flow[node.Point], node.Flow);
        }

        _kept = [.. Enumerable.Range(0, whole.Facilities.Count).Where(i => !IsMerged(i))];
        (_families, _familyOf) = (Families(), new int[_network.Items]);
        for (var family = 0; family < _families.Length; family++)
        {
            Array.ForEach(_families[family], item => _familyOf[item] = family);
        }

        Item[] items = [.. _families.Select((family, k) => Item.Create(Name(k)).WithSize(SizeOf(family)))];
        Instance = new Instance([.. whole.PeriodLabels], items, [.. _kept.Select(FacilityOf)], null);
        Graph = new Graph(Instance.Network, graph.Price, point => Suppliers(_kept[point.Facility]));
        _links = Graph.Nodes.SelectMany(node => node.Links).Where(link => link.Supply >= 0).ToDictionary(link => link.Supply);
        foreach (var link in graph.Nodes.Where(node => !node.IsLeaf).OrderBy(node => node.Flow).SelectMany(node => node.Links))
        {
            if (Counterpart(link) is { } counterpart)
            {
                _originals[counterpart] = link;
            }
        }
    }

    public Instance Instance { get; }

    public Graph Graph { get; }

    /// <summary>Null if no facility supplies another.</summary>
    public static Outline? Of(Instance whole, Graph graph) => graph.Nodes.Any(node => !node.IsLeaf) ? new Outline(whole, graph) : null;

    /// <summary>The link here that stands for a supplier's link in the whole network.</summary>
    public Link? Counterpart(Link link)
    {
        var lane = _network.Lanes[_network.Supplies[link.Supply].Lane];
        var supply = Instance.SupplyOf(Array.BinarySearch(_kept, lane.Facility), _familyOf[link.Supply % _network.Items], lane.Position);
        return _links.GetValueOrDefault(supply);
    }

    /// <summary>The busiest link of the whole network among those that a link here stands for.</summary>
    public Link? Original(Link link) => _originals.GetValueOrDefault(link);

    private static string Name(int family) => family.ToString(System.Globalization.CultureInfo.InvariantCulture);

    private bool Suppliers(int facility) => Point(facility, 0).Outflows.Length > 0;

    private bool IsMerged(int facility) => !Suppliers(facility) && _whole.SupplierOf(facility) >= 0;

    private StockPoint Point(int facility, int item) => _network.Points[_network.PointOf(facility, item)];

    private double Flow(int facility, int item) => _flow[_network.PointOf(facility, item)];

    private double Volume(int item) => _whole.Plants.Sum(plant => Flow(plant, item)) + 1e-12;

    private double SizeOf(int[] family) => family.Sum(item => Volume(item) * Point(0, item).Size) / family.Sum(Volume);

    // Items that are made about equally often, in families of about equal volume.
    private int[][] Families()
    {
        double Cycle(int item) => _whole.Plants.Sum(plant => _network.Supplies[_network.PointOf(plant, item)].SetupCost[0]) / Volume(item);
        var (items, total, sum) = (Enumerable.Range(0, _network.Items), Enumerable.Range(0, _network.Items).Sum(Volume), 0.0);
        return _network.Items <= Tuning.MostItems
            ? [.. items.Select(item => new[] { item })]
            : [.. items.OrderBy(Cycle).GroupBy(item => (int)(Tuning.Families * ((sum += Volume(item)) - (Volume(item) / 2)) / total))
                .Select(family => family.ToArray())];
    }

    private Series Tabulate(Func<int, double> value)
    {
        var values = new double[_network.Periods];
        for (var t = 0; t < values.Length; t++)
        {
            values[t] = value(t);
        }

        return values.AsSpan().ContainsAnyExcept(values[0]) ? Series.Own(values) : Series.Constant(values[0]);
    }

    /// <summary>The sum of some series, each times a weight.</summary>
    private Series Sum(IEnumerable<(Series Values, double Weight)> parts)
    {
        var sums = new double[_network.Periods];
        foreach (var (values, weight) in parts.Where(part => part.Weight > 0))
        {
            for (var t = 0; t < sums.Length; t++)
            {
                sums[t] += weight * values[t];
            }
        }

        return Tabulate(t => sums[t]);
    }

    private Series Mean(IEnumerable<(Series Values, double Weight)> parts)
    {
        var all = parts.ToArray();
        var total = all.Sum(part => part.Weight);
        return all.Length == 1 || total == 0 ? all[0].Values : Sum(all.Select(part => (part.Values, part.Weight / total)));
    }

    private Series Allowed(Series cost, double dearest = double.PositiveInfinity) =>
        Tabulate(t => cost[t] < dearest ? cost[t] : double.NaN);

    private Facility FacilityOf(int facility)
    {
        var leaves = _whole.CustomersOf(facility).Where(IsMerged).ToArray();
        var cycles = Array.ConvertAll(leaves, leaf => Cycle(leaf, facility));
        var cycle = Cycle(facility, _whole.SupplierOf(facility));

        // A leaf wastes part of a setup in fitting each cycle of its supplier, unless it orders less often anyway.
        var waste = leaves.Select((leaf, k) => Tuning.Waste * Setup(leaf) * Math.Min(1, Math.Pow(cycle / cycles[k], 2))).Sum();
        Lane[] lanes = [.. Point(facility, 0).Supplies.Select(s => LaneOf(facility, _network.Supplies[s].Lane, waste))];

        // What a leaf takes at once, beyond the period's demand, needs no room at its supplier.
        double Taken(int k, int item) =>
            Math.Min(Point(leaves[k], item).StorageCapacity[0], Math.Max(0, cycles[k] - 1) * Flow(leaves[k], item));
        double Room(int[] items, bool bySize) =>
            items.Sum(item => (bySize ? Point(facility, item).Size : 1) * Enumerable.Range(0, leaves.Length).Sum(k => Taken(k, item)));
        var (space, shared) = (Point(facility, 0).SharedLimit, Room([.. Enumerable.Range(0, _network.Items)], bySize: true));
        return Facility.Create(_whole.Facilities[facility].Name).WithSupplier(lanes[0].Supplier).WithLeadTime(lanes[0].LeadTime)
            .WithSetupCost(lanes[0].SetupCost).WithCapacity(lanes[0].Capacity).WithOtherSuppliers(lanes[1..])
            .WithStorageCapacity(space < 0 ? Series.Unlimited : Tabulate(t => _network.SharedLimits[space].Cap[t] + shared))
            .WithItems(
                _families.Select((family, k) => WithStock(lanes[0].Items[k], facility, leaves, family, Room(family, bySize: false))));
    }

    private double Setup(int facility) => Enumerable.Range(0, _network.Items).Where(item => Flow(facility, item) > 0)
            .Sum(item => _network.Supplies[_network.PointOf(facility, item)].SetupCost[0])
        + (_network.Supplies[_network.PointOf(facility, 0)].SharedSetup is >= 0 and var joint ? _network.SharedSetups[joint].Cost[0] : 0);

    /// <summary>The economic order interval.</summary>
    private double Cycle(int facility, int supplier)
    {
        var holding = Enumerable.Range(0, _network.Items).Sum(item => Flow(facility, item)
            * Math.Max(0, Point(facility, item).HoldingCost[0] - (supplier < 0 ? 0 : Point(supplier, item).HoldingCost[0])));
        return Math.Clamp(Math.Sqrt(2 * Setup(facility) / (holding + 1e-12)), 1, 4);
    }

    private Lane LaneOf(int facility, int lane, double waste)
    {
        var (first, supplier) = (_network.Supplies[lane * _network.Items], _network.Lanes[lane].Supplier);
        var (joint, wasted) = (first.SharedSetup < 0 ? Series.Zero : _network.SharedSetups[first.SharedSetup].Cost, first.SharedSetup >= 0);
        return Lane.Create(supplier < 0 ? null : _whole.Facilities[supplier].Name).WithLeadTime(first.LeadTime)
            .WithSetupCost(Tabulate(t => joint[t] + (wasted || _network.Items == 1 ? waste : 0)))
            .WithCapacity(first.SharedLimit < 0 ? Series.Unlimited : _network.SharedLimits[first.SharedLimit].Cap)
            .WithItems(_families.Select((family, k) =>
            {
                var supplies =
                    family.Select(item => (Supply: _network.Supplies[(lane * _network.Items) + item], Flow: Flow(facility, item)));
                Series Total(Func<Supply, Series> field) => Sum(supplies.Select(s => (field(s.Supply), s.Flow > 0 ? 1.0 : 0)));
                Series Rate(Func<Supply, Series> field) => Mean(supplies.Select(s => (field(s.Supply), s.Flow)));
                return ItemTerms.Create(Name(k)).WithSetupCost(Total(s => s.SetupCost)).WithCapacity(Total(s => s.Capacity))
                    .WithFirmOrders(Total(s => s.FirmOrders)).WithMinOrder(Total(s => s.MinOrder)).WithUnitCost(Rate(s => s.UnitCost))
                    .WithSetupTime(first.SharedLimit < 0 ? Series.Zero : Total(s => s.SetupTime)).WithCapacityUse(Rate(s => s.CapacityUse));
            }));
    }

    private ItemTerms WithStock(ItemTerms terms, int facility, int[] leaves, int[] family, double room)
    {
        var own = family.Select(item => (Point: Point(facility, item), Flow: Flow(facility, item))).ToArray();
        var merged = leaves.SelectMany(leaf => family.Select(item => _network.PointOf(leaf, item))).ToArray();
        var served = merged.Select(p => (Point: _network.Points[p], Flow: _flow[p]))
            .Concat(own.Select(part => (part.Point, Flow: part.Point.Demand.Given.Average()))).ToArray();
        Series Total(Func<StockPoint, Series> field) => Sum(own.Select(part => (field(part.Point), 1.0)));
        Series Shortage(Func<StockPoint, Series> field) => Allowed(Mean(served.Select(part => (field(part.Point), part.Flow))), _dearest);
        var storage = Total(point => point.StorageCapacity);
        return terms.WithDemand(Sum(merged.Select(p => (Series.Own(_lotForLot[p]), 1.0)).Append((Total(point => point.Demand), 1))))
            .WithOpeningStock(own.Sum(part => part.Point.OpeningStock)).WithInbound(Total(point => point.Inbound))
            .WithSafetyStock(Total(point => point.SafetyStock)).WithStorageCapacity(Tabulate(t => storage[t] + room))
            .WithHoldingCost(Mean(own.Select(part => (part.Point.HoldingCost, part.Flow))))
            .WithBelowSafetyCost(Allowed(Mean(own.Select(part => (part.Point.BelowSafetyCost, part.Flow)))))
            .WithBacklogCost(Shortage(point => point.BacklogCost)).WithLostSaleCost(Shortage(point => point.LostSaleCost));
    }
}
