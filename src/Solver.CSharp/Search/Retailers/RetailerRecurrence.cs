using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hybrid.Search.Retailers;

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
        var surcharge = Surcharge.AsSpan(0, cells.Length);
        var later = CostToGo.AsSpan(1, cells.Length);
        var (following, after) = (CostToGo[to], new Vector<float>(to));
        Vector<float> never = new(float.PositiveInfinity), laterEnd = never, laterReach = default;
        for (var t = to - 1; t >= from; t--, after -= Vector<float>.One)
        {
            ref readonly var start = ref cells[t];
            Vector<float> cost = start.Setup, reach = start.Reach, unit = start.Rate + new Vector<float>(surcharge[t]);
            Vector<float> best = never, end = after, next = after, carried = default, bestCarried = default;

            // An order need not outlast the best one of the next period, if that can reach as far and holding costs something.
            var outlasted = Vector.LessThanOrEqual<float>(reach, laterReach) & Vector.GreaterThanOrEqual<float>(unit, default);
            var limit = Vector.ConditionalSelect(outlasted, laterEnd, never);
            for (var k = t + 1; (uint)k < (uint)cells.Length; k++)
            {
                // Once a fresh order is cheaper than carrying one period's demand, it is for all later demand too.
                ref readonly var cell = ref cells[k];
                var holding = Vector.ConditionalSelect(Vector.LessThan<float>(end, reach), cell.Demand * unit, never);
                var done = Vector.GreaterThan<float>(holding, cell.Setup) | Vector.GreaterThanOrEqual<float>(end, limit);
                if (Vector.AllWhereAllBitsSet(done))
                {
                    break;
                }

                (cost, carried, end) = (cost + holding, carried + cell.Demand, end + Vector<float>.One);
                var total = cost + later[k];
                var better = Vector.LessThan<float>(total, best);
                next = Vector.ConditionalSelect(better, end, next);
                bestCarried = Vector.ConditionalSelect(better, carried, bestCarried);
                best = Vector.MinNative(total, best);
                unit += cell.Rate + new Vector<float>(surcharge[k]);
            }

            // An order for one period comes last: it alone waits for the cost that was just found.
            var idle = Vector.Equals<float>(start.Demand, default);
            var single = following + Vector.AndNot(start.Setup, idle);
            var longer = Vector.LessThan<float>(best, single);
            CostToGo[t] = following = Vector.MinNative(best, single);
            Next[t] = next = Vector.ConditionalSelect(longer, next, after);
            _carried[t] = Vector.ConditionalSelect(longer, bestCarried, default);
            (laterEnd, laterReach) = (Vector.ConditionalSelect(idle, never, next), reach);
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
