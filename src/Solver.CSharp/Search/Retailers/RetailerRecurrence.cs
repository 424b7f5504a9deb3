using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hybrid.Search;

/// <summary>
/// The Wagner-Whitin recurrence for a block of retailers at once. The warehouse and the plant enter only as a
/// surcharge on each unit that a retailer holds at the end of each period.
/// </summary>
internal sealed class RetailerRecurrence(int periods)
{
    private readonly Vector<float>[] _carried = new Vector<float>[periods];

    public float[] Surcharge { get; } = new float[periods];

    /// <summary>The least cost from each period on, starting it with an empty shelf.</summary>
    public Vector<float>[] CostToGo { get; } = new Vector<float>[periods + 1];

    /// <summary>The period in which the shelf is next empty, on that cheapest course.</summary>
    public Vector<float>[] Next { get; } = new Vector<float>[periods];

    /// <summary>
    /// Fills <see cref="CostToGo"/> from <paramref name="to"/> - 1 down to <paramref name="from"/>. No order lasts past
    /// <paramref name="horizon"/>, and the caller has set the costs from <paramref name="to"/> up to there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<RetailerBlocks.Cell> cells, int from, int to, int horizon)
    {
        cells = cells[..horizon];
        var costToGo = CostToGo.AsSpan(1, horizon);
        var surcharge = Surcharge.AsSpan(0, horizon);
        for (var t = to - 1; t >= from; t--)
        {
            ref readonly var start = ref cells[t];
            var (cost, end) = (start.Setup, new Vector<float>(t + 1));
            var best = costToGo[t] + Vector.AndNot(cost, Vector.Equals<float>(start.Demand, default));
            var (next, carried, bestCarried) = (end, Vector<float>.Zero, Vector<float>.Zero);
            var unit = start.Rate + new Vector<float>(surcharge[t]);
            var alive = Vector.LessThan<float>(end, start.Reach);
            for (var k = t + 1; (uint)k < (uint)cells.Length; k++)
            {
                // Once a fresh order is cheaper than carrying one period's demand, it is for all later demand too.
                ref readonly var cell = ref cells[k];
                var holding = cell.Demand * unit;
                alive &= Vector.LessThanOrEqual<float>(holding, cell.Setup) & Vector.LessThan<float>(end, start.Reach);
                if (Vector.AsVectorInt32(alive) == Vector<int>.Zero)
                {
                    break;
                }

                (cost, carried, end) = (cost + holding, carried + cell.Demand, end + Vector<float>.One);
                var total = cost + costToGo[k];
                var better = alive & Vector.LessThan<float>(total, best);
                best = Vector.ConditionalSelect(better, total, best);
                next = Vector.ConditionalSelect(better, end, next);
                bestCarried = Vector.ConditionalSelect(better, carried, bestCarried);
                unit += cell.Rate + new Vector<float>(surcharge[k]);
            }

            (CostToGo[t], Next[t], _carried[t]) = (best, next, bestCarried);
        }
    }

    /// <summary>Adds each lane's stock on its cheapest course from <paramref name="from"/> to <paramref name="stock"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddStock(ReadOnlySpan<RetailerBlocks.Cell> cells, int from, int to, Span<Vector<float>> stock)
    {
        var (now, empty, held) = (new Vector<float>(from), new Vector<float>(from), Vector<float>.Zero);
        for (var t = from; t < to; t++)
        {
            var orders = Vector.Equals<float>(empty, now);
            held = Vector.ConditionalSelect(orders, _carried[t], held - cells[t].Demand);
            empty = Vector.ConditionalSelect(orders, Next[t], empty);
            now += Vector<float>.One;
            stock[t] += Vector.AndNot(held, Vector.Equals<float>(empty, now));
        }
    }
}
