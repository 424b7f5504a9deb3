using System.Numerics;
using BenchmarkDotNet.Attributes;
using Hybrid.Layout;
using Hybrid.Search;
using Hybrid.Search.Retailers;

namespace Hybrid.Benchmarks;

/// <summary>The recurrence of one warehouse's 160 retailers over 30 periods.</summary>
public class RetailerBenchmarks
{
    private const int Periods = 30;

    private readonly RetailerRecurrence _recurrence = new(Periods);
    private readonly RetailerBlocks _blocks;
    private readonly (float Demand, float Setup, float Rate, int Reach)[][] _retailers;
    private readonly float[] _costToGo = new float[Periods + 1];
    private readonly (int Next, float Carried)[] _course = new (int, float)[Periods];

    public RetailerBenchmarks()
    {
        var warehouse = new ThreeLevels(Samples.Limited(160, 1, Periods)).Warehouses[0];
        _blocks = new RetailerBlocks(warehouse);
        _retailers = [.. warehouse.Customers.Select(site => Enumerable.Range(0, Periods)
            .Select(t => (
                (float)(site.Demand[t + 1] - site.Demand[t]), (float)site.Setup[t], (float)site.Rate(t), site.Reach(t, site.Capacity(t))))
            .ToArray())];
        for (var t = 3; t < Periods; t += 4)
        {
            _recurrence.Surcharge[t] = 1;
        }

        if (Math.Abs((Scalar() / Vectors()) - 1) > 1e-5)
        {
            throw new InvalidOperationException("The two versions disagree.");
        }
    }

    /// <summary>The same recurrence with the same pruning, a retailer at a time.</summary>
    [Benchmark(Baseline = true)]
    public float Scalar()
    {
        var (sum, surcharge, costToGo) = (0f, _recurrence.Surcharge, _costToGo);
        foreach (var cells in _retailers)
        {
            var (laterEnd, laterReach) = (Periods, 0);
            for (var t = Periods - 1; t >= 0; t--)
            {
                var (cost, unit, carried) = (cells[t].Setup, cells[t].Rate + surcharge[t], 0f);
                var (best, next, bestCarried) = (costToGo[t + 1] + (cells[t].Demand > 0 ? cost : 0), t + 1, 0f);
                var limit = cells[t].Reach <= laterReach && unit >= 0 ? Math.Min(laterEnd, cells[t].Reach) : cells[t].Reach;
                for (var k = t + 1; k < limit && cells[k].Demand * unit <= cells[k].Setup; k++)
                {
                    (cost, carried) = (cost + (cells[k].Demand * unit), carried + cells[k].Demand);
                    if (cost + costToGo[k + 1] < best)
                    {
                        (best, next, bestCarried) = (cost + costToGo[k + 1], k + 1, carried);
                    }

                    unit += cells[k].Rate + surcharge[k];
                }

                (costToGo[t], _course[t]) = (best, (next, bestCarried));
                (laterEnd, laterReach) = (cells[t].Demand > 0 ? next : Periods, cells[t].Reach);
            }

            sum += costToGo[0];
        }

        return sum;
    }

    [Benchmark]
    public float Vectors()
    {
        var sum = Vector<float>.Zero;
        for (var block = 0; block < _blocks.Count; block++)
        {
            _recurrence.Solve(_blocks[block], 0, Periods, Periods);
            sum += _recurrence.CostToGo[0];
        }

        return Vector.Sum(sum);
    }
}
