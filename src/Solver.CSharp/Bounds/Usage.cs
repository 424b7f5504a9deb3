using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hybrid.Bounds;

/// <summary>How retailers use one site's sources: each one's weighted mean over past replies, and the newest reply.</summary>
internal sealed class Usage(int retailers, int width)
{
    private readonly double[] _taken = new double[retailers * 2 * width];
    private readonly double[] _newUsed = new double[width];
    private readonly double[] _newTaken = new double[2 * width];

    /// <summary>By retailer and source, the share of replies that pay for its setup.</summary>
    public double[] Used { get; } = new double[retailers * width];

    /// <summary>By source, the mean quantity that all retailers take; then the part of it that stays overnight.</summary>
    public double[] Totals { get; } = new double[2 * width];

    public void Pay(int source) => _newUsed[source] = 1;

    public void Take(int source, double quantity, bool overnight)
    {
        _newTaken[source] += quantity;
        _newTaken[width + source] += overnight ? quantity : 0;
    }

    /// <summary>What the newest reply pays, what the mean pays, and their squared distances in setups, quantities and stock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double New, double Mean, double Setups, double Quantities, double Stock) Compare(
        int retailer, ReadOnlySpan<double> shares, ReadOnlySpan<double> tolls, ReadOnlySpan<double> storageTolls)
    {
        Vector<double> paysNew = default, paysMean = default;
        var setups = Add(shares, _newUsed, Used.AsSpan(retailer * width, width), ref paysNew, ref paysMean);
        var quantities = Add(tolls, _newTaken, _taken.AsSpan(retailer * 2 * width, width), ref paysNew, ref paysMean);
        var held = _taken.AsSpan(((retailer * 2) + 1) * width, width);
        var stock = Add(storageTolls, _newTaken.AsSpan(width), held, ref paysNew, ref paysMean);
        return (Vector.Sum(paysNew), Vector.Sum(paysMean), setups, quantities, stock);
    }

    /// <summary>Moves a retailer's mean towards the newest reply, and forgets that reply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blend(int retailer, double weight)
    {
        Span<Vector<double>> used = Lanes.Of(Used, retailer * width, width), newUsed = Lanes.Of(_newUsed);
        for (var j = 0; j < used.Length; j++)
        {
            used[j] = Flush(used[j] + (weight * (newUsed[j] - used[j])));
            newUsed[j] = default;
        }

        Span<Vector<double>> taken = Lanes.Of(_taken, retailer * 2 * width, 2 * width), newTaken = Lanes.Of(_newTaken);
        var totals = Lanes.Of(Totals);
        for (var j = 0; j < taken.Length; j++)
        {
            var blended = Flush(taken[j] + (weight * (newTaken[j] - taken[j])));
            totals[j] += blended - taken[j];
            (taken[j], newTaken[j]) = (blended, default);
        }
    }

    // Old replies fade without end, and subnormal numbers are slow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Flush(Vector<double> values) => values & Vector.GreaterThan<double>(values, new Vector<double>(1e-30));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Add(
        ReadOnlySpan<double> prices,
        ReadOnlySpan<double> reply,
        ReadOnlySpan<double> mean,
        ref Vector<double> paysNew,
        ref Vector<double> paysMean)
    {
        var distance = Vector<double>.Zero;
        for (var j = 0; j < mean.Length; j += Lanes.Count)
        {
            Vector<double> price = new(prices[j..]), now = new(reply[j..]), before = new(mean[j..]);
            paysNew += price * now;
            paysMean += price * before;
            distance += (now - before) * (now - before);
        }

        return Vector.Sum(distance);
    }
}
