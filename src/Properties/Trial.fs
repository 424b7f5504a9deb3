namespace Hybrid.Properties

open System
open Hybrid
open Hybrid.Mip
open Hybrid.Phases

/// One run of a phase on a small instance. The subproblems are really solved, but the clock is scripted: each takes a random
/// part of its budget, or times out.
[<Sealed>]
type Trial private (inHand: Plan, limit: TimeSpan, trace: Trace) =
    /// Nothing if the instance has no plan. The same seed gives the same clock.
    static member Run(phase: Phase, instance: Instance, seed: int) : Trial option =
        let random, ample = Random seed, TimeSpan.FromMinutes 1.0
        let timeouts = Array.randomChoiceWith random [| 0.0; 0.0; 0.3 |]
        let limit = TimeSpan.FromSeconds(float (random.Next(1, 600)))

        let solve (subproblem: Subproblem) : Outcome =
            if random.NextDouble() < timeouts then
                Outcome.Create(TimedOut, subproblem.Budget)
            else
                let solved =
                    MipPlanner.SolveSubproblem(
                        Formulation.echelon instance,
                        subproblem.WithBudget ample,
                        SolveOptions(Threads = 1)
                    )

                Outcome.Create(solved.Answer, subproblem.Budget * random.NextDouble())

        // Any gap will do, so this is the first plan, which leaves the phase something to gain.
        Planner
            .Solve(instance, SolveOptions(Method = Method.Mip, GapPercent = 100.0, Threads = 1, TimeLimit = ample))
            .Plan
        |> Option.ofObj
        |> Option.map (fun plan -> Trial(plan, limit, phase.Start(instance, Some plan, limit) |> Step.follow solve))

    /// The plan that the phase was given.
    member _.InHand: Plan = inHand

    /// The time that the phase was given.
    member _.Limit: TimeSpan = limit

    /// What the phase did.
    member _.Trace: Trace = trace
