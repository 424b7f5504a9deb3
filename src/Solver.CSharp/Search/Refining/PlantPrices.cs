using Hybrid.Search.Calendars;

namespace Hybrid.Search.Refining;

/// <summary>What one more unit shipped by the end of each run would cost the plant, under a fixed calendar.</summary>
internal sealed class PlantPrices(int periods)
{
    private readonly double[] _threshold = new double[periods];
    private readonly double[] _slope = new double[periods];
    private readonly (int First, double Slack)[] _pools = new (int, double)[periods];

    public double[] ByRun { get; } = new double[periods];

    /// <summary>Takes over prices by period, which may come from another calendar. None means zeros.</summary>
    public void Load(PlantRuns plant, ReadOnlySpan<float> byPeriod)
    {
        Array.Clear(ByRun);
        for (var t = 0; t < byPeriod.Length; t++)
        {
            ByRun[plant.Before(t)] += byPeriod[t];
        }
    }

    public void Store(PlantRuns plant, Span<float> byPeriod)
    {
        byPeriod.Clear();
        for (var k = 0; k < plant.Count; k++)
        {
            byPeriod[plant.Runs[k].Last] = (float)ByRun[k];
        }
    }

    /// <summary>For each period, the sum of the prices of the runs that end before it.</summary>
    public void Accumulate(PlantRuns plant, Span<double> before)
    {
        for (var t = 0; t < before.Length; t++)
        {
            var run = plant.Before(t) - 1;
            before[t] = run < 0 ? 0 : before[plant.Runs[run].First] + ByRun[run];
        }
    }

    /// <summary>The plant's cheapest production if it were paid these prices, less what its inbound goods would earn.</summary>
    public double PlantValue(ReadOnlySpan<PlantRuns.Run> runs)
    {
        double value = 0, margin = 0;
        for (var k = runs.Length - 1; k >= 0; k--)
        {
            margin += runs[k].Rate - ByRun[k];
            value += (Math.Min(margin, 0) * runs[k].Capacity) - (ByRun[k] * runs[k].Supply);
        }

        return value;
    }

    /// <summary>
    /// Sets the prices that would be right if each run's shipments fell by its slope for each unit of price.
    /// Unused capacity can only grow from run to run, so this is an isotonic regression: pool adjacent violators.
    /// </summary>
    public void Update(ReadOnlySpan<PlantRuns.Run> runs, ReadOnlySpan<double> shipped, ReadOnlySpan<double> slopes)
    {
        var pools = 0;
        for (var k = 0; k < runs.Length; k++)
        {
            _slope[k] = slopes[k];
            _threshold[k] = runs[k].TotalCapacity + runs[k].Supply - shipped[k] - (ByRun[k] * slopes[k]);
            var (first, slack) = (k, Slack(runs, k, k));
            while (pools > 0 && _pools[pools - 1].Slack >= slack)
            {
                first = _pools[--pools].First;
                slack = Slack(runs, first, k);
            }

            _pools[pools++] = (first, slack);
        }

        for (var k = runs.Length - 1; k >= 0; k--)
        {
            pools -= _pools[pools - 1].First > k ? 1 : 0;
            ByRun[k] = Math.Max(0, (Math.Max(0, _pools[pools - 1].Slack) - _threshold[k]) / _slope[k]);
        }
    }

    /// <summary>The unused capacity at which a pool's prices add up to its holding rates, by Newton's method from above.</summary>
    private double Slack(ReadOnlySpan<PlantRuns.Run> runs, int first, int last)
    {
        var rate = 0.0;
        for (var k = first; k <= last; k++)
        {
            rate += runs[k].Rate;
        }

        var slack = runs[first].TotalCapacity;
        for (var step = 0; step <= last - first + 1; step++)
        {
            double sum = 0, gradient = 0;
            for (var k = first; k <= last; k++)
            {
                sum += Math.Max(0, slack - _threshold[k]) / _slope[k];
                gradient += slack > _threshold[k] ? 1 / _slope[k] : 0;
            }

            if (sum <= Math.Max(rate, 0) * (1 + 1e-9))
            {
                break;
            }

            slack -= (sum - Math.Max(rate, 0)) / gradient;
        }

        return slack;
    }
}
