using System.Runtime.CompilerServices;
using Hybrid.Search.Calendars;

namespace Hybrid.Search.Refining;

/// <summary>A range of retailers and a range of periods.</summary>
internal readonly record struct Region(int First, int End, int From, int To)
{
    public int Size => (End - First) * (To - From);

    /// <summary>Draws an edit, and gives its retailer. Null if the draw makes no calendar.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? Draw(CalendarSet retailers, ref Edit edit, ref Rng rng)
    {
        var retailer = First + rng.Below(End - First);
        return edit.Draw(retailers, retailer, From - 1 + rng.Below(To - From + 1), ref rng) ? retailer : null;
    }
}
