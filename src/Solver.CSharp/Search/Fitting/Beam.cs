using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hybrid.Search.Calendars;

namespace Hybrid.Search.Fitting;

/// <summary>
/// The best few partial solutions of a <see cref="Fitter"/>. Each knows every warehouse's next order, and of its later orders
/// only where they departed from the cheapest choice.
/// </summary>
internal sealed class Beam(int rows, int periods)
{
    private readonly List<(int Parent, int Row, int Period)> _departures = [];
    private readonly Dictionary<ulong, int> _byKey = [];
    private Member[] _members = [];
    private short[] _next = [];
    private int _width;
    private float _most;
    private float _limit;

    public int Count { get; private set; }

    public ref Member this[int member] => ref _members[member];

    public ReadOnlySpan<short> NextOrders(int member) => _next.AsSpan(member * rows, rows);

    /// <summary>Starts at the end of the horizon, to keep about <paramref name="width"/> members that score below a limit.</summary>
    public void Start(int width, double most)
    {
        if (_members.Length < 3 * width)
        {
            (_members, _next) = (new Member[3 * width], new short[3 * width * rows]);
        }

        (_width, _most, Count, _members[0]) = (width, (float)Math.Min(most, float.MaxValue), 1, new Member(0, 0, -1));
        Array.Fill(_next, (short)periods, 0, rows);
        _departures.Clear();
    }

    /// <summary>Each member takes the cheaper choice for one warehouse and period, and a copy of it takes the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Branch(int row, int period, ReadOnlySpan<float> regrets)
    {
        for (int i = 0, count = Count; i < count; i++)
        {
            ref var next = ref _next[(i * rows) + row];
            var regret = regrets[next - period - 1];
            var score = _members[i].Score + Math.Abs(regret);
            if (score < _limit)
            {
                Copy(i, Count);
                _next[(Count * rows) + row] = regret < 0 ? next : (short)period;
                _departures.Add((_members[i].Departure, row, period));
                _members[Count++] = new Member(score, _members[i].Made, _departures.Count - 1);
            }

            next = regret < 0 ? (short)period : next;
        }

        if (2 * Count > 3 * _width)
        {
            Prune();
        }
    }

    /// <summary>Of the members that are given the same key, only the best outlives the next <see cref="Settle"/>.</summary>
    public void Merge(int member, ulong key)
    {
        ref var twin = ref CollectionsMarshal.GetValueRefOrAddDefault(_byKey, key, out var known);
        var (better, worse) = known && _members[twin].Score <= _members[member].Score ? (twin, member) : (member, twin);
        twin = better;
        if (known)
        {
            _members[worse].Score = float.PositiveInfinity;
        }
    }

    /// <summary>Prunes after the caller has changed the scores.</summary>
    public void Settle()
    {
        _byKey.Clear();
        _limit = _most;
        Prune();
        _limit = _most;
    }

    /// <summary>Where the best member departed from the cheapest choice.</summary>
    public CalendarSet BestDepartures()
    {
        var departed = new CalendarSet(rows, periods);
        for (var at = _members.Take(Count).MinBy(member => member.Score).Departure; at >= 0; at = _departures[at].Parent)
        {
            departed.Flip(_departures[at].Row, _departures[at].Period);
        }

        return departed;
    }

    // A sample is enough to find the score that brings the beam back to its width.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prune()
    {
        if (Count > _width)
        {
            Span<float> sample = stackalloc float[64];
            for (var k = 0; k < sample.Length; k++)
            {
                sample[k] = _members[k * Count / sample.Length].Score;
            }

            sample.Sort();
            _limit = Math.Min(_limit, sample[sample.Length * _width / Count]);
        }

        for (var i = Count - 1; i >= 0; i--)
        {
            if (!(_members[i].Score <= _limit))
            {
                _members[i] = _members[--Count];
                Copy(Count, i);
            }
        }

        Count = Math.Min(Count, 3 * _width / 2);
    }

    private void Copy(int from, int to) => NextOrders(from).CopyTo(_next.AsSpan(to * rows));

    /// <param name="Score">What it has lost so far.</param>
    /// <param name="Made">What the plant must have made before the runs that are decided.</param>
    /// <param name="Departure">Its last departure, or -1.</param>
    internal record struct Member(float Score, float Made, int Departure);
}
