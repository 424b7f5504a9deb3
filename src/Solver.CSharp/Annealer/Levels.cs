namespace Hybrid.Annealer;

/// <summary>A rising list of levels of cumulative supply, from 0, in which near neighbours count as one.</summary>
internal sealed class Levels
{
    private readonly double[] _values = new double[LevelRecurrence.MostLevels];
    private double _top;
    private double _noise;

    public int Count { get; private set; }

    public ReadOnlySpan<double> All => _values.AsSpan(0, Count);

    public double this[int k] => _values[k];

    public void Clear(double top, double noise) => (_values[0], Count, _top, _noise) = (0, 1, top, noise);

    /// <summary>Adds a level, unless it is out of range or there, or the list is full.</summary>
    public void Add(double level)
    {
        if (!(level > _noise && level <= _top + _noise) || Count == _values.Length)
        {
            return;
        }

        var (values, k) = (_values, Count);
        while (values[k - 1] > level + _noise)
        {
            k--;
        }

        if (values[k - 1] < level - _noise)
        {
            for (var j = Count++; j > k; j--)
            {
                values[j] = values[j - 1];
            }

            values[k] = level;
        }
    }

    /// <summary>The first position, from <paramref name="start"/> on, whose level is not below a value; the last at most.</summary>
    public int Reach(double level, int start)
    {
        while (start < Count - 1 && _values[start] < level - _noise)
        {
            start++;
        }

        return start;
    }
}
