namespace Hybrid.Annealer;

/// <summary>
/// What each edit cost when it was last refused. Most edits are hopeless and come up again and again, so one is tried only
/// when its allowance is near that cost. The memory fades each time, since the rest of the plan moves on.
/// </summary>
internal sealed class Rejections
{
    private const int Slots = 1 << 16;

    private readonly (uint Tag, float Cost)[] _slots = new (uint, float)[Slots];

    public bool Rules(ulong edit, double allowance)
    {
        ref var slot = ref _slots[edit % Slots];
        if (slot.Tag != (uint)(edit >> 32) || slot.Cost <= allowance)
        {
            return false;
        }

        slot.Cost *= (float)Tuning.Fading;
        return true;
    }

    public void Note(ulong edit, double cost) => _slots[edit % Slots] = ((uint)(edit >> 32), (float)(Tuning.Trust * cost));
}
