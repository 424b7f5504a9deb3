namespace Hybrid.Search.Calendars;

/// <summary>The part of some calendars that a job may change.</summary>
/// <param name="From">The first period that may change.</param>
/// <param name="To">The period before which changes begin.</param>
/// <param name="LargeHeld">Whether the large warehouses' calendars stay as they are.</param>
internal readonly record struct Window(int From, int To, bool LargeHeld = false)
{
    public int Length => To - From;

    public bool Holds(int period) => period >= From && period < To;

    /// <summary>A period at which an edit may begin.</summary>
    public int Draw(ref Rng rng) => From - 1 + rng.Below(Length + 1);
}
