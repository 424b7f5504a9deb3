using Hybrid.Backends;
using Hybrid.Phases;
using Hybrid.Runs;
using Microsoft.FSharp.Core;

namespace Hybrid.Mip;

/// <summary>The methods that solve MIPs. Each returns in time, whatever the solver does.</summary>
internal static class MipPhases
{
    // In terms of the model. SCIP takes several hundred bytes for each, and gets nowhere with more.
    private const double LargestSize = 5e6;

    // Up to this size the standard formulation's weak bound may be made up for by quick branching.
    private const double SmallSize = 5e4;

    // If a model with narrow big-Ms does not end in this share of the time, the proven one would not either.
    private const double NarrowShare = 0.8;

    /// <summary>Whether this machine can run the options' solver. Only the first call takes time.</summary>
    public static bool Available(Run run) => Backend.Available(run.Options.Mip.Solver);

    /// <summary>Runs the options' method, from the run's best plan if it has one. <c>Auto</c> is the hybrid here.</summary>
    public static void Solve(Run run) => Solve(run, run.Options.Mip.Formulate(run.Instance), run.Options.Mip.PhaseOf(run.Options.Method));

    /// <summary>Runs a phase for all the time left, on a formulation whose own rows the run's best plan keeps.</summary>
    public static void Solve(Run run, Formulation formulation, Phase phase, Action<Subproblem, Outcome>? trace = null)
    {
        if (formulation.Size > LargestSize)
        {
            run.Note("The instance is too large for the MIP phases, so they were skipped.");
            return;
        }

        // Where a plan is hard to come by, the small model of the two finds one sooner than any phase on the tight one.
        if (run.Best is null && phase != PhaseModule.whole && trace is null && SuitsTwoModels(run, formulation))
        {
            Follow(run, formulation, run.Remaining / 2, PhaseModule.whole, anyGap: true);
        }

        Follow(run, formulation, run.Remaining, phase, failure => Explain(run, failure), trace);

        // The solver is stopped a moment early, to leave time for reading its solution.
        if (run.Remaining <= 2 * Reserve(run.Options.TimeLimit))
        {
            run.Stopped ??= StopReason.TimeLimit;
        }
    }

    /// <summary>The whole MIP, from the run's best plan.</summary>
    public static void Exact(Run run, TimeSpan budget)
    {
        var formulation = run.Options.Mip.Formulate(run.Instance);
        if (formulation.Size <= LargestSize)
        {
            Follow(run, formulation, budget, PhaseModule.whole);
        }
    }

    private static TimeSpan Reserve(TimeSpan budget) => TimeSpan.FromSeconds(Math.Min(0.1, budget.TotalSeconds / 50));

    private static void Follow(
        Run run,
        Formulation formulation,
        TimeSpan budget,
        Phase phase,
        Action<Failure>? failed = null,
        Action<Subproblem, Outcome>? trace = null,
        bool anyGap = false)
    {
        if (run.ShouldStop || budget <= TimeSpan.Zero)
        {
            return;
        }

        if (Backend.Lack(run.Options.Mip.Solver) is { } cause)
        {
            NoteOnce(run, $"The run did without the MIP phases: {cause}.");
            return;
        }

        budget = budget < run.Remaining ? budget : run.Remaining;
        var options = anyGap ? run.Options with { GapPercent = 100 } : run.Options;
        var (end, whole) = (run.Remaining - budget, phase == PhaseModule.whole && trace is null);
        var narrow = whole && formulation.Size <= SmallSize ? formulation.Narrowed() : null;
        if (!whole || !SuitsTwoModels(run, formulation))
        {
            TryNarrow(narrow, options);
            Loop(formulation, options, run.Remaining - end, () => false, failed);
            return;
        }

        // Which of a tight model and a small one ends first cannot be told beforehand.
        using var ended = new CancellationTokenSource();
        var helper = Task.Factory.StartNew(
            () => Loop(formulation.AsStandard(), Alone(Backend.Highs), budget, () => ended.IsCancellationRequested, null),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            TryNarrow(narrow?.AsStandard(), Alone(Backend.Highs));
            Loop(formulation, Alone(Backend.Scip), run.Remaining - end, () => false, failed);
        }
        finally
        {
            ended.Cancel();
            helper.GetAwaiter().GetResult();
        }

        SolveOptions Alone(string solver) => options with { Mip = options.Mip with { Solver = solver } };

        void TryNarrow(Formulation? model, SolveOptions settings)
        {
            if (model is not null)
            {
                Loop(model, settings, budget * NarrowShare, () => false, null);
            }
        }

        void Loop(Formulation model, SolveOptions settings, TimeSpan time, Func<bool> stop, Action<Failure>? told)
        {
            if (!run.ShouldStop)
            {
                Watchdog.Run(time, () => run.ShouldStop || stop(), watchdog =>
                {
                    using var loop = new PhaseLoop(run, model, settings, watchdog) { Failed = told, Trace = trace };
                    loop.Follow(phase.Start(run.Instance, OptionModule.OfObj<Plan>(run.Best!), watchdog.Remaining - Reserve(time)));
                });
            }
        }
    }

    private static bool SuitsTwoModels(Run run, Formulation formulation) =>
        !run.Instance.IsBasic && formulation.Size <= SmallSize && Backend.RunsBoth(run.Options.Mip.Solver, run.Options.Threads);

    private static void NoteOnce(Run run, string sentence)
    {
        if (!run.Result().Notes.Contains(sentence))
        {
            run.Note(sentence);
        }
    }

    private static void Explain(Run run, Failure failure)
    {
        if (failure is Failure.DeadEnd deadEnd)
        {
            run.Stopped = StopReason.DeadEnd;
            run.Note(
                "Relax-and-fix reached a dead end: the setups that it fixed before period " +
                $"{run.Instance.PeriodLabels[deadEnd.period]} leave no plan. That does not make the instance infeasible.");
        }
        else if (run.Infeasibility is null && run.Best is null)
        {
            NoteOnce(run, failure.IsNoSolution
                ? "The MIP solver found no plan that keeps all rows of the formulation."
                : "A MIP phase ran out of time before it found a plan.");
        }
    }
}
