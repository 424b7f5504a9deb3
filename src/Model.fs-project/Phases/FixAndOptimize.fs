/// Algorithm 2: free one neighbourhood of setups at a time, with the others fixed as in the best plan.
module internal Hybrid.Phases.FixAndOptimize

open System
open Hybrid

[<Literal>]
let Name = "fix-and-optimize"

/// Every setup outside the neighbourhood, as it is in the plan.
let around (plan: Plan) (isFree: Neighbourhood) : FixingSet =
    let isOpen = Cells.isOpen plan.Instance (fun s t -> plan.OrderTable[s][t] > 0.0)

    Cells.between plan.Instance 0 plan.Instance.Periods
    |> List.filter (isFree >> not)
    |> List.map (fun cell -> cell, isOpen cell)
    |> Map.ofList
    |> FixingSet

/// `minRounds` like the first must fit in the time. A neighbourhood that frees everything gets all that is left.
/// A round is idle unless it gains more than the share `trifle` of the cost.
let start (rounds: Rounds) (minRounds: int) (trifle: float) (plan: Plan) (limit: TimeSpan) : Step =
    let opening = rounds plan 0
    let share = limit / (float minRounds * float (max 1 opening.Length))

    let rec round
        (number: int)
        (idle: int)
        (neighbourhoods: Neighbourhood list)
        (before: Plan)
        (left: TimeSpan)
        : Step =
        let rec visit (pending: Neighbourhood list) (best: Plan) (left: TimeSpan) : Step =
            match pending with
            | _ when left <= TimeSpan.Zero || neighbourhoods.IsEmpty -> Finished(Ok best)
            | isFree :: rest ->
                let fixings = around best isFree
                let budget = if fixings.IsEmpty then left else min share left

                let resume (outcome: Outcome) : Step =
                    visit rest (defaultArg (Plans.better (Some best) outcome.Answer.Plan) best) (left - outcome.Elapsed)

                Solve(Subproblem.Create(Name, budget).WithRound(number).WithFixed(fixings).WithStart(Some best), resume)
            | [] ->
                let gained = best.TotalCost < before.TotalCost * (1.0 - trifle)
                let idle = if gained then idle else idle + 1
                round (number + 1) idle (rounds best idle) best left

        visit neighbourhoods before left

    round 1 0 opening plan limit
