namespace Hybrid.Bounds.Routing;

/// <summary>How one step goes.</summary>
/// <param name="Smoothing">The width of the rounded corners, against a unit's typical cost. Steps are in proportion to it.</param>
/// <param name="Momentum">The part of the last step that is repeated.</param>
internal readonly record struct Pace(float Smoothing, float Momentum)
{
    /// <summary>How fast the mean setups follow. Faster than the momentum fades, they would swing.</summary>
    public float Drift => (float)Tuning.Drift * (1 - Momentum);

    /// <summary>The pace of a step at the root.</summary>
    public static Pace At(int step) => new(
        (float)(Tuning.FirstSmoothing / Math.Pow(1 + (step / Tuning.SmoothingSteps), Tuning.SmoothingPower)),
        (float)Math.Min(Tuning.MostMomentum, step / (step + 3.0)));
}
