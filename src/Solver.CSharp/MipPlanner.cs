using Hybrid.Mip;
using Hybrid.Runs;
using Hybrid.Starts;

namespace Hybrid;

/// <summary>Finds plans for a formulation, which may hold rows of your own.</summary>
public static class MipPlanner
{
    /// <summary>Finds the best plan that it can among those that keep the formulation's rows, with a bound on them.</summary>
    /// <param name="formulation">What to plan. It takes the place of the options' formulation and strengthening.</param>
    /// <param name="options">How to solve; null for the defaults. <see cref="Method.Auto"/> is the paper's hybrid here.</param>
    /// <param name="progress">Called at each improvement, on any thread.</param>
    /// <param name="cancellation">Ends the run early, with the best plan so far.</param>
    /// <exception cref="ArgumentException">The options cannot work, or do not fit the instance.</exception>
    public static SolveResult Solve(
        Formulation formulation,
        SolveOptions? options = null,
        Action<Improvement>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(formulation);
        options ??= SolveOptions.Default;
        options = options.Method == Method.Auto ? options with { Method = Method.Rffo } : options;

        // Rows only take plans away, so the bound on the instance still holds.
        return Planner.Solve(
            formulation.Instance,
            options,
            progress,
            run => Begin(run, formulation),
            run => MipPhases.Solve(run, formulation.WithInstance(run.Instance)),
            cancellation,
            formulation);
    }

    // The first plan knows nothing of the rows, so it is found in a run of its own.
    private static void Begin(Run run, Formulation formulation)
    {
        var plain = new Run(run.Instance, run.Options, null, run.Cancellation);
        FirstPlan.Find(plain);
        var found = plain.Result();
        run.Infeasibility = plain.Infeasibility;
        if (found.Plan is { } plan && formulation.Allows(plan))
        {
            found.Notes.ToList().ForEach(run.Note);
            run.Offer(plan, found.History[^1].Phase);
        }
        else if (found.Plan is not null && run.Options.Start is not null)
        {
            run.Note("The start plan does not fit the formulation's rows, so it was not used.");
        }
    }
}
