using BenchmarkDotNet.Attributes;
using Hybrid.Bounds;
using Hybrid.Search;
using Hybrid.Search.Calendars;
using Hybrid.Search.Refining;
using Hybrid.Search.Sketching;

namespace Hybrid.Benchmarks;

/// <summary>The inner loops on 200 retailers, 20 warehouses and 30 periods.</summary>
public class LoopBenchmarks
{
    private const int Moves = 10_000;

    private readonly SearchModel _model;
    private readonly SketchAnnealer _annealer;
    private readonly Appraiser _appraiser;
    private readonly Relaxation _pooled;
    private readonly Relaxation _routed;
    private readonly CalendarSet _calendars;
    private Rng _rng = new(1);

    public LoopBenchmarks()
    {
        _model = Samples.Model();
        (_annealer, _appraiser) = (new(_model, _ => false, Samples.Never), new(_model, Samples.Never));
        (_pooled, _routed) = (new(_model.ThreeLevels, true), new(_model.ThreeLevels, false));
        var search = new CalendarSearch(_model, 1, 1, Samples.Never);
        while (search.Best is null)
        {
            search.Round([]);
        }

        _annealer.Anneal(_calendars = search.Best.Calendars, new Annealing(new Window(0, 30), 10, 0.05, 1), ref _rng);
    }

    [Benchmark(OperationsPerInvoke = Moves)]
    public void AnnealingMove() =>
        _annealer.Walk(new Window(0, 30), Moves, 0.05 * _model.Scales.Warehouse, true, false, ref _rng);

    [Benchmark]
    public double Appraisal() => _appraiser.Appraise(_calendars, double.PositiveInfinity, null);

    [Benchmark]
    public double BoundWithPooledPlant() => _pooled.Evaluate(1, Samples.Never);

    [Benchmark]
    public double BoundWithPlantShares() => _routed.Evaluate(1, Samples.Never);
}
