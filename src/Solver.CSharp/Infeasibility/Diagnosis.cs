using Hybrid.Flows;

namespace Hybrid.Infeasibility;

/// <summary>The proof that an instance has no plan, and what would give it one.</summary>
/// <param name="Contradictions">Limits that contradict each other, each as the change that settles it.</param>
/// <param name="Shortfalls">What is short or left over once those are settled.</param>
/// <param name="Changes">New values that together allow a plan; null if there was no time to find them.</param>
internal sealed record Diagnosis(IReadOnlyList<Entry> Contradictions, IReadOnlyList<Shortfall> Shortfalls, IReadOnlyList<Entry>? Changes)
{
    /// <summary>Null unless infeasibility is proven.</summary>
    /// <param name="instance">An instance for which no plan was found.</param>
    /// <param name="flow">Its flow with the least shortage and surplus, if that is known.</param>
    /// <param name="shouldStop">Ends the work with what is proven so far.</param>
    public static Diagnosis? Of(Instance instance, FlowNetwork? flow, Func<bool> shouldStop)
    {
        var contradictions = Infeasibility.Contradictions.Settle(instance);
        if (contradictions.Count > 0)
        {
            instance = Entry.Apply(instance, contradictions);
            var settled = Feasibility.Decide(instance, shouldStop);
            if (settled.Plan is not null || !settled.Decided)
            {
                return new Diagnosis(contradictions, [], settled.Decided ? contradictions : null);
            }

            flow = settled.Flow;
        }

        var shortfalls = flow is null ? [] : MinimumCuts.Of(flow);
        if (contradictions.Count + shortfalls.Count == 0)
        {
            return null;
        }

        var changes = Remedy.Find(instance, shouldStop)?.Concat(contradictions).DistinctBy(c => (c.Field, c.Facility, c.Period));
        return new Diagnosis(contradictions, shortfalls, changes?.ToList());
    }
}
