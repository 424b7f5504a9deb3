using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hybrid.Annealer;

/// <summary>
/// The least cost at which one stock point reaches each of some levels of cumulative supply, a level to each lane of a vector.
/// Each offer is a stage, and each period ends with the cost of the stock. Any rule on one order or one period's stock fits in.
/// </summary>
internal sealed class LevelRecurrence
{
    public const int MostLevels = 96;
    public const int MostStages = 160;

    private const float Never = float.PositiveInfinity;
    private static readonly int Lanes = Vector<float>.Count;

    private readonly float[] _levels = new float[MostLevels];
    private readonly float[] _costs = new float[MostLevels * (MostStages + 1)];
    private readonly (Offer Offer, int Low, int High)[] _stages = new (Offer, int, int)[MostStages];
    private int _width;
    private int _count;

    public int Stages { get; private set; }

    /// <summary>The cost of each level after the last stage.</summary>
    public ReadOnlySpan<float> Costs => _costs.AsSpan(Stages * _width, _count);

    /// <summary>Starts at the first of these levels, which must rise.</summary>
    public void Begin(ReadOnlySpan<double> levels)
    {
        (_count, _width, Stages) = (levels.Length, (levels.Length + Lanes - 1) / Lanes * Lanes, 0);
        for (var k = 0; k < _width; k++)
        {
            (_levels[k], _costs[k]) = ((float)levels[Math.Min(k, _count - 1)], Never);
        }

        _costs[0] = 0;
    }

    /// <summary>Lets each level from <paramref name="low"/> to <paramref name="high"/> be raised by taking the offer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(in Offer offer, int low, int high)
    {
        var before = _costs.AsSpan(Stages * _width, _width);
        _stages[Stages++] = (offer, low, high);
        var after = MemoryMarshal.Cast<float, Vector<float>>(_costs.AsSpan(Stages * _width, _width));
        var levels = _levels.AsSpan(0, _width);
        var plain = offer.Multiple == 0 && offer.Room == Never;
        Vector<float> never = new(Never), least = new(offer.Least), most = new(offer.Most), price = new(offer.Price);
        for (var block = low / Lanes; block < after.Length; block++)
        {
            var (to, best) = (new Vector<float>(levels[(block * Lanes)..]), never);
            var last = Math.Min(high, (block * Lanes) + Lanes - 2);
            for (var j = low; j <= last; j++)
            {
                var order = to - new Vector<float>(levels[j]);
                var cost = (order * price) + new Vector<float>(before[j]);
                var fits = Vector.GreaterThanOrEqual<float>(order, least) & Vector.LessThanOrEqual<float>(order, most);
                if (!plain)
                {
                    var over = Vector.MaxNative(order - new Vector<float>(offer.Room), default);
                    var lots = order * offer.PerMultiple;
                    cost += over * (new Vector<float>(offer.OverPrice) + (over * offer.OverSlope));
                    fits &= Vector.LessThanOrEqual<float>(Vector.Abs(lots - Vector.Round(lots)), new Vector<float>(Offer.LotNoise));
                }

                best = Vector.MinNative(best, Vector.ConditionalSelect(fits, cost, never));
            }

            after[block] = Vector.MinNative(new Vector<float>(before[(block * Lanes)..]), best + new Vector<float>(offer.Setup));
        }

        after[..(low / Lanes)].Fill(never);
    }

    /// <summary>Adds the cost of the stock that each level leaves at the end of a period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hold(in Shelf shelf, int low)
    {
        var costs = MemoryMarshal.Cast<float, Vector<float>>(_costs.AsSpan(Stages * _width, _width));
        var levels = MemoryMarshal.Cast<float, Vector<float>>(_levels.AsSpan(0, _width));
        for (var block = low / Lanes; block < costs.Length; block++)
        {
            var stock = levels[block] - new Vector<float>(shelf.Empty);
            var held = Vector.MaxNative(stock, default);
            costs[block] += (held * shelf.Holding)
                + (Vector.MaxNative(new Vector<float>(shelf.Safety) - held, default) * shelf.Below)
                + (Vector.MaxNative(held - stock - new Vector<float>(shelf.Noise), default) * shelf.Owe)
                + (Vector.MaxNative(stock - new Vector<float>(shelf.Full), default) * shelf.Over);
        }
    }

    /// <summary>The level from which the cheapest way leads to <paramref name="level"/> in a stage.</summary>
    public int Back(int stage, int level)
    {
        ref readonly var step = ref _stages[stage];
        var before = _costs.AsSpan(stage * _width, _width);
        var (from, best) = (level, before[level]);
        for (int j = step.Low, last = Math.Min(step.High, level - 1); j <= last; j++)
        {
            if (before[j] + step.Offer.Cost(_levels[level] - _levels[j]) is var cost && cost < best)
            {
                (from, best) = (j, cost);
            }
        }

        return from;
    }

    /// <summary>A way to get goods in one period. Past <paramref name="Room"/>, a shared limit makes each unit dearer.</summary>
    internal readonly record struct Offer(
        float Setup, float Price, float Least, float Most, float Multiple = 0, float Room = Never, float OverPrice = 0, float OverSlope = 0)
    {
        public const float LotNoise = 1e-3f;

        /// <summary>A least order that rules out only an order of nothing.</summary>
        public const float Anything = 1e-30f;

        public float PerMultiple { get; } = Multiple > 0 ? 1 / Multiple : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Cost(float order)
        {
            var (over, lots) = (float.MaxNative(order - Room, 0), order * PerMultiple);
            return order >= Least && order <= Most && MathF.Abs(lots - MathF.Round(lots)) <= LotNoise
                ? Setup + (order * Price) + (over * (OverPrice + (over * OverSlope)))
                : Never;
        }
    }

    /// <summary>
    /// The cost of stock in one period. The level <paramref name="Empty"/> leaves the least stock allowed, and the safety stock and
    /// the full shelf are counted from there.
    /// </summary>
    internal readonly record struct Shelf(
        float Empty, float Holding, float Safety, float Below, float Owe, float Full, float Over, float Noise);
}
