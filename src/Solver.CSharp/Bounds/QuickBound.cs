using Hybrid.Runs;

namespace Hybrid.Bounds;

/// <summary>A first bound for the methods that run none beside them.</summary>
internal static class QuickBound
{
    private const double ShareOfTime = 0.05;
    private const int EnoughSteps = 500;

    /// <summary>Raises a <see cref="NetworkBound"/> for a few hundred steps, or until it has had its share of the time.</summary>
    public static void Prove(Run run)
    {
        var (bound, until) = (run.NetworkBound, run.Elapsed + (run.Remaining * ShareOfTime));
        bool ShouldStop() => run.ShouldStop || run.Elapsed > until || bound.Steps > EnoughSteps;
        while (!(bound.Settled || ShouldStop()))
        {
            bound.Advance(run.Best?.Cost ?? double.PositiveInfinity, ShouldStop);
        }

        run.Prove(bound.Value, "bound");
    }
}
