using BenchmarkDotNet.Attributes;
using Hybrid.Search;

namespace Hybrid.Benchmarks;

/// <summary>The same number of the search's jobs on one thread and on two. A round has jobs in proportion to the threads.</summary>
public class ThreadBenchmarks
{
    private readonly SearchModel _model = Samples.Model();

    [Benchmark(Baseline = true)]
    public void OneThread()
    {
        Search(1, 1);
        Search(1, 2);
    }

    [Benchmark]
    public void TwoThreads() => Search(2, 1);

    private void Search(int threads, int seed)
    {
        var search = new CalendarSearch(_model, threads, seed, Samples.Never);
        for (var round = 0; round < 30; round++)
        {
            search.Round([]);
        }
    }
}
