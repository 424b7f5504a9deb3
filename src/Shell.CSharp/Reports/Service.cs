namespace Hybrid.Reports;

/// <summary>How well a plan serves its demand, in the same words in every report.</summary>
internal static class Service
{
    /// <summary>Whether any demand may be late or lost, or is dropped.</summary>
    public static bool IsInQuestion(Plan plan) =>
        plan.Shortfalls.Count > 0 || (!plan.Instance.IsBasic && Array.Exists(plan.Instance.Network.Points, point =>
            !point.BacklogCost.IsAlways(double.PositiveInfinity) || !point.LostSaleCost.IsAlways(double.PositiveInfinity)));

    /// <summary>Rounded down, so that 100% means all.</summary>
    public static string OnTime(Plan plan) => Numbers.Percent(Numbers.Down(100 * plan.ServedOnTime));

    /// <summary>The units that are served after their period, and those that never are. The oldest demand is served first.</summary>
    public static (double Late, double Lost) Missed(Plan plan)
    {
        var (points, late, lost) = (plan.Instance.Network.Points, 0.0, 0.0);
        for (var p = 0; p < points.Length; p++)
        {
            var (owed, gone) = (plan.Decisions.Backlog[p], plan.Decisions.Lost[p]);
            for (var t = 0; t < owed.Length; t++)
            {
                late += owed[t] > 0 ? Math.Clamp(points[p].Demand[t] - gone[t], 0, owed[t]) : 0;
                lost += gone[t];
            }
        }

        return (late, lost);
    }

    public static string Sentence(Plan plan)
    {
        var (late, lost) = Missed(plan);
        string[] rest =
        [
            .. late > 0 ? [$"{Units(late)} late"] : Array.Empty<string>(),
            .. lost > 0 ? [$"{Units(lost)} not at all"] : Array.Empty<string>(),
        ];
        return rest.Length == 0
            ? "All demand is served on time."
            : $"{OnTime(plan)} of demand is served on time, {string.Join(" and ", rest)}.";
    }

    /// <summary>A best-effort plan's shortfalls, summed by kind, and whether they are proven the least.</summary>
    public static string Shortfalls(Plan plan, bool isLeast)
    {
        var sums = plan.Shortfalls.GroupBy(shortfall => shortfall.Kind).OrderBy(kind => kind.Key)
            .Select(kind => $"{Units(kind.Sum(shortfall => shortfall.Amount))} {Words(kind.Key)}");
        return $"It falls short by {string.Join(", ", sums)}{(isLeast ? ", which is the least possible" : "")}.";
    }

    public static string Words(ShortfallKind kind) => kind switch
    {
        ShortfallKind.DroppedDemand => "of demand dropped",
        ShortfallKind.BelowSafetyStock => "below safety stock",
        _ => "above storage capacity",
    };

    private static string Units(double amount) => $"{Numbers.Quantity(amount)} unit{(amount == 1 ? "" : "s")}";
}
