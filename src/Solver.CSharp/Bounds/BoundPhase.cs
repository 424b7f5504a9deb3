using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>Chooses the three-level relaxation that runs before the network's bound, and the work of each in a round.</summary>
internal sealed class BoundPhase(ThreeLevels network, double priceScale)
{
    /// <summary>In retailers times periods cubed, which is the work of one evaluation with shares of the plant's setups.</summary>
    private const double Quick = 2e7;

    // The last steps can prove an optimum, which a pooled plant seldom allows.
    private const double FinestStep = 1e-3;
    private const double FinestPooledStep = 0.08;

    private const long WorkPerRetailerPeriod = 3000;
    private const long LeastWork = 1_000_000;

    private Ascent? _ascent;
    private bool _begun;

    /// <summary>As <see cref="Evaluations"/>, for the <see cref="NetworkBound"/>.</summary>
    public long NetworkWork => Math.Max(LeastWork, WorkPerRetailerPeriod * network.Retailers.Length * network.Periods);

    /// <summary>Somewhat less work than one thread's part of a round. It is a count, not a time, so that runs repeat.</summary>
    public int Evaluations => _ascent?.Relaxation.Pool is null
        ? Math.Max(5, 18_000 / (network.Periods * (network.Periods + 30)))
        : Math.Max(4, 2_400 / (network.Periods + 30));

    /// <summary>The three-level ascent, while it can still rise.</summary>
    public Ascent? Rising()
    {
        var pooled = Math.Pow(network.Periods, 3) * Math.Max(network.Retailers.Length, 100) > Quick;
        if (!_begun && network.Plant.Demand[^1] > 0 && (!pooled || IsTight(network.Plant)))
        {
            _ascent = new Ascent(new Relaxation(network, pooled), priceScale, pooled ? FinestPooledStep : FinestStep);
        }

        _begun = true;
        return _ascent = _ascent is { Settled: false } ? _ascent : null;
    }

    // Such a plant must produce in a third of its periods or more.
    private static bool IsTight(Site plant) => Enumerable.Range(0, plant.Setup.Length).Sum(plant.Capacity) < 3 * plant.Demand[^1];
}
