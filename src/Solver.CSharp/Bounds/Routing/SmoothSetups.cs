using System.Numerics;
using System.Runtime.CompilerServices;
using Floats = System.Numerics.Vector<float>;

namespace Hybrid.Bounds.Routing;

/// <summary>Opens each setup by a fraction that grows with what it earns: a proximal step from its mean. No claim rests on it.</summary>
internal sealed class SmoothSetups(Columns columns)
{
    private const int NewtonSteps = 3;

    private Floats[] _wanted = [];

    /// <summary>By column, a slow mean of the setup's fractions.</summary>
    public float[] Means { get; } = new float[columns.Count];

    /// <summary>Writes the group's fractions to the usage, and forgets what was paid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Step(SetupGroup group, Pace pace)
    {
        var (arcs, sharpness) = (group.Arcs, 1 / pace.Smoothing);
        _wanted = _wanted.Length < 2 * arcs.Length ? new Floats[2 * arcs.Length] : _wanted;
        for (var t = 0; t < columns.Blocks * Floats.Count; t += Floats.Count)
        {
            for (var a = 0; a < arcs.Length; a++)
            {
                (_wanted[2 * a], _wanted[(2 * a) + 1]) = Wanted(arcs[a].Setup + t, sharpness);
            }

            var most = Floats.One;
            if (group.Shared >= 0)
            {
                most = Settle(group.Shared + t, Shared(group.Shared + t, arcs.Length, sharpness), most, pace);
            }

            for (var a = 0; a < arcs.Length; a++)
            {
                Settle(arcs[a].Setup + t, _wanted[2 * a], most, pace);
            }
        }

        return (group.Shared >= 0 ? 16 : 10) * arcs.Length * columns.Blocks;
    }

    /// <summary>The fraction that a setup would take if it had no limits, and how hard it pulls towards that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Floats Fraction, Floats Pull) Wanted(int column, float sharpness)
    {
        var elasticity = new Floats(columns.Elasticity, column) * sharpness;
        var earned = new Floats(columns.Paid, column) - new Floats(columns.Price, column);
        var pull = (Floats.One / elasticity) & Vector.GreaterThan<float>(elasticity, Floats.Zero);
        return (Vector.ClampNative(new Floats(Means, column) + (earned * elasticity), new Floats(-1e6f), new Floats(1e6f)), pull);
    }

    /// <summary>A shared setup is pulled up by every item that wants more than it allows, which Newton's method balances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats Shared(int column, int count, float sharpness)
    {
        var (own, ownPull) = Wanted(column, sharpness);
        var fraction = new Floats(Means, column);
        for (var step = 0; step < NewtonSteps; step++)
        {
            Floats sum = own * ownPull, pulls = ownPull + new Floats(1e-30f);
            for (var a = 0; a < count; a++)
            {
                var pull = _wanted[(2 * a) + 1] & Vector.GreaterThan<float>(_wanted[2 * a], fraction);
                (sum, pulls) = (sum + (pull * _wanted[2 * a]), pulls + pull);
            }

            fraction = Vector.ClampNative(sum / pulls, Floats.Zero, Floats.One);
        }

        return fraction;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats Settle(int column, Floats wanted, Floats most, Pace pace)
    {
        var (fraction, mean) = (Vector.ClampNative(wanted, Floats.Zero, most), Vector.MinNative(new Floats(Means, column), Floats.One));
        mean += (fraction - mean) * pace.Drift;

        // Subnormal numbers are slow.
        (mean & Vector.GreaterThan<float>(mean, new Floats(1e-9f))).CopyTo(Means, column);
        fraction.CopyTo(columns.Usage, column);
        Floats.Zero.CopyTo(columns.Paid, column);
        return fraction;
    }
}
