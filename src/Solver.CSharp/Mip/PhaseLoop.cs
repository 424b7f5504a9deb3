using Hybrid.Backends;
using Hybrid.Phases;
using Hybrid.Runs;
using Microsoft.FSharp.Core;

namespace Hybrid.Mip;

/// <summary>Solves what a phase asks for until it ends, and tells the run of every plan and bound on the way.</summary>
internal sealed class PhaseLoop(Run run, Formulation formulation, SolveOptions options, Watchdog watchdog) : IDisposable
{
    // The solver's bound is only as exact as its arithmetic.
    private const double BoundMargin = 1e-8;

    private readonly SubproblemSolver _solver = new(formulation, options, run.Bound, watchdog);
    private bool _warned;

    /// <summary>Hears of each phase that ends without a plan.</summary>
    public Action<Failure>? Failed { get; init; }

    /// <summary>Hears of each subproblem.</summary>
    public Action<Subproblem, Outcome>? Trace { get; init; }

    public void Follow(Step step)
    {
        while (true)
        {
            switch (step)
            {
                case Step.Solve solve when !watchdog.Stopping.IsCancellationRequested && !run.ShouldStop:
                    step = solve.resume.Invoke(Solve(solve.subproblem));
                    break;
                case Step.Handover handover:
                    End(handover.ended);
                    step = handover.next;
                    break;
                case Step.Finished finished:
                    End(finished.result);
                    return;
                default:
                    return;
            }
        }
    }

    public void Dispose() => _solver.Dispose();

    // A user's phase may end with a plan that it made by itself, even of another instance.
    private void End(FSharpResult<Plan, Failure> result) => watchdog.Publish(() =>
    {
        if (result.IsError)
        {
            Failed?.Invoke(result.ErrorValue);
        }
        else if (result.ResultValue is var plan && plan != run.Best && plan.Instance == run.Instance
            && formulation.Costed(plan, plan.OwnValues) is var costed && formulation.Allows(costed))
        {
            run.Offer(costed, "own phase");
        }
    });

    private Outcome Solve(Subproblem subproblem)
    {
        watchdog.Publish(() => run.Rounds = Math.Max(run.Rounds, subproblem.Round));
        var outcome = _solver.Solve(subproblem, solved => watchdog.Publish(() => Report(subproblem, solved)));
        watchdog.Publish(() => Trace?.Invoke(subproblem, outcome));
        return outcome;
    }

    private void Report(Subproblem subproblem, Solved solved)
    {
        if (solved.Plan is { } plan)
        {
            run.Offer(plan, subproblem.Phase);
            if (subproblem.Phase == RelaxAndFix.Name)
            {
                run.RelaxAndFixCost = Math.Min(run.RelaxAndFixCost ?? plan.TotalCost, plan.TotalCost);
            }
        }

        var (_, trusted, noise) = _solver.Whole.Model.Conditioning;
        var bound = (solved.Bound * (1 - BoundMargin)) - noise;

        // A bound above a known plan shows that the solver's arithmetic failed.
        var credible = double.IsFinite(bound) && bound <= (run.Best?.TotalCost ?? double.MaxValue) * (1 + 1e-6);
        var proves = _solver.Whole.Proves(subproblem);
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
