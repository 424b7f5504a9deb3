using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>Raises the bound of one relaxation, a few evaluations at a time, by a proximal method with a shrinking step.</summary>
internal sealed class Ascent(Relaxation relaxation, double priceScale)
{
    private static readonly int Inner = (int)Search.Tune.Get("inner", 3), Patience = (int)Search.Tune.Get("patience", 30);
    private static readonly double First = Search.Tune.Get("step", 0.3), Shrink = Search.Tune.Get("shrink", 0.7), Last = Search.Tune.Get("last", 1e-3);

    private double _step = First;
    private double _boundAtCheck = double.NegativeInfinity;

    public Relaxation Relaxation => relaxation;

    public double Bound { get; private set; } = double.NegativeInfinity;

    public int Evaluations { get; private set; }

    public bool Settled => _step < Last;

    /// <summary>The relaxations worth running: they differ in which storage limits they keep.</summary>
    public static Ascent[] For(Network network, bool pooled, double priceScale)
    {
        if (network.Plant.Demand[^1] == 0)
        {
            return [];
        }

        bool[] variants = network.Warehouses.Any(site => site.HasStorageLimit && Relaxation.HasShelfLimits(site)) ? [false, true] : [true];
        return [.. variants.Select(favoursShelves => new Ascent(new Relaxation(network, pooled, favoursShelves), priceScale))];
    }

    /// <param name="evaluations">How many times to solve every retailer.</param>
    /// <param name="target">The cost of the best plan, which no bound can pass.</param>
    /// <param name="shouldStop">Ends the call early.</param>
    public void Advance(int evaluations, double target, Func<bool> shouldStop)
    {
        for (var i = 0; i < evaluations && !Settled && Bound < target && !shouldStop(); i++)
        {
            Bound = Math.Max(Bound, relaxation.Evaluate(_step * priceScale, shouldStop));
            if (++Evaluations % Inner == 0)
            {
                relaxation.Recentre();
            }

            if (Evaluations % Patience == 0)
            {
                _step *= Bound - _boundAtCheck < Search.Tune.Get("prog", 0.02) * (target - Bound) ? Shrink : 1;
                _boundAtCheck = Bound;
            }

            relaxation.Step(_step * priceScale);
        }
    }

    // Such a plant must produce in a third of its periods or more.
    public static bool IsTight(Site plant) =>
        Enumerable.Range(0, plant.Setup.Length).Sum(plant.Capacity) < 3 * plant.Demand[^1];
}
