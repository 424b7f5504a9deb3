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

/// Relax-and-fix, then fix-and-optimize in the time that is left, from the best plan seen.
let hybrid
    (instance: Instance)
    (building: RelaxAndFixSettings, buildingLimit: TimeSpan)
    (improving: FixAndOptimizeSettings)
    (inHand: Plan option)
    (limit: TimeSpan)
    : Step =
    let rec follow (best: Plan option) (left: TimeSpan) (step: Step) : Step =
        match step with
        | Solve(subproblem, resume) ->
            let resumed (outcome: Outcome) : Step =
                follow (Plans.better best (Plans.ofAnswer outcome.Answer)) (left - outcome.Elapsed) (resume outcome)

            Solve(subproblem, resumed)
        | Handover(ended, next) -> Handover(ended, follow best left next)
        | Finished(Error NoSolution) when best.IsNone -> step
        | Finished ended -> Handover(ended, improve instance improving best left)

    follow inHand limit (RelaxAndFix.start instance building (min buildingLimit limit))
