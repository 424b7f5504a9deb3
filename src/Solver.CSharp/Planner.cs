namespace Hybrid;

/// <summary>Finds plans.</summary>
public static class Planner
{
    /// <summary>Finds the best plan that it can within the options' limits, with a proven bound.</summary>
    /// <param name="instance">What to plan.</param>
    /// <param name="options">How to solve; null for the defaults.</param>
    /// <param name="progress">Called at each improvement, on any thread.</param>
    /// <param name="cancellation">Ends the run early, with the best plan so far.</param>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions? options = null,
        Action<Improvement>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var run = new Run(instance, options ?? SolveOptions.Default, progress, cancellation);
        var orders = instance.Facilities.Select(f => f.Demand.ToArray(instance.Periods)).ToArray();
        foreach (var i in instance.TopDown.Skip(1).Reverse())
        {
            for (var t = 0; t < instance.Periods; t++)
            {
                orders[instance.SupplierOf(i)][t] += orders[i][t];
            }
        }

        run.Offer(orders, "lot for lot");
        return run.Result();
    }
}
