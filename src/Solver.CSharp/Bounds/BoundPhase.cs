using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>Chooses which relaxations run, and how much of each goes into a round of the search.</summary>
internal sealed class BoundPhase
{
    // In retailers times periods cubed, which is the work of one evaluation with shares of the plant's setups.
    private const double Quick = 2e7;
    private const double Affordable = 1e9;

    private readonly ThreeLevels _network;
    private readonly double _priceScale;
    private readonly Queue<bool> _pooledStages = [];
    private Ascent[] _ascents = [];

    public BoundPhase(ThreeLevels network, double priceScale)
    {
        (_network, _priceScale) = (network, priceScale);
        var work = Math.Pow(network.Periods, 3) * Math.Max(network.Retailers.Length, 100);
        if (work > Affordable || (work > Quick && IsTight(network.Plant)))
        {
            _pooledStages.Enqueue(true);
        }

        if (work <= Affordable)
        {
            _pooledStages.Enqueue(false);
        }
    }

    /// <summary>The ascents that can still rise. With storage limits at both levels there are two, each keeping one level's.</summary>
    public Ascent[] Rising()
    {
        _ascents = [.. _ascents.Where(ascent => !ascent.Settled)];
        if (_ascents.Length == 0 && _network.Plant.Demand[^1] > 0 && _pooledStages.TryDequeue(out var pooled))
        {
            var both = _network.Warehouses.Any(site => site.HasStorageLimit && Relaxation.HasShelfLimits(site));
            bool[] variants = both ? [false, true] : [true];
            _ascents = [.. variants.Select(favoursShelves => new Ascent(new Relaxation(_network, pooled, favoursShelves), _priceScale))];
        }

        return _ascents;
    }

    /// <summary>Somewhat less work than one thread's part of a round. It is a count, not a time, so that runs repeat.</summary>
    public int Evaluations(Ascent ascent)
    {
        var periods = _network.Periods;
        return ascent.Relaxation.Pool is null ? Math.Max(5, 18_000 / (periods * (periods + 30))) : Math.Max(4, 2_400 / (periods + 30));
    }

    // Such a plant must produce in a third of its periods or more.
    private static bool IsTight(Site plant) => Enumerable.Range(0, plant.Setup.Length).Sum(plant.Capacity) < 3 * plant.Demand[^1];
}
