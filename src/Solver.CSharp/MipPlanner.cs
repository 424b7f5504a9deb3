using Hybrid.Backends;
using Hybrid.Mip;
using Hybrid.Phases;
using Hybrid.Runs;
using Hybrid.Starts;

namespace Hybrid;

/// <summary>Finds plans for a formulation, which may hold rows, variables and costs of your own, with our phases or yours.</summary>
public static class MipPlanner
{
    /// <summary>Finds the best plan that it can among those that keep the formulation's rows, with a bound on them.</summary>
    /// <param name="formulation">What to plan. It takes the place of the options' formulation and strengthening.</param>
    /// <param name="options">
    /// How to solve; null for the defaults. <see cref="Method.Auto"/> repairs and improves the plan of the fast search.
    /// </param>
    /// <param name="progress">Called at each improvement, on any thread.</param>
    /// <param name="cancellation">Ends the run early, with the best plan so far.</param>
    /// <exception cref="ArgumentException">The options cannot work, or do not fit the instance.</exception>
    public static SolveResult Solve(
        Formulation formulation,
        SolveOptions? options = null,
        Action<Improvement>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= SolveOptions.Default;
        Action<Run, Formulation, Plan?> improve = options.Method == Method.Auto
            ? OwnRowsSearch.Solve
            : (run, own, _) => MipPhases.Solve(run, own, options.Mip.PhaseOf(options.Method));
        return Plan(formulation, options, progress, improve, cancellation);
    }

    /// <summary>Runs a phase from a first plan, with the clock, the checker and the bounds of every run.</summary>
    /// <param name="formulation">What to plan.</param>
    /// <param name="phase">What to solve; it takes the place of the options' method.</param>
    /// <param name="options">The limits, the start and the solver; null for the defaults.</param>
    /// <param name="trace">Called after each subproblem, on any thread.</param>
    /// <param name="progress">Called at each improvement, on any thread.</param>
    /// <param name="cancellation">Ends the run early, with the best plan so far.</param>
    /// <exception cref="ArgumentException">The options cannot work, or they or a fixing do not fit the instance.</exception>
    public static SolveResult Run(
        Formulation formulation,
        Phase phase,
        SolveOptions? options = null,
        Action<Subproblem, Outcome>? trace = null,
        Action<Improvement>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(phase);
        options = (options ?? SolveOptions.Default) with { Method = Method.Rffo };
        return Plan(formulation, options, progress, (run, own, _) => MipPhases.Solve(run, own, phase, trace), cancellation);
    }

    /// <summary>Solves one subproblem within its budget, for stepping through a phase by hand.</summary>
    /// <param name="formulation">What the subproblem fixes and relaxes.</param>
    /// <param name="subproblem">What to solve.</param>
    /// <param name="options">The solver, the gap, the seed and the threads; null for the defaults.</param>
    /// <exception cref="ArgumentException">The options cannot work, or a fixing does not fit the instance.</exception>
    public static Outcome SolveSubproblem(Formulation formulation, Subproblem subproblem, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(formulation);
        ArgumentNullException.ThrowIfNull(subproblem);
        options ??= SolveOptions.Default;
        options.Mip.Validate();
        Backend.Require(options.Mip.Solver);
        var outcome = Outcome.Create(Answer.TimedOut, subproblem.Budget);
        Watchdog.Run(subproblem.Budget, () => false, watchdog =>
        {
            using var solver = new SubproblemSolver(formulation, options, 0, watchdog);
            var found = solver.Solve(subproblem, _ => { });
            watchdog.Publish(() => outcome = found);
        });
        return outcome;
    }

    private static SolveResult Plan(
        Formulation formulation,
        SolveOptions options,
        Action<Improvement>? progress,
        Action<Run, Formulation, Plan?> improve,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(formulation);
        Plan? first = null;
        return Planner.Solve(
            formulation.Instance,
            options,
            progress,
            run => first = Begin(run, formulation.WithInstance(run.Instance)),
            run => improve(run, formulation.WithInstance(run.Instance), first?.Instance == run.Instance ? first : null),
            cancellation,
            formulation);
    }

    // The first plan knows nothing of the rows, so it is found in a run of its own.
    private static Plan? Begin(Run run, Formulation formulation)
    {
        var plain = new Run(run.Instance, run.Options, null, run.Cancellation);
        FirstPlan.Find(plain);
        var found = plain.Result();
        run.Infeasibility = plain.Infeasibility;
        if (found.Plan is { } plan && formulation.Costed(plan, []) is var costed && formulation.Allows(costed))
        {
            found.Notes.ToList().ForEach(run.Note);
            run.Offer(costed, found.History[^1].Phase);
        }
        else if (found.Plan is not null && run.Options.Start is not null)
        {
            run.Note("The start plan does not fit the formulation's rows, so it was not used as it is.");
        }

        return found.Plan;
    }
}
