namespace Hybrid.Reports;

/// <summary>Words for an instance and its levels, the same in every report.</summary>
internal static class Captions
{
    /// <summary>How many facilities and periods there are, as a sentence.</summary>
    public static string Scope(Instance instance)
    {
        var roles = instance.TopDown.CountBy(i => LevelLimits.RoleOf(instance, i)).OrderBy(role => role.Key)
            .Select(role => Numbers.Count(role.Value, role.Key.ToString().ToLowerInvariant()));
        var labels = instance.PeriodLabels;
        var span = labels.Count > 1 ? $"{labels[0]} to {labels[^1]}" : labels[0];
        var items = instance.Items.Count > 0 ? $"{Numbers.Count(instance.Items.Count, "item")}; " : "";
        return $"{string.Join(", ", roles)}; {items}{Numbers.Count(instance.Periods, "period")} ({span}).";
    }

    public static string Level(Instance instance, int level)
    {
        var members = instance.TopDown.Where(i => instance.LevelOf(i) == level);
        var name = members.Select(i => LevelLimits.RoleOf(instance, i)).Distinct().ToList() switch
        {
            [Role.Plant] when instance.Plants.Count == 1 => "Plant",
            [var role] => $"{role}s",
            _ => "Warehouses and retailers",
        };
        return instance.Levels > 3 && level > 0 ? $"{name}, level {level}" : name;
    }

    public static string Bound(double bound) => $"No plan costs less than {Numbers.Amount(Numbers.Down(bound))}.";
}
