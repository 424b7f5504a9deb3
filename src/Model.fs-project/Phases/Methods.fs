/// The whole MIP as a phase, and Algorithm 3, the hybrid.
module internal Hybrid.Phases.Methods

open System
open Hybrid

/// One subproblem with every setup integer.
let whole (instance: Instance) (inHand: Plan option) (limit: TimeSpan) : Step =
    let subproblem =
        {
            Phase = "mip"
            Round = 0
            Fixed = Map.empty
            RelaxedFrom = instance.Periods
            Start = inHand
            Budget = limit
        }

    let resume (outcome: Outcome) : Step =
        Plans.better inHand (Plans.ofAnswer outcome.Answer)
        |> Plans.orElse (
            if outcome.Answer.IsInfeasible then
                NoSolution
            else
                OutOfTime
        )
        |> Finished

    if limit > TimeSpan.Zero then
        Solve(subproblem, resume)
    else
        Finished(Plans.orElse OutOfTime inHand)

/// Fix-and-optimize from the plan in hand. Without one, the time goes to the whole MIP.
let improve (instance: Instance) (settings: FixAndOptimizeSettings) (inHand: Plan option) (limit: TimeSpan) : Step =
    match inHand with
    | Some plan -> FixAndOptimize.start settings plan limit
    | None -> whole instance None limit

/// Runs a phase, and then what `next` makes of the best plan seen and the time that is left.
let private andThen (next: Result<Plan, Failure> -> Plan option -> TimeSpan -> Step) (inHand: Plan option) (limit: TimeSpan) (first: Step) : Step =
    let rec follow (best: Plan option) (left: TimeSpan) (step: Step) : Step =
        match step with
        | Solve(subproblem, resume) ->
            let resumed (outcome: Outcome) : Step =
                follow (Plans.better best (Plans.ofAnswer outcome.Answer)) (left - outcome.Elapsed) (resume outcome)

            Solve(subproblem, resumed)
        | Handover(ended, later) -> Handover(ended, follow best left later)
        | Finished(Error NoSolution) when best.IsNone -> step
        | Finished ended -> next ended best left

    follow inHand limit first

/// Relax-and-fix alone. Without a plan in hand it has half the time, and the whole MIP follows if it finds none.
let build (instance: Instance) (settings: RelaxAndFixSettings) (inHand: Plan option) (limit: TimeSpan) : Step =
    RelaxAndFix.start instance settings (if inHand.IsSome then limit else limit / 2.0)
    |> andThen (fun ended best left -> if best.IsSome then Finished ended else Handover(ended, whole instance None left)) inHand limit

/// Relax-and-fix, then fix-and-optimize in the time that is left, from the best plan seen.
let hybrid
    (instance: Instance)
    (building: RelaxAndFixSettings, buildingLimit: TimeSpan)
    (improving: FixAndOptimizeSettings)
    (inHand: Plan option)
    (limit: TimeSpan)
    : Step =
    RelaxAndFix.start instance building (min buildingLimit limit)
    |> andThen (fun ended best left -> Handover(ended, improve instance improving best left)) inHand limit
