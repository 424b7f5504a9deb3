using Hybrid.BestEffort;
using Hybrid.Bounds;
using Hybrid.Mip;
using Hybrid.Runs;
using Hybrid.Starts;

namespace Hybrid;

/// <summary>Finds plans.</summary>
public static class Planner
{
    /// <summary>Finds the best plan that it can within the options' limits, with a proven bound.</summary>
    /// <param name="instance">What to plan.</param>
    /// <param name="options">How to solve; null for the defaults.</param>
    /// <param name="progress">Called at each improvement, on any thread.</param>
    /// <param name="cancellation">Ends the run early, with the best plan so far.</param>
    /// <exception cref="ArgumentException">The options cannot work, or do not fit the instance.</exception>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions? options = null,
        Action<Improvement>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= SolveOptions.Default;
        Action<Run> improve = options.Method == Method.Auto ? Auto.Solve : MipPhases.Solve;
        return Solve(instance, options, progress, FirstPlan.Find, improve, cancellation);
    }

    /// <summary>The steps of every run, around its own ways to find a first plan and to improve it.</summary>
    internal static SolveResult Solve(
        Instance instance,
        SolveOptions options,
        Action<Improvement>? progress,
        Action<Run> begin,
        Action<Run> improve,
        CancellationToken cancellation,
        Formulation? own = null)
    {
        OptionRules.Validate(options, instance);
        var (freeze, steps) = (new Freeze(instance, options), new Steps(begin, improve, own));
        var patience = options.BestEffort ? options.TimeLimit / 2 : TimeSpan.MaxValue;
        var run = new Run(freeze.Frozen, options, progress, cancellation) { Patience = patience };
        freeze.Notes().ForEach(run.Note);
        begin(run);
        if (!run.ShouldStop && run.Instance.IsBasic)
        {
            run.Prove(EchelonBound.Of(run.Instance, () => run.ShouldStop), "echelon bound");
        }
        else if (!run.ShouldStop && options.Method != Method.Auto)
        {
            QuickBound.Prove(run);
        }

        if (!run.ShouldStop)
        {
            improve(run);
        }

        // A phase that is told to give up may still hand in a plan, which then gets the rest of the time.
        if (run.LostPatience && !run.ShouldStop)
        {
            run.Stopped = null;
            improve(run);
        }

        return freeze.Release(run.Best is not null ? run.Result()
            : options.BestEffort ? Outcomes.OfBestEffort(run, steps, freeze, progress)
            : run.Infeasibility is not null ? Outcomes.Explained(run, steps, freeze)
            : run.Result());
    }
}
