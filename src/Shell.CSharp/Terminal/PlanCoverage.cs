using Hybrid.Formats;

namespace Hybrid.Terminal;

/// <summary>Where a stored plan and an instance differ: errors for <c>check</c>, but only notes for <c>--start</c>.</summary>
internal static class PlanCoverage
{
    public static IEnumerable<string> Mismatches(Instance instance, StoredPlan stored)
    {
        if (stored.Unmatched.Count > 0)
        {
            yield return $"the instance has no {Display.Some(stored.Unmatched)}";
        }

        if (Gaps(instance, stored.Orders) is { Count: > 0 } gaps)
        {
            yield return $"the plan has no orders for {Display.Some(gaps)}";
        }
    }

    /// <summary>The orders of a start plan. Last week's lacks the new periods, so only a plan that matches nothing is refused.</summary>
    public static double[][] ReadStart(string path, Instance instance, ReadOptions options)
    {
        var stored = PlanFile.Read(path, instance, options);
        var mismatches = string.Join("; ", Mismatches(instance, stored));
        if (stored.Orders.All(row => row.All(double.IsNaN)))
        {
            throw new InputException($"{path}: no order matches the instance: {mismatches}");
        }

        if (mismatches.Length > 0)
        {
            options.OnWarning?.Invoke($"{path}: {mismatches}; starting from the orders that match");
        }

        return stored.Orders;
    }

    private static List<string> Gaps(Instance instance, double[][] orders)
    {
        var missing = Enumerable.Range(0, instance.Periods).Select(t => orders.All(row => double.IsNaN(row[t]))).ToArray();
        string Period(int t) => $"period {Spelling.Quote(instance.PeriodLabels[t])}";

        var gaps = Enumerable.Range(0, instance.Periods).Where(t => missing[t]).Select(Period).ToList();
        foreach (var (facility, row) in instance.Facilities.Zip(orders))
        {
            if (Enumerable.Range(0, row.Length).FirstOrDefault(t => double.IsNaN(row[t]) && !missing[t], -1) is >= 0 and var first)
            {
                gaps.Add($"facility {Spelling.Quote(facility.Name)}{(row.All(double.IsNaN) ? "" : $" in {Period(first)}")}");
            }
        }

        return gaps;
    }
}
