using Hybrid.Formats;

namespace Hybrid.Reports.WhatIf;

/// <summary>The scenarios that a request stands for.</summary>
internal static class Scenarios
{
    /// <summary>More plants than this are varied only together, or by name: each takes several runs.</summary>
    private const int MostPlantsVaried = 4;

    private static readonly string[] UsualScales = ["80", "120"];

    /// <summary>Today's first, then each level's, each plant's, the named limits', and last the one with no limits.</summary>
    /// <param name="today">The instance as it is.</param>
    /// <param name="scales">Percentages of today's limits; none for the usual ones.</param>
    /// <param name="capacities">Changes of one capacity, as <c>NAME=VALUE</c>.</param>
    /// <param name="storages">Changes of one storage capacity.</param>
    public static IReadOnlyList<Scenario> Of(
        Instance today, IEnumerable<string> scales, IEnumerable<string> capacities, IEnumerable<string> storages)
    {
        var problems = new List<string>();
        var changes = Scales([.. scales], problems);
        List<Scenario> named =
        [
            .. capacities.SelectMany(text => Named(today, text, isStorage: false, problems)),
            .. storages.SelectMany(text => Named(today, text, isStorage: true, problems)),
        ];
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }

        return
        [
            new("Today", today),
            .. Groups(today).SelectMany(group => changes.Select(change =>
                new Scenario($"{group.Name} {change}", Changed(today, group.Has, change), group.Name, change.Value))),
            .. named.DistinctBy(scenario => scenario.Name),
            new("No limits", Changed(today, _ => true, LimitChange.Removal)),
        ];
    }

    private static List<LimitChange> Scales(string[] texts, List<string> problems)
    {
        var percents = new SortedSet<double>();
        foreach (var text in texts.Length > 0 ? texts : UsualScales)
        {
            if (LimitChange.Parse(text) is { } change && double.IsFinite(change.Value))
            {
                percents.Add(change.Value);
            }
            else
            {
                problems.Add($"--scale {text}: give percentages of today's limits, without a sign and with spaces between: 90 112.5");
            }
        }

        percents.Remove(100);
        return [.. percents.Select(percent => new LimitChange(percent, IsPercent: true)), LimitChange.Removal];
    }

    /// <summary>The facilities whose limits are scaled together: each level that has any, and each of a few plants.</summary>
    private static IEnumerable<(string Name, Func<int, bool> Has)> Groups(Instance today)
    {
        bool IsLimited(int i) => LimitChange.AllOf(today.Facilities[i]).Any(limit => LimitChange.IsLimited(limit, today.Periods));

        foreach (var role in today.TopDown.Where(IsLimited).Select(i => LevelLimits.RoleOf(today, i)).Distinct().Order())
        {
            yield return ($"{role} limits", i => LevelLimits.RoleOf(today, i) == role);
        }

        var plants = today.Plants.Where(IsLimited).ToList();
        foreach (var plant in plants.Count is > 1 and <= MostPlantsVaried ? plants : [])
        {
            yield return ($"{today.Facilities[plant].Name}: limits", i => i == plant);
        }
    }

    private static Instance Changed(Instance today, Func<int, bool> chosen, LimitChange change) =>
        today.WithFacilities(today.Facilities.Select((f, i) => chosen(i) ? change.ApplyToAll(f, today.Periods) : f));

    private static Scenario[] Named(Instance today, string text, bool isStorage, List<string> problems)
    {
        var kind = isStorage ? "storage" : "capacity";
        Scenario[] Refuse(string cause)
        {
            problems.Add($"--{kind} {text}: {cause}");
            return [];
        }

        var split = text.LastIndexOf('=');
        if (split < 0 || LimitChange.Parse(text[(split + 1)..]) is not { } change)
        {
            return Refuse("write NAME=500 (a quantity from 0 to 1e12), NAME=120% (of today's limit) or NAME=none");
        }

        var (place, fault) = NamedLimit.Find(today, text[..split], isStorage);
        if (place is null)
        {
            return Refuse(fault);
        }

        if (change.IsPercent && !LimitChange.IsLimited(place.Limit, today.Periods))
        {
            return Refuse($"its {kind} is unlimited today, so give a quantity instead of a percentage");
        }

        var words = double.IsFinite(change.Value) ? change.ToString() : "unlimited";
        return [new($"{place}: {kind} {words}", place.With(change.Apply(place.Limit, today.Periods)))];
    }
}
