namespace Hybrid.Annealer;

/// <summary>What one more unit from a supplier costs in each period, given its calendar and the prices of the limits above it.</summary>
internal sealed class Pricing(State state, Decoder decoder)
{
    private const double Never = double.PositiveInfinity;

    private readonly double[] _values = state.Values;
    private readonly double[] _prices = new double[state.Graph.PriceCount];
    private readonly double[] _premiums = new double[state.Graph.PriceCount];
    private readonly long[] _pricedAt = new long[state.Graph.Nodes.Length];
    private readonly double[] _slopes = new double[state.Graph.Periods];
    private readonly double[] _costs = new double[state.Graph.Periods];
    private long _now = 1;

    /// <summary>Makes every price out of date.</summary>
    public void Forget() => _now++;

    /// <summary>Brings the prices of a node's suppliers up to date.</summary>
    public void Prepare(Node node)
    {
        foreach (var link in node.Links)
        {
            if (link.From is { } supplier && _pricedAt[supplier.Index] != _now)
            {
                Prepare(supplier);
                Price(supplier);
                _pricedAt[supplier.Index] = _now;
            }
        }
    }

    /// <summary>What a unit that arrives in a period costs, but for its lane's load. Infinity if the supplier has nothing yet.</summary>
    public double Unit(Link link, int t) => link.Unit[t] + (link.From is { } supplier ? _prices[supplier.Prices + t - link.Lead] : 0);

    /// <summary>The price of a unit of a node's shared space, beside its holding cost.</summary>
    public double Keeping(Node node, int t) => node.Holding[t]
        + (node.Space is { } space ? node.Size * state.Penalties.Marginal(space, t, _values[space.Used + t] - space.Cap[t]) : 0);

    // A node whose calendar has just been edited has no quantities yet, so its full orders keep the premiums that they last had.
    private void Price(Node node)
    {
        var (values, penalties, periods) = (_values, state.Penalties, _slopes.Length);
        var prices = _prices.AsSpan(node.Prices, periods);
        var (edited, carried, supplied) = (state.Pending.Has(node), Never, node.FirstGift);
        for (var t = 0; t < periods; t++)
        {
            var cost = Never;
            foreach (var link in node.Links)
            {
                cost = values[link.Floors + t] >= 0 && link.Most[t] > 0 ? Math.Min(cost, Loaded(link, t)) : cost;
            }

            if (cost < Never)
            {
                supplied = Math.Min(supplied, t);
                carried = !node.IsCapacitated ? cost : edited ? cost + _premiums[node.Prices + t] : IsFull(node, t) ? carried : cost;
            }

            var stock = values[node.Stock + t];
            (prices[t], _costs[t]) = (carried, cost);
            carried += _slopes[t] = Keeping(node, t) + (node.Ceiling is { } top ? penalties.Marginal(top, t, stock - top.Cap[t]) : 0);
        }

        // Where no earlier order can grow, a unit comes out of the stock that would have gone on to the next period.
        var (later, lot) = (0.0, node.Links[0].Least[^1] + node.Links[0].Multiple[^1] + node.Tolerance);
        for (var t = periods - 1; t >= supplied; t--)
        {
            var stock = values[node.Stock + t];
            if (prices[t] == Never)
            {
                prices[t] = later - _slopes[t] + penalties.Marginal(node.Shortage!, t, node.Low[t] - stock);
            }
            else if (!edited && stock - values[node.Required + t] > lot)
            {
                prices[t] = Math.Max(prices[t], later - _slopes[t]);
            }

            later = prices[t];
        }

        if (node.IsCapacitated && !edited)
        {
            NotePremiums(node, prices);
        }
    }

    private void NotePremiums(Node node, ReadOnlySpan<double> prices)
    {
        var cost = Never;
        for (var t = 0; t < prices.Length; t++)
        {
            cost = _costs[t] == Never ? cost : prices[t] == _costs[t] ? Never : _costs[t];
            _premiums[node.Prices + t] = cost < Never ? prices[t] - cost : 0;
        }
    }

    private bool IsFull(Node node, int t) => t == 0
        ? _values[node.Stock] < _values[node.Required] - node.Tolerance
        : _values[node.Required + t - 1] > decoder.Targets[node.Prices + t - 1] + node.Tolerance;

    private double Loaded(Link link, int t) =>
        Unit(link, t) + (link.Load is { } load ? link.Use[t] * state.Penalties.Marginal(load, t, _values[load.Used + t] - load.Cap[t]) : 0);
}
