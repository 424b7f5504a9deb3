using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>
/// The Lagrangian relaxation of docs/three-level-bound.md: at any prices, each retailer's cheapest supply and each site's best choice
/// of setups add up to a lower bound.
/// </summary>
internal sealed class Relaxation
{
    /// <summary>The bound gives up this share of the size of its terms, far more than their rounding can add up to.</summary>
    private const double RoundingGuard = 1e-10;

    /// <summary>All retailers move at once, so each takes only half of the step that would be best alone.</summary>
    private const double Damping = 2;

    private readonly ThreeLevels _network;
    private readonly Routes[] _routes;
    private readonly OrderSpans[] _spans;
    private readonly ChainRecurrence _recurrence;
    private readonly double[] _ownCost;
    private readonly double _constant;
    private readonly double _constantSize;
    private bool _replied;

    /// <param name="network">What to bound.</param>
    /// <param name="pooled">Whether the plant is a <see cref="PlantPool"/>.</param>
    public Relaxation(ThreeLevels network, bool pooled)
    {
        _network = network;
        Pool = pooled ? new PlantPool(network.Plant) : null;
        Plant = pooled ? null : new SitePrices(network.Plant, network.Retailers, false);
        Warehouses = [.. network.Warehouses.Select(w => new SitePrices(w, w.Customers, !HasShelfLimits(w)))];
        _routes = [.. Warehouses.Select(warehouse => new Routes(warehouse, Plant))];
        _spans = [.. Warehouses.SelectMany(w => w.Site.Customers.Select(retailer => new OrderSpans(retailer, !w.LimitsStorage)))];
        _recurrence = new ChainRecurrence(network.Periods, _routes.Max(routes => routes.Count), 1 + (Plant?.Sources.Length ?? 0));
        _ownCost = new double[network.Retailers.Length];
        (_constant, _constantSize) = RouteFreeCost.Of(network);
    }

    public PlantPool? Pool { get; }

    public SitePrices? Plant { get; }

    public SitePrices[] Warehouses { get; }

    /// <summary>
    /// The bound at the current prices, or minus infinity if stopped. Each retailer's mean usage moves towards its reply
    /// as far as suits price steps of this length: a Frank-Wolfe step on the proximal problem.
    /// </summary>
    public double Evaluate(double step, Func<bool> shouldStop)
    {
        var (value, size) = Pool?.Value() ?? Plant!.Value();
        for (int w = 0, r = 0; w < _routes.Length; w++)
        {
            var (routes, warehouse) = (_routes[w], Warehouses[w]);
            var own = warehouse.Value();
            _recurrence.Load(routes, Pool?.Prices);
            (value, size) = (value + own.Value, size + own.Size + (_recurrence.DearestRoute * warehouse.Site.Demand[^1]));
            for (var i = 0; i < warehouse.Site.Customers.Length; i++, r++)
            {
                if (r % 32 == 31 && shouldStop())
                {
                    return double.NegativeInfinity;
                }

                var plantShares = Plant is null ? [] : Plant.Shares(r);
                var cost = _recurrence.Solve(routes, _network.Retailers[r], _spans[r], warehouse.Shares(i), plantShares);
                (value, size) = (value + cost, size + Math.Abs(cost));
                Blend(routes, i, r, cost, step);
            }
        }

        _replied = true;
        var bound = _constant + value - (RoundingGuard * (_constantSize + size));
        return double.IsFinite(bound) ? bound : double.NegativeInfinity;
    }

    /// <summary>Sets the prices a step from the centre, in the direction in which the mean usage breaks the limits.</summary>
    public void Step(double step)
    {
        Pool?.Shipped.AsSpan().Clear();
        foreach (var warehouse in Warehouses)
        {
            warehouse.Step(step);
            for (var j = 0; Pool is not null && j < warehouse.Sources.Length; j++)
            {
                Pool.Shipped[warehouse.Sources[j].Period] += warehouse.Sources[j].IsOrder ? warehouse.Usage.Totals[j] : 0;
            }
        }

        Pool?.Step(step);
        Plant?.Step(step);
    }

    /// <summary>Makes the current prices the centre of the next steps.</summary>
    public void Recentre()
    {
        Pool?.Recentre();
        Plant?.Recentre();
        Array.ForEach(Warehouses, warehouse => warehouse.Recentre());
    }

    /// <summary>Whether each site orders in each period, in the nearest whole version of the mean relaxed solution.</summary>
    public Func<Site, int, bool> RoundedSetups()
    {
        var setups = new HashSet<(int Site, int Period)>();
        var plant = (_network.Plant, Pool?.Openings ?? Plant!.Openings);
        foreach (var (site, openings) in Warehouses.Select(w => (w.Site, w.Openings)).Append(plant))
        {
            var sum = 0.5;
            foreach (var (period, open) in openings)
            {
                if ((sum += open) >= 1)
                {
                    setups.Add((site.Index, period));
                    sum--;
                }
            }
        }

        return (site, period) => setups.Contains((site.Index, period));
    }

    /// <summary>Whether a warehouse has retailers whose storage limits count only if its own is dropped.</summary>
    private static bool HasShelfLimits(Site warehouse) =>
        warehouse.Customers.Any(site => site.HasStorageLimit && !OrderSpans.IsCrossDock(site) && OrderSpans.PrefersLateOrders(site));

    private void Blend(Routes routes, int customer, int retailer, double cost, double step)
    {
        var (warehouse, weight) = (routes.Warehouse, SitePrices.Weight(_network.Retailers[retailer]));
        var near = warehouse.Usage.Compare(customer, warehouse.Shares(customer), routes.Tolls, warehouse.StorageTolls);
        var far = Plant?.Usage.Compare(retailer, Plant.Shares(retailer), Plant.Tolls, Plant.StorageTolls) ?? default;
        var tolled = (warehouse.LimitsQuantity ? near.Quantities : 0) + (warehouse.LimitsStorage ? near.Stock : 0)
            + (Plant is { LimitsQuantity: true } ? far.Quantities : 0);
        var coupled = SitePrices.TollStep * (tolled + (Pool is null ? 0 : near.Quantities));
        var curvature = Damping * step * ((weight * (near.Setups + far.Setups)) + (coupled / weight));
        var gain = _ownCost[retailer] + near.Mean + far.Mean - cost;
        var share = _replied && curvature > 0 ? Math.Clamp(gain / curvature, 0, 1) : 1;
        _ownCost[retailer] += share * (cost - near.New - far.New - _ownCost[retailer]);
        warehouse.Usage.Blend(customer, share);
        Plant?.Usage.Blend(retailer, share);
    }
}
