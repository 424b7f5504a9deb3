using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>Best replies over whole order cycles, of one node or of all items at a leaf facility.</summary>
internal sealed class Replies(State state, Decoder decoder, Pricing pricing)
{
    private readonly Reply _reply = new(state, decoder, pricing);
    private readonly JointCalendar _joint = new(state, pricing);

    /// <summary>How many nodes have replied: a measure of work that does not depend on the machine.</summary>
    public long Count { get; private set; }

    public void Alone(Node node, int first, int end, double blur, ref Rng rng)
    {
        Count++;
        Widen(node, null, ref first, ref end);
        _reply.Replan(node, first, end, blur, null, ref rng);
    }

    public void Together(Node[] items, int first, int end, double blur, ref Rng rng)
    {
        Count += 2 * items.Length;
        Widen(items[0], items[0].Links[0].Joint, ref first, ref end);
        end = Math.Min(end, first + Stretch.Longest);
        _joint.Choose(items, first, end, blur, ref rng);
        foreach (var node in items)
        {
            _reply.Replan(node, first, end, 0, _joint, ref rng);
        }
    }

    // A stretch that ends within a cycle would hold that cycle's end in place.
    private void Widen(Node node, JointSetup? joint, ref int first, ref int end)
    {
        for (var least = Math.Max(0, first - Tuning.Widening); first > least && !Orders(node, joint, first);)
        {
            first--;
        }

        for (var most = Math.Min(state.Graph.Periods, end + Tuning.Widening); end < most && !Orders(node, joint, end);)
        {
            end++;
        }
    }

    private bool Orders(Node node, JointSetup? joint, int t) =>
        state.IsOpen(node, t) || (joint is not null && state.Values[joint.Count + t] > 0);
}
