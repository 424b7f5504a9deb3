using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>
/// What each edit cost when it was last refused. Most edits are hopeless and come up again and again, so one is tried only
/// when its allowance is near that cost. The memory fades each time, since the rest of the plan moves on.
/// </summary>
internal sealed class Rejections
{
    private const int Slots = 1 << 16;

    private readonly (uint Tag, float Cost)[] _slots = new (uint, float)[Slots];

    /// <summary>Identifies an edit of a link, with the orders of its supplier at the time.</summary>
    public static ulong Key(State state, Link link, Edit edit, Reach reach)
    {
        var key = Rng.Mix((ulong)(reach.AllItems ? ~link.Orders : link.Orders)) + Pair(edit.First, edit.End);
        foreach (var (from, to) in edit.Steps)
        {
            key = Rng.Mix(key) + Pair(from + 1, to + 1);
        }

        for (var t = Math.Max(0, edit.First - link.Lead); link.From is { } supplier && !reach.AllItems && t < edit.End - link.Lead; t++)
        {
            key = (3 * key) + (state.IsOpen(supplier, t) ? 1u : 0);
        }

        return Rng.Mix((2 * key) + (reach.Following == 1 ? 1u : 0));

        static ulong Pair(int one, int other) => (ulong)((one << 10) + other);
    }

    public bool Rules(ulong edit, double allowance)
    {
        ref var slot = ref _slots[edit % Slots];
        if (slot.Tag != (uint)(edit >> 32) || slot.Cost <= allowance)
        {
            return false;
        }

        slot.Cost *= Tuning.Fading;
        return true;
    }

    public void Note(ulong edit, double cost) => _slots[edit % Slots] = ((uint)(edit >> 32), (float)(Tuning.Trust * cost));
}
