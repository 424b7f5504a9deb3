using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hybrid.Search.Calendars;

/// <summary>
/// The periods in which each of several sites orders, a row of bits a site.
/// Every row also holds periods -1 and <see cref="Periods"/>, so that each scan ends.
/// </summary>
internal sealed class CalendarSet
{
    private readonly ulong[] _bits;
    private readonly int _words;

    public CalendarSet(int rows, int periods)
    {
        (Rows, Periods, _words) = (rows, periods, (periods + 65) / 64);
        _bits = new ulong[rows * _words];
        for (var row = 0; row < rows; row++)
        {
            Flip(row, -1);
            Flip(row, periods);
        }
    }

    private CalendarSet(CalendarSet other) =>
        (Rows, Periods, _words, _bits) = (other.Rows, other.Periods, other._words, [.. other._bits]);

    public int Rows { get; }

    public int Periods { get; }

    public CalendarSet Clone() => new(this);

    public void CopyFrom(CalendarSet other) => other._bits.CopyTo(_bits, 0);

    public void CopyRows(CalendarSet other, int first, int count) =>
        Array.Copy(other._bits, first * _words, _bits, first * _words, count * _words);

    public bool SameRow(CalendarSet other, int row) => Row(row).SequenceEqual(other.Row(row));

    public bool Has(int row, int period) => ((_bits[(row * _words) + ((period + 1) >> 6)] >> (period + 1)) & 1) != 0;

    public void Flip(int row, int period) => _bits[(row * _words) + ((period + 1) >> 6)] ^= 1UL << (period + 1);

    public void Set(int row, int period, bool orders)
    {
        if (Has(row, period) != orders)
        {
            Flip(row, period);
        }
    }

    /// <summary>The first order after a period, or <see cref="Periods"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int row, int period)
    {
        var word = (period + 2) >> 6;
        var bits = _bits[(row * _words) + word] & (ulong.MaxValue << (period + 2));
        while (bits == 0)
        {
            bits = _bits[(row * _words) + ++word];
        }

        return (word << 6) + BitOperations.TrailingZeroCount(bits) - 1;
    }

    /// <summary>The last order in or before a period, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int row, int period)
    {
        var word = (period + 1) >> 6;
        var bits = _bits[(row * _words) + word] & (ulong.MaxValue >> ~(period + 1));
        while (bits == 0)
        {
            bits = _bits[(row * _words) + --word];
        }

        return (word << 6) + 62 - BitOperations.LeadingZeroCount(bits);
    }

    /// <summary>The stretch around a period in which two rows have no order in common, cut to 16 periods either way.</summary>
    public (int From, int To) Apart(int row, int other, int period)
    {
        var (from, to) = (Latest(row, period), After(row, period));
        while (!Has(other, from) && period - from < 16)
        {
            from = Latest(row, from - 1);
        }

        while (!Has(other, to) && to - period < 16)
        {
            to = After(row, to);
        }

        return (from + 1, to);
    }

    /// <summary>Makes the edit, or takes it back.</summary>
    public void Toggle(int row, in Edit edit)
    {
        for (var i = 1; i < edit.OldCount - 1; i++)
        {
            Flip(row, edit.Old[i]);
        }

        for (var i = 1; i < edit.NewCount - 1; i++)
        {
            Flip(row, edit.New[i]);
        }
    }

    public ulong Hash() => Hash(_bits);

    public ulong Hash(int row) => Hash(Row(row)) + Rng.Mix((ulong)row + 1);

    /// <summary>In how many site-periods the two sets differ.</summary>
    public int Distance(CalendarSet other)
    {
        var count = 0;
        for (var i = 0; i < _bits.Length; i++)
        {
            count += BitOperations.PopCount(_bits[i] ^ other._bits[i]);
        }

        return count;
    }

    private static ulong Hash(ReadOnlySpan<ulong> words)
    {
        var hash = 0UL;
        foreach (var word in words)
        {
            hash = Rng.Mix(hash + word + 1);
        }

        return hash;
    }

    private ReadOnlySpan<ulong> Row(int row) => _bits.AsSpan(row * _words, _words);
}
