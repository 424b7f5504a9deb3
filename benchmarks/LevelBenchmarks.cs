using BenchmarkDotNet.Attributes;
using Hybrid.Annealer;
using static Hybrid.Annealer.LevelRecurrence;

namespace Hybrid.Benchmarks;

/// <summary>One reply's recurrence over 12 periods: with a level a period, and with the further levels of a limit on each order.</summary>
public class LevelBenchmarks
{
    private const int Periods = 12;

    private readonly LevelRecurrence _recurrence = new();
    private readonly float[] _costs = new float[MostLevels];
    private double[] _levels = [];
    private float[] _singles = [];
    private (Offer Offer, Shelf Shelf, int Low)[] _periods = [];

    [Params(1, 3)]
    public int LevelsPerPeriod { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var (random, sum) = (new Random(1), 0.0);
        _levels = [0, .. Enumerable.Range(0, Periods * LevelsPerPeriod).Select(_ => sum += random.Next(10, 90) / LevelsPerPeriod)];
        _singles = Array.ConvertAll(_levels, level => (float)level);
        _periods = [.. Enumerable.Range(0, Periods).Select(t => (
            new Offer(70, 0.4f * (t % 4), Offer.Anything, LevelsPerPeriod == 1 ? float.PositiveInfinity : 150),
            new Shelf(_singles[(t + 1) * LevelsPerPeriod], 0.7f, 0, 0, 1e3f, float.PositiveInfinity, 1e3f, 0),
            t * LevelsPerPeriod))];
        if (Math.Abs((Scalar() / Vectors()) - 1) > 1e-5)
        {
            throw new InvalidOperationException("The two versions disagree.");
        }
    }

    /// <summary>The same recurrence over the same pairs of levels, one at a time.</summary>
    [Benchmark(Baseline = true)]
    public float Scalar()
    {
        var levels = _singles;
        var costs = _costs.AsSpan(0, levels.Length);
        costs.Fill(float.PositiveInfinity);
        costs[0] = 0;
        foreach (var (offer, shelf, low) in _periods)
        {
            for (var k = levels.Length - 1; k >= low; k--)
            {
                var best = costs[k];
                for (var j = low; j < k && j <= (low == 0 ? 0 : k); j++)
                {
                    var order = levels[k] - levels[j];
                    if (order >= offer.Least && order <= offer.Most)
                    {
                        best = float.MinNative(best, costs[j] + offer.Setup + (order * offer.Price));
                    }
                }

                var stock = levels[k] - shelf.Empty;
                var held = float.MaxNative(stock, 0);
                costs[k] = best + (held * shelf.Holding) + (float.MaxNative(shelf.Safety - held, 0) * shelf.Below)
                    + (float.MaxNative(held - stock - shelf.Noise, 0) * shelf.Owe) + (float.MaxNative(stock - shelf.Full, 0) * shelf.Over);
            }
        }

        return costs[^1];
    }

    [Benchmark]
    public float Vectors()
    {
        _recurrence.Begin(_levels);
        foreach (ref readonly var period in _periods.AsSpan())
        {
            _recurrence.Raise(period.Offer, period.Low, period.Low == 0 ? 0 : _levels.Length - 1);
            _recurrence.Hold(period.Shelf, period.Low);
        }

        return _recurrence.Costs[^1];
    }
}
