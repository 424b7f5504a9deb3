using System.Diagnostics;
using Hybrid.Backends;
using Hybrid.Phases;
using Hybrid.Runs;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Hybrid.Mip;

/// <summary>Solves what a phase asks for until it ends, and tells the run of every plan and bound on the way.</summary>
internal sealed class PhaseLoop(Run run, Formulation formulation, Watchdog watchdog)
{
    // The solver's bound is only as exact as its arithmetic.
    private const double BoundMargin = 1e-8;

    private readonly SubproblemSolver _solver = new(formulation, run.Options, run.Bound, watchdog);
    private bool _warned;

    /// <summary>Runs the steps. <paramref name="failed"/> hears of each phase that ends without a plan.</summary>
    public void Follow(Step step, Action<Failure>? failed)
    {
        while (true)
        {
            switch (step)
            {
                case Step.Solve solve when !watchdog.Stopping.IsCancellationRequested && !run.ShouldStop:
                    step = solve.resume.Invoke(Solve(solve.subproblem));
                    break;
                case Step.Handover handover:
                    End(handover.ended, failed);
                    step = handover.next;
                    break;
                case Step.Finished finished:
                    End(finished.result, failed);
                    return;
                default:
                    return;
            }
        }
    }

    private void End(FSharpResult<Plan, Failure> result, Action<Failure>? failed)
    {
        if (result.IsError)
        {
            watchdog.Publish(() => failed?.Invoke(result.ErrorValue));
        }
    }

    private Outcome Solve(Subproblem subproblem)
    {
        var started = Stopwatch.GetTimestamp();
        watchdog.Publish(() => run.Rounds = Math.Max(run.Rounds, subproblem.Round));
        var solved = _solver.Solve(subproblem);
        watchdog.Publish(() => Report(subproblem, solved));
        var answer = solved.Setups is { } setups ? Answer.NewFound(SetModule.OfSeq(setups), OptionModule.OfObj<Plan>(solved.Plan!))
            : solved.Stop == MipStop.Infeasible ? Answer.Infeasible
            : Answer.TimedOut;
        return new Outcome(answer, Stopwatch.GetElapsedTime(started));
    }

    private void Report(Subproblem subproblem, Solved solved)
    {
        if (solved.Plan is { } plan)
        {
            run.Offer(plan, subproblem.Phase);
            if (subproblem.Phase == RelaxAndFix.Name)
            {
                run.RelaxAndFixCost = Math.Min(run.RelaxAndFixCost ?? plan.Cost, plan.Cost);
            }
        }

        var (_, trusted, noise) = _solver.Conditioning;
        var bound = (solved.Bound * (1 - BoundMargin)) - noise;

        // A bound above a known plan shows that the solver's arithmetic failed.
        var credible = double.IsFinite(bound) && bound <= (run.Best?.Cost ?? double.MaxValue) * (1 + 1e-6);
        var proves = trusted && subproblem.Fixed.IsEmpty && formulation.Written.KeepsOptimum;
        if (proves && credible)
        {
            run.Prove(bound, subproblem.Phase);
        }
        else if (proves && solved.Stop == MipStop.Infeasible && run.Best is null && formulation.Own.Rows.IsEmpty)
        {
            // The planner works out the causes.
            run.Infeasibility = [];
        }

        if (!_warned && (solved.Stop == MipStop.Failed || !trusted))
        {
            _warned = true;
            run.Note(trusted
                ? "The MIP solver gave up on a subproblem; numbers of very different sizes can cause that."
                : "The quantities differ too much in size for the MIP solver's bounds to count as proof.");
        }
    }
}
