using System.Numerics;
using System.Runtime.CompilerServices;
using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>
/// One retailer's cheapest supply if it were alone, paying its shares of the setups that it uses and the tolls.
/// The state is the period in which its shelf is empty and the route whose setups it last paid. Vectors run across routes.
/// </summary>
internal sealed class ChainRecurrence(int periods, int mostRoutes, int columns)
{
    private readonly int _columns = Lanes.Pad(columns);
    private readonly double[] _prices = new double[mostRoutes];
    private readonly double[] _gates = new double[mostRoutes];
    private readonly double[] _orderCost = new double[periods + 1];
    private readonly double[] _columnShares = new double[Lanes.Pad(columns)];

    // By period and route: the cost to go if it orders on that route now, and if it may change route first.
    // Both also charge the route's price for all earlier demand, which makes an order's cost the same on every route.
    private readonly double[] _keeping = new double[(periods + 1) * mostRoutes];
    private readonly double[] _choosing = new double[(periods + 1) * mostRoutes];

    // The cost to go by period, with only a column's setup paid, and with nothing paid.
    private readonly double[] _byColumn = new double[(periods + 1) * Lanes.Pad(columns)];
    private readonly double[] _afresh = new double[periods + 1];

    /// <summary>The largest price of a unit on any route.</summary>
    public double DearestRoute { get; private set; }

    public void Load(Routes routes, double[]? poolPrices)
    {
        routes.Price(poolPrices, _prices, _gates);
        DearestRoute = 0;
        foreach (var price in _prices.AsSpan(0, routes.Count))
        {
            DearestRoute = double.MaxNative(DearestRoute, Math.Abs(price));
        }
    }

