using Hybrid.Formats;

namespace Hybrid.Reports.WhatIf;

/// <summary>The scenarios that a request stands for.</summary>
internal static class Scenarios
{
    private static readonly string[] UsualScales = ["80", "120"];

    /// <summary>Today's first, then each level's, the named facilities', and last the one with no limits.</summary>
    /// <param name="today">The instance as it is.</param>
    /// <param name="scales">Percentages of today's limits; none for the usual ones.</param>
    /// <param name="capacities">Changes of one facility's capacity, as <c>NAME=VALUE</c>.</param>
    /// <param name="storages">Changes of one facility's storage capacity.</param>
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
            .. Enum.GetValues<Role>().Where(role => HasLimits(today, role))
                .SelectMany(role => changes.Select(change => OfLevel(today, role, change))),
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

    private static bool HasLimits(Instance instance, Role role) =>
        instance.Facilities.Where((_, i) => LevelLimits.RoleOf(instance, i) == role)
            .Any(f => LimitChange.IsLimited(f.Capacity, instance.Periods) || LimitChange.IsLimited(f.StorageCapacity, instance.Periods));

    private static Scenario OfLevel(Instance today, Role role, LimitChange change) =>
        new($"{role} limits {change}", Changed(today, i => LevelLimits.RoleOf(today, i) == role, change), $"{role} limits", change.Value);

    private static Instance Changed(Instance today, Func<int, bool> chosen, LimitChange change) =>
        today.WithFacilities(today.Facilities.Select((f, i) => chosen(i)
            ? f.WithCapacity(change.Apply(f.Capacity, today.Periods)).WithStorageCapacity(change.Apply(f.StorageCapacity, today.Periods))
            : f));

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

        var (name, names) = (text[..split], today.Facilities.Select(f => f.Name).ToList());
        var position = new NameIndex(names).Find(name);
        if (position < 0)
        {
            return Refuse($"there is no facility named \"{name}\"; did you mean \"{NameIndex.Nearest(name, names)}\"?");
        }

        var facility = today.Facilities[position];
        var limit = isStorage ? facility.StorageCapacity : facility.Capacity;
        if (change.IsPercent && !LimitChange.IsLimited(limit, today.Periods))
        {
            return Refuse($"its {kind} is unlimited today, so give a quantity instead of a percentage");
        }

        limit = change.Apply(limit, today.Periods);
        var changed = isStorage ? facility.WithStorageCapacity(limit) : facility.WithCapacity(limit);
        var words = double.IsFinite(change.Value) ? change.ToString() : "unlimited";
        return [new($"{facility.Name}: {kind} {words}", today.WithFacilities(today.Facilities.Select(f => f == facility ? changed : f)))];
    }
}
