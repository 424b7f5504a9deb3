using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hybrid.Bounds;

/// <summary>Rows of doubles, padded so that they can be read as whole hardware vectors.</summary>
internal static class Lanes
{
    public static int Count => Vector<double>.Count;

    public static int Pad(int length) => (length + Count - 1) / Count * Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Of(double[] values, int start, int length) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan(start, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Of(double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector<double> values)
    {
        var least = values[0];
        for (var lane = 1; lane < Count; lane++)
        {
            least = double.MinNative(least, values[lane]);
        }

        return least;
    }
}
