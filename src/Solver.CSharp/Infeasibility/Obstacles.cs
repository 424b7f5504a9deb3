using Hybrid.Resolved;

namespace Hybrid.Infeasibility;

/// <summary>Says where to look when only the MIP has proved that there is no plan: at the rules that no flow can see.</summary>
internal static class Obstacles
{
    private const int MostShortfalls = 3;

    /// <summary>The sentences.</summary>
    /// <param name="instance">An instance that has no plan.</param>
    /// <param name="nearest">The plan with the least shortfalls that was found, if any.</param>
    public static List<string> Around(Instance instance, Plan? nearest)
    {
        var (network, words, shortfalls) = (instance.Network, new Words(instance), nearest?.Shortfalls ?? []);
        var near = Suspects(network, words, Upstream(network, shortfalls));
        var suspects = near.Count > 0 ? near : Suspects(network, words, [.. Enumerable.Range(0, network.Points.Length)]);
        var more = shortfalls.Count > MostShortfalls ? $"; and {shortfalls.Count - MostShortfalls} more" : "";
        var places = string.Join("; ", shortfalls.Take(MostShortfalls));
        List<string> sentences = ["The MIP solver has proved that no plan keeps every rule."];
        sentences.AddRange(shortfalls.Count == 0 ? [] : [$"The nearest plan found falls short at {places}{more}."]);
        sentences.AddRange(suspects.Count == 0 ? [] : [$"Look at {Words.List(suspects)}."]);
        return sentences;
    }

    // The points that fall short, and all that can supply them.
    private static HashSet<int> Upstream(Network network, IReadOnlyList<Hybrid.Shortfall> shortfalls)
    {
        HashSet<int> points = [.. shortfalls.SelectMany(s => s.Item >= 0
            ? [network.PointOf(s.Facility, s.Item)]
            : Enumerable.Range(network.PointOf(s.Facility, 0), network.Items))];
        var pending = new Stack<int>(points);
        while (pending.TryPop(out var p))
        {
            var suppliers = network.Points[p].Supplies.Select(s => network.Supplies[s].From);
            foreach (var from in suppliers.Where(from => from >= 0 && points.Add(from)))
            {
                pending.Push(from);
            }
        }

        return points;
    }

    private static List<string> Suspects(Network network, Words words, HashSet<int> points)
    {
        var supplies = points.SelectMany(p => network.Points[p].Supplies).ToList();
        var shared = supplies.Select(s => network.Supplies[s]).Where(supply => supply.SharedLimit >= 0).ToList();
        var stores = points.Select(p => network.Points[p]).Where(point => point.SharedLimit >= 0);
        (string Rule, string Places)[] suspects =
        [
            ("the minimum order of", words.Supplies(supplies.Where(s => !network.Supplies[s].MinOrder.IsAlways(0)))),
            ("the order multiple of", words.Supplies(supplies.Where(s => !network.Supplies[s].OrderMultiple.IsAlways(0)))),
            ("the setup times of", words.Lanes(shared.Where(supply => !supply.SetupTime.IsAlways(0)).Select(supply => supply.Lane))),
            ("the capacity that items share at", words.Lanes(shared.Select(supply => supply.Lane))),
            ("the storage capacity that items share at", words.Lanes(stores.Select(point => point.Facility))),
        ];
        return [.. suspects.Where(suspect => suspect.Places.Length > 0).Select(suspect => $"{suspect.Rule} {suspect.Places}")];
    }
}
