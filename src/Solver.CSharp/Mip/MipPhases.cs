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

    // A round of polishing gets nowhere with more terms than this for each second of its budget.
    private const double PolishedPerSecond = 2e4;

    /// <summary>Whether this machine can run the options' solver. Only the first call takes time.</summary>
    public static bool Available(Run run) => Backend.Available(run.Options.Mip.Solver);

    /// <summary>Runs the options' method, from the run's best plan if it has one. <c>Auto</c> is the hybrid here.</summary>
    public static void Solve(Run run) => Solve(run, run.Options.Mip.Formulate(run.Instance));

    /// <summary>The same on a formulation whose own rows the run's best plan keeps.</summary>
    public static void Solve(Run run, Formulation formulation)
    {
        if (run.Options.Method != Method.Auto)
        {
            Backend.Require(run.Options.Mip.Solver);
        }

        if (formulation.Size > LargestSize)
        {
            run.Note("The instance is too large for the MIP phases, so they were skipped.");
            return;
        }

        var (instance, options) = (run.Instance, run.Options.Mip);
        var building = new RelaxAndFixSettings(new Windows(options.RfWindow, options.RfStep), options.Strategy == FixingStrategy.S2);
        var buildingLimit = options.RfTimeLimit ?? TimeSpan.FromSeconds(Math.Ceiling(run.Options.TimeLimit.TotalSeconds / 10));
        Follow(run, formulation, run.Remaining, (inHand, limit) => run.Options.Method switch
        {
            Method.Mip => Methods.whole(instance, inHand, limit),
            Method.Rf => Methods.build(instance, building, inHand, limit),
            Method.Fo => Methods.improve(instance, Improving(options), inHand, limit),
            _ => Methods.hybrid(instance, building, buildingLimit, Improving(options), inHand, limit),
        }, failure => Explain(run, failure));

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
            Follow(run, formulation, budget, (inHand, limit) => Methods.whole(run.Instance, inHand, limit));
        }
    }

    /// <summary>Fix-and-optimize from the run's best plan, by warehouse and by window, if the budget is enough.</summary>
    public static void Polish(Run run, TimeSpan budget)
    {
        var formulation = run.Options.Mip.Formulate(run.Instance);
        var seconds = Math.Min(budget.TotalSeconds, run.Remaining.TotalSeconds);
        if (run.Best is not null && formulation.Size <= Math.Min(LargestSize, PolishedPerSecond * seconds))
        {
            Follow(run, formulation, budget, (inHand, limit) => FixAndOptimize.polish(Improving(run.Options.Mip), inHand!.Value, limit));
        }
    }

    private static FixAndOptimizeSettings Improving(MipOptions options) =>
        new(new(options.FoWindow, options.FoStep), new(options.FoWindowGrowth, options.FoStepGrowth), options.FoMinRounds);

    private static TimeSpan Reserve(TimeSpan budget) => TimeSpan.FromSeconds(Math.Min(0.1, budget.TotalSeconds / 50));

    private static void Follow(
        Run run,
        Formulation formulation,
        TimeSpan budget,
        Func<FSharpOption<Plan>?, TimeSpan, Step> first,
        Action<Failure>? failed = null)
    {
        budget = budget < run.Remaining ? budget : run.Remaining;
        if (run.ShouldStop || budget <= TimeSpan.Zero)
        {
            return;
        }

        if (Backend.Lack(run.Options.Mip.Solver) is { } cause)
        {
            NoteOnce(run, $"The run did without the MIP phases: {cause}.");
            return;
        }

        Watchdog.Run(budget, () => run.ShouldStop, watchdog =>
        {
            var loop = new PhaseLoop(run, formulation, watchdog);
            loop.Follow(first(OptionModule.OfObj<Plan>(run.Best!), watchdog.Remaining - Reserve(budget)), failed);
        });
    }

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
                $"Relax-and-fix with strategy {run.Options.Mip.Strategy} reached a dead end: the setups that it fixed before period " +
                $"{run.Instance.PeriodLabels[deadEnd.period]} leave no plan. That does not make the instance infeasible.");
        }
        else if (run.Infeasibility is null)
        {
            run.Note(failure.IsNoSolution
                ? "The MIP solver found no plan that keeps all rows of the formulation."
                : "A MIP phase ran out of time before it found a plan.");
        }
    }
}
