using Hybrid.Flows;
using Hybrid.Phases;

namespace Hybrid.Mip;

/// <summary>
/// Turns a solver's values into a checked plan. They hold only to its tolerances: a binary may be 0.9999991,
/// and a setup of 1e-7 may let an order through.
/// </summary>
internal sealed class SolutionReader(Formulation formulation, Matrix matrix, double unit, Func<bool> shouldStop)
{
    private readonly Instance _instance = formulation.Instance;
    private readonly double _noise = 1e-8 * unit;

    /// <summary>The orders above noise.</summary>
    public IEnumerable<Cell> Orders(double[] values) =>
        from i in Enumerable.Range(0, _instance.Facilities.Count)
        from t in Enumerable.Range(0, _instance.Periods)
        where values[matrix.OrderAt(i, t)] > _noise
        select new Cell(i, t);

    /// <summary>The orders that got through an integer setup that is closed.</summary>
    public IEnumerable<Cell> Leaks(double[] values, int relaxedFrom) =>
        Orders(values).Where(cell => cell.Period < relaxedFrom && values[matrix.SetupAt(cell.Facility, cell.Period)] < 0.5);

    /// <summary>
    /// The setups in use and the best plan on them, with relaxed setups rounded up. Leaks are closed if a plan can do without.
    /// </summary>
    public (HashSet<Cell> Setups, Plan? Plan) Read(double[] values, int relaxedFrom)
    {
        var used = Orders(values).ToHashSet();
        var paid = used.Except(Leaks(values, relaxedFrom)).ToHashSet();
        return paid.Count < used.Count && PlanOn(paid, values) is { } plan
            ? (paid, plan)
            : (used, PlanOn(used, values) ?? Repaired(used));
    }

    // The flow's quantities are exact, but only the solver's know of the user's rows.
    private Plan? PlanOn(HashSet<Cell> setups, double[] values) =>
        Checked(Quantities.Cheapest(_instance, (i, t) => setups.Contains(new Cell(i, t)), shouldStop)?.Orders)
        ?? Checked(AsSolved(setups, values));

    private Plan? Repaired(HashSet<Cell> setups) =>
        Checked(Quantities.Repair(_instance, (i, t) => setups.Contains(new Cell(i, t)), shouldStop)?.Orders);

    private double[][] AsSolved(HashSet<Cell> setups, double[] values)
    {
        var orders = _instance.Facilities.Select(_ => new double[_instance.Periods]).ToArray();
        foreach (var cell in setups)
        {
            var order = values[matrix.OrderAt(cell.Facility, cell.Period)];
            var round = Math.Round(order, 6);
            orders[cell.Facility][cell.Period] = Math.Abs(round - order) < 1e-12 * order ? round : order;
        }

        return orders;
    }

    private Plan? Checked(double[][]? orders) =>
        orders is not null && Checker.Check(_instance, orders).Plan is { } plan && formulation.Allows(plan) ? plan : null;
}
