using System.Runtime.CompilerServices;

namespace Hybrid.Sourcing;

/// <summary>The plants' loads under an augmented Lagrangian: a unit's price is a multiplier plus a multiple of the excess.</summary>
internal sealed class Loads(double[] capacities)
{
    // The load above that at which the price begins to rise.
    private readonly double[] _pressure = [.. capacities.Select(capacity => -Math.Min(capacity, 1e15))];
    private readonly double[] _multipliers = new double[capacities.Length];
    private double _slope = 1;

    public double[] Prices => [.. _multipliers];

    public bool Fit => Enumerable.Range(0, _pressure.Length).All(k => Excess(k) <= 1e-9 * capacities[k]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Price(int capacity) => _slope * double.MaxNative(0, _pressure[capacity]);

    /// <summary>What more load, or less, would cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int capacity, double more)
    {
        var (before, after) = (double.MaxNative(0, _pressure[capacity]), double.MaxNative(0, _pressure[capacity] + more));
        return 0.5 * _slope * (after - before) * (after + before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Add(int capacity, double more)
    {
        var cost = Cost(capacity, more);
        _pressure[capacity] += more;
        return cost;
    }

    /// <summary>Moves each multiplier some of the way to its present price, and takes another slope.</summary>
    public void Learn(double rate, double slope) => Reset(slope, k => _multipliers[k] + (rate * (Price(k) - _multipliers[k])));

    public void Reset(double slope, Func<int, double> multiplier)
    {
        for (var k = 0; k < _pressure.Length; k++)
        {
            var (excess, next) = (Excess(k), multiplier(k));
            (_pressure[k], _multipliers[k]) = (excess + (next / slope), next);
        }

        _slope = slope;
    }

    private double Excess(int capacity) => _pressure[capacity] - (_multipliers[capacity] / _slope);
}
