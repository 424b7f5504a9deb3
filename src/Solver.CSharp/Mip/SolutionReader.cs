using Hybrid.Backends;

namespace Hybrid.Mip;

/// <summary>
/// Turns a solver's values into decisions. They hold only to its tolerances: a binary may be 0.9999991,
/// and a setup of 1e-7 may let an order through.
/// </summary>
internal sealed class SolutionReader(LoadedModel model)
{
    /// <summary>The orders above noise.</summary>
    public IEnumerable<OrderColumns> Used(double[] values) => model.Orders.Where(order => values[order.Order] > model.Noise);

    /// <summary>The orders that got through an integer setup that is closed.</summary>
    public IEnumerable<OrderColumns> Leaks(double[] values, int relaxedFrom) =>
        Used(values).Where(order => order.Period < relaxedFrom && order.Gate >= 0 && values[order.Gate] < 0.5);

    /// <summary>The values of the cheapest solution with just these setups, and with whole packs. Null if none was found.</summary>
    public double[]? Settled(
        HashSet<OrderColumns> used, double[] values, string solver, MipSettings settings, CancellationToken cancellation)
    {
        var lanes = used.Select(order => order.LaneSetup).ToHashSet();
        var fixings = model.Orders.Where(order => order.Gate >= 0)
            .Select(order => (order, order.Setup >= 0 ? used.Contains(order) : lanes.Contains(order.LaneSetup)));
        var request = model.Request(fixings, model.Network.Periods);
        foreach (var (k, column) in model.Matrix.Columns.Index().Where(each => each.Item.Integer))
        {
            // A relaxed setup of several supplies follows from theirs.
            request.Integer[k] = false;
            if (request.Lower[k] < request.Upper[k] && !column.Variable.IsSelected)
            {
                request.Lower[k] = request.Upper[k] = Math.Ceiling(values[k] - 1e-4) + 0.0;
            }
        }

        return request.Solve(solver, settings, cancellation).Values;
    }

    /// <summary>The values with exact zeros, packs, minimums and firm orders.</summary>
    public Decisions Decided(double[] values, Func<OrderColumns, bool> mayOrder)
    {
        var network = model.Network;
        var orders = Table(network.Supplies.Length, (s, t) =>
        {
            var (supply, order) = (network.Supplies[s], model.At(s, t));
            return !double.IsNaN(supply.FirmOrders[t]) ? supply.FirmOrders[t]
                : !mayOrder(order) || values[order.Order] <= model.Noise ? 0
                : order.Packs >= 0 ? Tidy(Math.Round(values[order.Packs]) * supply.OrderMultiple[t])
                : Math.Max(supply.MinOrder[t], Tidy(values[order.Order]));
        });

        return new Decisions(
            orders,
            Table(network.Points.Length, (p, t) => Notation.mayOwe(network, p, t) ? Amount(Variable.NewBacklog(p, t)) : 0),
            Table(network.Points.Length, (p, t) => Notation.mayLose(network, p, t) ? Amount(Variable.NewLost(p, t)) : 0));

        double Amount(Variable variable) => values[model.Matrix.Find(variable)] is var value && value > model.Noise ? Tidy(value) : 0;
    }

    /// <summary>The values of the user's variables.</summary>
    public IEnumerable<KeyValuePair<string, double>> OwnValues(double[] values) =>
        from own in model.Matrix.Columns.Index()
        where own.Item.Variable.IsOwnVariable
        let value = Math.Clamp(own.Item.Integer ? Math.Round(values[own.Index]) : Tidy(values[own.Index]), 0, own.Item.Upper)
        select KeyValuePair.Create(((Variable.OwnVariable)own.Item.Variable).name, value + 0.0);

    private static double Tidy(double value) =>
        Math.Round(value, 6) is var round && Math.Abs(round - value) < 1e-11 * value ? round : value;

    private double[][] Table(int rows, Func<int, int, double> value) =>
        [.. Enumerable.Range(0, rows).Select(i => Enumerable.Range(0, model.Network.Periods).Select(t => value(i, t)).ToArray())];
}
