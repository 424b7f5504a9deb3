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

    /// <summary>A start plan. Last week's lacks the new periods, so only a plan that matches nothing is refused.</summary>
    public static StoredPlan ReadStart(string path, Instance instance, ReadOptions options)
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

        return stored;
    }

    /// <summary>The place of a row of orders. That of a first lane also names its stock point.</summary>
    public static string Words(Instance instance, int supply)
    {
        var network = instance.Network;
        var (ends, item) = (network.Lanes[network.Supplies[supply].Lane], network.Points[network.Supplies[supply].To].Item);
        return (instance.Items.Count > 0 ? $"item {Spelling.Quote(instance.Items[item].Name)} at " : "")
            + $"facility {Spelling.Quote(instance.Facilities[ends.Facility].Name)}"
            + (ends.Position > 0 ? $" from {Spelling.Quote(instance.Facilities[ends.Supplier].Name)}" : "");
    }

    private static List<string> Gaps(Instance instance, double[][] orders)
    {
        var missing = Enumerable.Range(0, instance.Periods).Select(t => orders.All(row => double.IsNaN(row[t]))).ToArray();
        string Period(int t) => $"period {Spelling.Quote(instance.PeriodLabels[t])}";

        var gaps = Enumerable.Range(0, instance.Periods).Where(t => missing[t]).Select(Period).ToList();
        foreach (var (supply, row) in orders.Index().Where(order => order.Item.AsSpan().Contains(double.NaN)))
        {
            if (Enumerable.Range(0, row.Length).FirstOrDefault(t => double.IsNaN(row[t]) && !missing[t], -1) is >= 0 and var first)
            {
                gaps.Add($"{Words(instance, supply)}{(row.All(double.IsNaN) ? "" : $" in {Period(first)}")}");
            }
        }

        return gaps;
    }
}
