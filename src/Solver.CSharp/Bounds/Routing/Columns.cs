using System.Numerics;

namespace Hybrid.Bounds.Routing;

/// <summary>
/// Everything that has a price, side by side in series of one column a period: flows, stocks and setups.
/// Closed columns lie between the series, so that a vector may hang over either end of the horizon.
/// </summary>
internal sealed class Columns(int periods)
{
    /// <summary>The cost of what is not allowed. Any finite cost is valid, and this one can be added up in floats.</summary>
    public const double Closed = 1e30;

    /// <summary>No plan comes near this cost, so a sum above it holds a closed column.</summary>
    public const double Dearest = 1e26;

    public int Count { get; private set; } = Vector<float>.Count;

    /// <summary>The horizon, in whole vectors.</summary>
    public int Blocks { get; } = (periods + Vector<float>.Count - 1) / Vector<float>.Count;

    public double[] Cost { get; private set; } = [];

    /// <summary>The cost, with what the rows add to it.</summary>
    public float[] Price { get; private set; } = [];

    /// <summary>The quantity, or the fraction of a setup, in the latest smoothed solution.</summary>
    public float[] Usage { get; private set; } = [];

    /// <summary>For a setup, the sum of the demands' shares.</summary>
    public float[] Paid { get; private set; } = [];

    /// <summary>Roughly how fast usage falls as the price rises, at a smoothing of 1. It sets the length of steps.</summary>
    public float[] Elasticity { get; private set; } = [];

    /// <summary>The first column of a new series.</summary>
    public int Reserve()
    {
        var first = Count;
        Count += periods + Vector<float>.Count;
        return first;
    }

    public IEnumerable<int> Allocate()
    {
        const int Piece = 1 << 20;
        Count = (Count + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        (Cost, Price, Usage, Paid) = (new double[Count], new float[Count], new float[Count], new float[Count]);
        Elasticity = new float[Count];
        for (var first = 0; first < Count; first += Piece)
        {
            var length = Math.Min(Piece, Count - first);
            Array.Fill(Cost, Closed, first, length);
            yield return 4 * length;
        }
    }

    /// <summary>Sets some prices back to the costs, and their usage to nothing.</summary>
    public void Reset(int first, int length)
    {
        for (var j = first; j < first + length; j += Vector<float>.Count)
        {
            Vector.Narrow(new Vector<double>(Cost, j), new Vector<double>(Cost, j + Vector<double>.Count)).CopyTo(Price, j);
        }

        Array.Clear(Usage, first, length);
    }
}
