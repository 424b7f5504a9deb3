namespace Hybrid.Search;

/// <summary>SplitMix64: cheap enough for the hot loops, and the same on every platform and runtime.</summary>
internal struct Rng(ulong seed)
{
    private ulong _state = seed;

    public static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    public ulong Next() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>A whole number from 0 to below <paramref name="count"/>.</summary>
    public int Below(int count) => (int)(((Next() >> 32) * (ulong)count) >> 32);

    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    public bool Chance(double probability) => Fraction() < probability;

    /// <summary>Roughly exponential with mean 1: a double's bits are a piecewise linear logarithm.</summary>
    public double Exponential() => (0x3FF0000000000000 - BitConverter.DoubleToInt64Bits(Fraction() + 1e-12)) * (0.6931 / (1L << 52));
}
