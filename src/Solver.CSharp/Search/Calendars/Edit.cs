using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hybrid.Search.Calendars;

/// <summary>A stretch of one calendar, before and after a change. Both versions begin and end with the same two orders.</summary>
internal struct Edit
{
    public const int Room = 12;

    public Stretch Old;
    public Stretch New;
    public int OldCount;
    public int NewCount;

    public readonly int From => Old[0];

    public readonly int To => Old[OldCount - 1];

    /// <summary>Draws a change to the stretch that begins with the last order up to <paramref name="period"/>.</summary>
    /// <returns>False if the draw makes no calendar.</returns>
    public bool Draw(CalendarSet calendars, int row, int period, ref Rng rng)
    {
        var dice = rng.Next();
        var (kind, step, length) = ((int)(dice & 15), ((int)(dice >> 4) & 2) - 1, (int)(dice >> 8) & 3);
        var phase = (int)(dice >> 16) & 255;
        return kind switch
        {
            < 5 => Read(calendars, row, period, 1) && Shift(step),
            < 6 => Read(calendars, row, period, 1) && Shift(2 * step),
            < 9 => Read(calendars, row, period, 2 + length) && Shift(step),
            < 12 => Read(calendars, row, period, length) && Spread(OldCount - 1, phase),
            < 15 => Read(calendars, row, period, 1 + length) && Spread(OldCount - 3, phase),
            _ => Read(calendars, row, period, 2 + length) && Spread(OldCount - 2, phase),
        };
    }

    /// <summary>Gives a stretch of up to <paramref name="orders"/> orders the calendar of another row.</summary>
    public bool Copy(CalendarSet calendars, int row, int period, int orders, int model)
    {
        Read(calendars, row, period, orders);
        NewCount = 1;
        for (var t = calendars.After(model, From); t < To && NewCount < Room - 1; t = calendars.After(model, t))
        {
            New[NewCount++] = t;
        }

        New[NewCount++] = To;
        return true;
    }

    /// <summary>Gives the periods from <paramref name="from"/> to before <paramref name="to"/> the orders of another row.</summary>
    /// <returns>False if there are too many.</returns>
    public bool Take(CalendarSet calendars, int row, int from, int to, int model)
    {
        Old[0] = New[0] = calendars.Latest(row, from - 1);
        (OldCount, NewCount) = (1, 1);
        int t;
        for (t = calendars.After(model, from - 1); t < to && NewCount < Room - 1; t = calendars.After(model, t))
        {
            New[NewCount++] = t;
        }

        var fits = t >= to;
        for (t = calendars.After(row, from - 1); t < to && OldCount < Room - 1; t = calendars.After(row, t))
        {
            Old[OldCount++] = t;
        }

        Old[OldCount++] = New[NewCount++] = t;
        return fits && t >= to;
    }

    /// <summary>Follows one lane of a recurrence's next orders, from an order of the row until the two meet again.</summary>
    /// <returns>False if they do not meet before <paramref name="horizon"/> or within the room.</returns>
    public bool Follow(CalendarSet calendars, int row, int order, int horizon, Vector<float>[] next, int lane)
    {
        (Old[0], New[0], OldCount, NewCount) = (order, order, 2, 2);
        var (old, fresh) = (Old[1] = calendars.After(row, order), New[1] = (int)next[order][lane]);
        while (old != fresh && Math.Min(old, fresh) < horizon && OldCount < Room && NewCount < Room)
        {
            if (old < fresh)
            {
                Old[OldCount++] = old = calendars.After(row, old);
            }
            else
            {
                New[NewCount++] = fresh = (int)next[fresh][lane];
            }
        }

        return old == fresh;
    }

    /// <summary>Whether the row has the stretch as it is before the change.</summary>
    public readonly bool Fits(CalendarSet calendars, int row)
    {
        var fits = calendars.Has(row, From);
        for (var i = 1; fits && i < OldCount; i++)
        {
            fits = calendars.After(row, Old[i - 1]) == Old[i];
        }

        return fits;
    }

    public void Reverse() => (Old, New, OldCount, NewCount) = (New, Old, NewCount, OldCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Read(CalendarSet calendars, int row, int period, int orders)
    {
        var t = Old[0] = New[0] = calendars.Latest(row, period);
        var count = 1;
        do
        {
            Old[count++] = t = calendars.After(row, t);
        }
        while (count < orders + 2 && t < calendars.Periods);
        OldCount = count;
        return true;
    }

    private bool Shift(int step)
    {
        var last = (NewCount = OldCount) - 1;
        for (var i = 1; i < last; i++)
        {
            New[i] = Old[i] + step;
        }

        New[last] = Old[last];
        return last > 1 && New[1] > New[0] && New[last - 1] < New[last];
    }

    private bool Spread(int orders, int phase)
    {
        var span = To - From;
        if (orders < 0 || orders >= span)
        {
            return false;
        }

        // In 256ths of a period; the phase decides how each order is rounded.
        var gap = (span << 8) / (orders + 1);
        for (var i = 1; i <= orders; i++)
        {
            New[i] = From + (((i * gap) + phase) >> 8);
        }

        New[orders + 1] = To;
        NewCount = orders + 2;
        return New[orders] < To;
    }

    [InlineArray(Room)]
    internal struct Stretch
    {
        private int _first;
    }
}
