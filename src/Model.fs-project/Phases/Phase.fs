namespace Hybrid.Phases

open System
open Hybrid

/// A way to plan by solving subproblems. It is a pure value: see the `Phase` module for ours, and for making your own.
[<Sealed>]
type Phase internal (start: Instance -> Plan option -> TimeSpan -> Step) =
    /// The first step, given the best plan in hand and the time for the whole phase.
    member _.Start(instance: Instance, inHand: Plan option, limit: TimeSpan) : Step = start instance inHand limit

/// The paper's phases, and ways to make and join phases.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Phase =
    /// A phase of your own, from the instance, the best plan in hand and its time to its first step.
    let create (start: Instance -> Plan option -> TimeSpan -> Step) : Phase = Phase start

    /// The whole MIP, in one subproblem.
    let whole: Phase =
        create (fun _ inHand limit ->
            let resume (outcome: Outcome) : Step =
                Plans.better inHand outcome.Answer.Plan
                |> Plans.orElse (
                    if outcome.Answer.IsInfeasible then
                        NoSolution
                    else
                        OutOfTime
                )
                |> Finished

            if limit > TimeSpan.Zero then
                Solve(Subproblem.Create("mip", limit).WithStart inHand, resume)
            else
                Finished(Plans.orElse OutOfTime inHand))

    /// The paper's Algorithm 1. Throws `ArgumentException` if the windows would skip periods.
    let relaxAndFix (windows: Windows) (rule: FixingRule) : Phase =
        Horizon.require windows
        create (fun instance inHand limit -> RelaxAndFix.start windows rule instance inHand limit limit)

    let internal optimizing (trifle: float) (rounds: Rounds) (minRounds: int) : Phase =
        if minRounds < 1 then
            invalidArg (nameof minRounds) "At least 1 round must fit."

        create (fun instance inHand limit ->
            match inHand with
            | Some plan -> FixAndOptimize.start rounds minRounds trifle plan limit
            | None -> whole.Start(instance, None, limit))

    /// The paper's Algorithm 2, on any neighbourhoods. Its subproblems are timed so that `minRounds` rounds fit.
    /// Without a plan in hand it is the whole MIP.
    let fixAndOptimize (rounds: Rounds) (minRounds: int) : Phase = optimizing 0.0 rounds minRounds

    /// The phase with only a part of the time that it is given.
    let within (part: TimeSpan -> TimeSpan) (phase: Phase) : Phase =
        create (fun instance inHand limit -> phase.Start(instance, inHand, min limit (part limit)))

    /// Runs a phase, and then the one that `next` chooses for the best plan seen, if any, in the time that is left.
    let internal followedBy (next: Plan option -> Phase option) (first: Phase) : Phase =
        create (fun instance inHand limit ->
            let rec follow (best: Plan option) (left: TimeSpan) (step: Step) : Step =
                match step with
                | Solve(subproblem, resume) ->
                    Solve(
                        subproblem,
                        (fun outcome ->
                            follow (Plans.better best outcome.Answer.Plan) (left - outcome.Elapsed) (resume outcome))
                    )
                | Handover(ended, later) -> Handover(ended, follow best left later)
                | Finished(Error NoSolution) when best.IsNone -> step
                | Finished ended ->
                    let best = Plans.better best (Result.toOption ended)

                    match next best with
                    | Some phase -> Handover(ended, phase.Start(instance, best, left))
                    | None -> step

            follow inHand limit (first.Start(instance, inHand, limit)))

    /// The second phase follows the first, from the best plan seen and in the time that is left. The paper's Algorithm 3 is
    /// `relaxAndFix … |> within … |> andThen (fixAndOptimize …)`.
    let andThen (second: Phase) (first: Phase) : Phase = followedBy (fun _ -> Some second) first

    /// Without a plan in hand the phase has half the time, and the whole MIP follows if it finds none.
    let internal orWhole (phase: Phase) : Phase =
        create (fun instance inHand limit ->
            let guarded =
                within (fun time -> time / 2.0) phase
                |> followedBy (fun best -> if best.IsSome then None else Some whole)

            (if inHand.IsSome then phase else guarded).Start(instance, inHand, limit))
