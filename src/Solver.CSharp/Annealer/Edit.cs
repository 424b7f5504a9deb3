using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>The ways to change a supplier's calendar.</summary>
internal enum MoveKind
{
    Shift,
    ShiftRun,
    Add,
    Drop,

    /// <summary>Replaces a few orders by one fewer, evenly spaced.</summary>
    Thin,

    /// <summary>Replaces a few orders by one more, evenly spaced.</summary>
    Thicken,

    /// <summary>Changes an order's floor.</summary>
    Resize,
    SwitchLane,
}

/// <summary>A change to a calendar, as steps that each move, add or drop one order. -1 stands for no period.</summary>
internal sealed class Edit(int periods)
{
    private const int MostSteps = 8;

    private readonly (int From, int To)[] _steps = new (int, int)[MostSteps + 1];
    private readonly int[] _orders = new int[MostSteps];
    private int _count;

    public ReadOnlySpan<(int From, int To)> Steps => _steps.AsSpan(0, _count);

    /// <summary>The period of the last order before the edit, or the first period.</summary>
    public int First { get; private set; }

    /// <summary>The period of the first order after the edit, or the end of the horizon.</summary>
    public int End { get; private set; }

    /// <summary>The periods in which any of the items orders.</summary>
    public bool[] Calendar { get; } = new bool[periods];

    public void Read(State state, ReadOnlySpan<Node> items, int lane)
    {
        var calendar = Calendar.AsSpan();
        calendar.Clear();
        foreach (var node in items)
        {
            var floors = state.Values.AsSpan(node.Links[lane].Floors, calendar.Length);
            for (var t = 0; t < floors.Length; t++)
            {
                calendar[t] |= floors[t] >= 0;
            }
        }
    }

    /// <summary>Draws an edit of the orders from period <paramref name="t"/> on. False if it would change nothing.</summary>
    public bool Draw(MoveKind kind, int t, ref Rng rng)
    {
        var calendar = Calendar.AsSpan();
        _count = 0;
        var wanted = kind switch
        {
            MoveKind.Add => 0,
            MoveKind.ShiftRun => 2 + rng.Below(MostSteps - 1),
            MoveKind.Thin => 2 + rng.Below(3),
            MoveKind.Thicken => 1 + rng.Below(3),
            _ => 1,
        };
        var (found, next) = (0, t);
        for (; next < calendar.Length && !(calendar[next] && found == wanted); next++)
        {
            if (calendar[next])
            {
                _orders[found++] = next;
            }
        }

        var previous = calendar[..t].LastIndexOf(true);
        (First, End) = (Math.Max(0, previous), next);
        var way = (rng.Chance(0.5) ? 1 : -1) * (kind == MoveKind.Shift && rng.Chance(Tuning.LongShift) ? 2 : 1);
        switch (kind)
        {
            case MoveKind.Add when !calendar[t]:
                _steps[_count++] = (-1, t);
                break;
            case MoveKind.Drop when found > 0:
                _steps[_count++] = (_orders[0], -1);
                break;
            case MoveKind.Shift or MoveKind.ShiftRun when found > 0 && _orders[0] + way >= 0 && _orders[found - 1] + way < calendar.Length:
                for (var k = 0; k < found; k++)
                {
                    _steps[_count++] = (_orders[k], _orders[k] + way);
                }

                break;
            case MoveKind.Thin or MoveKind.Thicken when found > 0 && previous >= 0:
                Respace(found, found + (kind == MoveKind.Thin ? -1 : 1), ref rng);
                break;
        }

        return _count > 0 || kind is MoveKind.Resize or MoveKind.SwitchLane;
    }

    private void Respace(int found, int wanted, ref Rng rng)
    {
        if (wanted >= End - First)
        {
            return;
        }

        var (odd, offset) = (rng.Below(Math.Max(found, wanted)), rng.Fraction());
        for (int k = 0, old = 0, placed = 0; k < Math.Max(found, wanted); k++)
        {
            var from = k == odd && wanted > found ? -1 : _orders[old++];
            var to = k == odd && wanted < found ? -1 : First + (int)(offset + (++placed * (double)(End - First) / (wanted + 1)));
            _steps[_count++] = (from, to);
        }
    }
}
