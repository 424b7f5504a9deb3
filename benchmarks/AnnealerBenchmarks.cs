using BenchmarkDotNet.Attributes;
using Hybrid.Annealer;

namespace Hybrid.Benchmarks;

/// <summary>The same two fresh starts on five levels with 60 shops, one after the other and side by side.</summary>
public class AnnealerBenchmarks
{
    private readonly Worker[] _workers;

    public AnnealerBenchmarks()
    {
        var instance = Generator.Create(60, 6, 26).WithKind(NetworkKind.Deep).Generate(1);
        var graph = new Graph(instance.Network);
        var outline = Outline.Of(instance, graph);
        _workers = [new(graph, outline, Samples.Never), new(graph, outline, Samples.Never)];
    }

    [Benchmark(Baseline = true)]
    public void OneThread()
    {
        Start(0);
        Start(1);
    }

    [Benchmark]
    public void TwoThreads() => Parallel.For(0, 2, Start);

    private void Start(int thread)
    {
        _workers[thread].Seed((ulong)thread);
        _workers[thread].StartAfresh(new Effort(Tuning.FreshSweeps));
    }
}
