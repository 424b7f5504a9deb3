using Hybrid.Flows;
using static Hybrid.Infeasibility.Words;

namespace Hybrid.Infeasibility;

/// <summary>Tries the relaxations of an instance, the plainest first, until one proves that it has no plan.</summary>
internal static class Proofs
{
    private const int MostItems = 3;
    private const int MostOverloads = 5;

    /// <summary>The causes in a planner's words, or null without proof.</summary>
    /// <param name="instance">An instance for which no plan was found.</param>
    /// <param name="flow">If it has one item, that item's flow with the least shortage and surplus, where known.</param>
    /// <param name="frozen">How many of the first periods' firm orders come from a start plan.</param>
    /// <param name="shouldStop">Ends the work with what is proven so far.</param>
    public static List<string>? Of(Instance instance, FlowNetwork? flow, int frozen, Func<bool> shouldStop) =>
        ItemsAlone(instance, flow, frozen, shouldStop) ?? Overloads(instance, frozen) ?? Sums(instance, frozen, shouldStop);

    private static List<string>? ItemsAlone(Instance instance, FlowNetwork? flow, int frozen, Func<bool> shouldStop)
    {
        var (whole, sentences, items) = (Subject.IsWhole(instance), new List<string>(), new List<int>());
        for (var k = 0; k < instance.Network.Items && (k == 0 || !shouldStop()); k++)
        {
            var (subject, shown) = (Subject.Alone(instance, k), items.Count < MostItems);
            if (Diagnosis.Of(subject.Network, flow, whole && shown, shouldStop) is { } diagnosis
                && (instance.IsBasic || IsClear(diagnosis)))
            {
                items.Add(k);
                sentences.AddRange(shown ? new Explanation(subject, frozen).Of(diagnosis) : []);
            }
        }

        return items.Count == 0 ? null
            : items.Count <= MostItems ? sentences
            : [.. sentences, $"There is no plan for {new Words(instance).Items(items.Skip(MostItems))} either."];
    }

    private static List<string>? Overloads(Instance instance, int frozen)
    {
        var words = new Words(instance);
        var sentences = Contradictions.Overloads(instance.Network).GroupBy(overload => overload.Limit).Take(MostOverloads).Select(group =>
        {
            var (limit, t, taken) = group.First();
            var (place, takers, cap) = limit.Lane < 0
                ? (words.Name(limit.Facility), "safety stocks", "storage capacity")
                : (words.Lane(limit.Lane), t < frozen ? "frozen orders" : "firm orders", "capacity");
            var cause = $"{place}, {words.Period(t)}: the items' {takers} take {Number(taken)}, which is above the {cap}";
            var again = group.Count() == 1 ? "" : $" The like holds in {words.Periods(group.Skip(1).Select(overload => overload.Period))}.";
            return $"{cause} of {Number(limit.Cap[t])}.{again}";
        }).ToList();
        return sentences.Count == 0 ? null : sentences;
    }

    private static List<string>? Sums(Instance instance, int frozen, Func<bool> shouldStop)
    {
        foreach (var subject in shouldStop() ? [] : Subject.Sums(instance).TakeWhile(_ => !shouldStop()))
        {
            if (Diagnosis.Of(subject.Network, null, advise: false, shouldStop) is { } diagnosis && IsClear(diagnosis))
            {
                return new Explanation(subject, frozen).Of(diagnosis);
            }
        }

        return null;
    }

    // On a basic instance the checker has refused the flow. On another, it might forgive so little.
    private static bool IsClear(Diagnosis diagnosis) =>
        diagnosis.Contradictions.Count > 0 || diagnosis.Shortfalls.Any(s => s.Whole.Amount > Checker.Slack(s.Whole.Required));
}