    /// <summary>The retailer's least cost. Its reply is recorded in the usage of the warehouse and the plant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(Routes routes, Site retailer, OrderSpans spans, ReadOnlySpan<double> shares, ReadOnlySpan<double> plantShares)
    {
        plantShares[..(routes.Plant?.Sources.Length ?? 0)].CopyTo(_columnShares.AsSpan(1));
        Span<Vector<double>> last = Lanes.Of(_choosing, periods * mostRoutes, routes.Count), prices = Lanes.Of(_prices);
        for (var s = 0; s < last.Length; s++)
        {
            last[s] = prices[s] * retailer.Demand[periods];
        }

        for (var t = periods - 1; t >= 0; t--)
        {
            Keep(routes, retailer, spans, t);
            if (routes.Plant is null)
            {
                ChooseRow(routes, retailer, shares, t);
            }
            else
            {
                ChooseRoute(routes, retailer, shares, t);
            }
        }

        if (double.IsFinite(_afresh[0]))
        {
            Trace(routes, retailer, spans, shares);
        }

        return _afresh[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Idle(Site retailer, int period) => retailer.Demand[period + 1] == retailer.Demand[period];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int At(int period, int route) => (period * mostRoutes) + route;

    /// <summary>The cost of an order by the period in which it runs out, and the last such period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PriceOrders(Site retailer, int t, int last, double discount)
    {
        var (demand, setup, price) = (retailer.Demand, retailer.Setup[t], retailer.Price[t] - discount);
        for (var u = t + 1; u <= last; u++)
        {
            _orderCost[u] = demand[u] > demand[t] ? setup + (price * (demand[u] - demand[t])) : 0;
        }

        return last;
    }

    /// <summary>Goods that leave the warehouse as they arrive are spared its storage toll.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Discount(Routes routes, int row, int t) =>
        row >= 0 && routes.Warehouse.Sources[row].Period == t ? routes.Warehouse.StorageTolls[row] : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(Routes routes, Site retailer, OrderSpans spans, int t)
    {
        var rows = routes.RowsBy[t];
        var last = PriceOrders(retailer, t, t <= routes.LastExpiry ? spans.Longest[t] : spans.Useful[t], 0);
        Cheapest(t, last, 0, Lanes.Pad(routes.Start[rows]));
        if (Discount(routes, rows - 1, t) is var discount and > 0)
        {
            last = PriceOrders(retailer, t, spans.Longest[t], discount);
            if (routes.Plant is null)
            {
                _keeping[(t * mostRoutes) + rows - 1] = BestEnd(t, last, rows - 1).Cost;
            }
            else
            {
                Cheapest(t, last, routes.Start[rows - 1], routes.Start[rows]);
            }
        }

        foreach (var row in routes.Expiring)
        {
            if (routes.Warehouse.Sources[row].Expiry < t)
            {
                Array.Fill(_keeping, double.PositiveInfinity, At(t, routes.Start[row]), routes.Start[row + 1] - routes.Start[row]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cheapest(int t, int last, int from, int to)
    {
        var keeping = Lanes.Of(_keeping, (t * mostRoutes) + from, to - from);
        ReadOnlySpan<double> costs = _orderCost.AsSpan(t + 1, last - t);
        ReadOnlySpan<Vector<double>> later = Lanes.Of(_choosing, (t + 1) * mostRoutes, (last - t) * mostRoutes);
        var (stride, first, s) = (mostRoutes / Lanes.Count, from / Lanes.Count, 0);
        for (; s + 1 < keeping.Length; s += 2)
        {
            Vector<double> one = new(double.PositiveInfinity), two = one;
            var at = first + s;
            foreach (var cost in costs)
            {
                var order = new Vector<double>(cost);
                (one, two) = (Vector.MinNative(one, order + later[at]), Vector.MinNative(two, order + later[at + 1]));
                at += stride;
            }

            (keeping[s], keeping[s + 1]) = (one, two);
        }

        if (s < keeping.Length)
        {
            var (least, at) = (new Vector<double>(double.PositiveInfinity), first + s);
            foreach (var cost in costs)
            {
                least = Vector.MinNative(least, new Vector<double>(cost) + later[at]);
                at += stride;
            }

            keeping[s] = least;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Cost, int End) BestEnd(int t, int last, int route)
    {
        var best = (Cost: double.PositiveInfinity, End: t + 1);
        for (var u = t + 1; u <= last; u++)
        {
            var cost = _orderCost[u] + _choosing[(u * mostRoutes) + route];
            best = cost < best.Cost ? (cost, u) : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseRow(Routes routes, Site retailer, ReadOnlySpan<double> shares, int t)
    {
        var (rows, width) = (routes.RowsBy[t], Lanes.Pad(routes.RowsBy[t]));
        for (var row = rows; row < width; row++)
        {
            _keeping[(t * mostRoutes) + row] = double.PositiveInfinity;
        }

        Span<Vector<double>> keeping = Lanes.Of(_keeping, t * mostRoutes, width), choosing = Lanes.Of(_choosing, t * mostRoutes, width);
        var prices = Lanes.Of(_prices);
        Vector<double> demand = new(retailer.Demand[t]), least = new(Idle(retailer, t) ? _afresh[t + 1] : double.PositiveInfinity);
        for (var s = 0; s < keeping.Length; s++)
        {
            least = Vector.MinNative(least, keeping[s] - (prices[s] * demand) + new Vector<double>(shares[(s * Lanes.Count)..]));
        }

        least = new Vector<double>(_afresh[t] = _byColumn[t * _columns] = Lanes.Least(least));
        for (var s = 0; s < keeping.Length; s++)
        {
            choosing[s] = Vector.MinNative(keeping[s], least + (prices[s] * demand));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseRoute(Routes routes, Site retailer, ReadOnlySpan<double> shares, int t)
    {
        var keeping = Lanes.Of(_keeping, t * mostRoutes, mostRoutes);
        var choosing = Lanes.Of(_choosing, t * mostRoutes, mostRoutes);
        Span<Vector<double>> byColumn = Lanes.Of(_byColumn, t * _columns, _columns), prices = Lanes.Of(_prices), gates = Lanes.Of(_gates);
        var (rows, idle, demand) = (routes.RowsBy[t], Idle(retailer, t), new Vector<double>(retailer.Demand[t]));
        for (var k = 0; k < byColumn.Length; k++)
        {
            byColumn[k] = idle ? Lanes.Of(_byColumn, (t + 1) * _columns, _columns)[k] : new(double.PositiveInfinity);
        }

        for (int row = 0, s = 0; row < rows; row++)
        {
            var share = new Vector<double>(shares[row]);
            for (int k = 0, end = routes.Start[row + 1] / Lanes.Count; s < end; k++, s++)
            {
                byColumn[k] = Vector.MinNative(byColumn[k], keeping[s] - (prices[s] * demand) + share + gates[s]);
            }
        }

        var least = new Vector<double>(double.PositiveInfinity);
        for (var k = 0; k < byColumn.Length; k++)
        {
            least = Vector.MinNative(least, byColumn[k] + Lanes.Of(_columnShares)[k]);
        }

        least = new Vector<double>(_afresh[t] = Lanes.Least(least));
        for (int row = 0, s = 0; row < rows; row++)
        {
            for (int k = 0, end = routes.Start[row + 1] / Lanes.Count; s < end; k++, s++)
            {
                choosing[s] = Vector.MinNative(keeping[s], Vector.MinNative(byColumn[k], least) + (prices[s] * demand));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(Routes routes, Site retailer, OrderSpans spans, ReadOnlySpan<double> shares)
    {
        var (row, column) = (-1, 0);
        for (var t = 0; t < periods;)
        {
            if (row < 0 || _choosing[At(t, routes.Start[row] + column)] < _keeping[At(t, routes.Start[row] + column)])
            {
                column = _afresh[t] < _byColumn[(t * _columns) + column] ? PayColumn(routes, t) : column;
                if (Idle(retailer, t) && _byColumn[(t * _columns) + column] == _byColumn[((t + 1) * _columns) + column])
                {
                    (row, t) = (-1, t + 1);
                    continue;
                }

                row = PayRow(routes, shares, retailer.Demand[t], t, column);
            }

            var discount = Discount(routes, row, t);
            var last = PriceOrders(retailer, t, discount > 0 || t <= routes.LastExpiry ? spans.Longest[t] : spans.Useful[t], discount);
            var (end, source) = (BestEnd(t, last, routes.Start[row] + column).End, routes.Warehouse.Sources[row]);
            routes.Warehouse.Usage.Take(row, retailer.Demand[end] - retailer.Demand[t], source.Period < t);
            if (source.IsOrder)
            {
                routes.Plant?.Usage.Take(column - 1, retailer.Demand[end] - retailer.Demand[t], false);
            }

            t = end;
        }
    }

    private int PayColumn(Routes routes, int t)
    {
        var column = 0;
        while (_byColumn[(t * _columns) + column] + _columnShares[column] > _afresh[t])
        {
            column++;
        }

        if (routes.Plant is { } plant && column > 0 && column <= plant.Sources.Length && plant.Sources[column - 1].IsOrder)
        {
            plant.Usage.Pay(column - 1);
        }

        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PayRow(Routes routes, ReadOnlySpan<double> shares, double demand, int t, int column)
    {
        var best = (Cost: double.PositiveInfinity, Row: 0);
        for (var row = routes.RowsBy[t] - 1; row >= 0 && routes.Start[row] + column is var s && s < routes.Start[row + 1]; row--)
        {
            var cost = _keeping[(t * mostRoutes) + s] - (_prices[s] * demand) + shares[row] + _gates[s];
            best = cost < best.Cost ? (cost, row) : best;
        }

        if (routes.Warehouse.Sources[best.Row].IsOrder)
        {
            routes.Warehouse.Usage.Pay(best.Row);
        }

        return best.Row;
    }
}
