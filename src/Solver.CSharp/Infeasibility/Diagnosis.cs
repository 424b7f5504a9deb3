using Hybrid.Flows;
using Hybrid.Resolved;
using Hybrid.Transforms;

namespace Hybrid.Infeasibility;

/// <summary>The proof that a network of one item has no flow, and what would give it one.</summary>
/// <param name="Contradictions">Limits that contradict each other, each as the change that settles it.</param>
/// <param name="Shortfalls">What is short or left over once those are settled.</param>
/// <param name="Changes">New values that together allow a flow; null if they were not found.</param>
internal sealed record Diagnosis(IReadOnlyList<Entry> Contradictions, IReadOnlyList<Shortfall> Shortfalls, IReadOnlyList<Entry>? Changes)
{
    /// <summary>Null unless infeasibility is proven.</summary>
    /// <param name="network">A network of one item.</param>
    /// <param name="flow">Its flow with the least shortage and surplus, if that is known.</param>
    /// <param name="advise">Whether to look for the changes.</param>
    /// <param name="shouldStop">Ends the work with what is proven so far.</param>
    public static Diagnosis? Of(Network network, FlowNetwork? flow, bool advise, Func<bool> shouldStop)
    {
        var contradictions = Infeasibility.Contradictions.Settle(network);
        if (contradictions.Count > 0)
        {
            (network, flow) = (OneItem.settled(network), null);
        }

        flow ??= MaximumFlow.Of(network, shouldStop);
        var shortfalls = flow is null ? [] : MinimumCuts.Of(flow);
        if (contradictions.Count + shortfalls.Count == 0)
        {
            return null;
        }

        var remedy = !advise || flow is null ? null : shortfalls.Count == 0 ? [] : Remedy.Find(network, shouldStop);
        return new Diagnosis(
            contradictions, shortfalls, remedy?.Concat(contradictions).DistinctBy(c => (c.Field, c.Place, c.Period)).ToList());
    }
}
