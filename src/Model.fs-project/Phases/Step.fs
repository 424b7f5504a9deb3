namespace Hybrid.Phases

open System
open Hybrid

/// The formulation with some setups fixed and some relaxed.
[<NoEquality; NoComparison>]
type internal Subproblem =
    {
        Phase: string
        /// The round of fix-and-optimize, from 1; 0 in other phases.
        Round: int
        /// The fixing set: true is open, false is closed.
        Fixed: Map<Cell, bool>
        /// Setups of earlier periods stay integer.
        RelaxedFrom: int
        Start: Plan option
        Budget: TimeSpan
    }

[<NoEquality; NoComparison>]
type internal Answer =
    /// The setups that a solution uses, and a plan made of it. Rounding relaxed setups up can break a user's rows.
    | Found of setups: Set<Cell> * plan: Plan option
    | Infeasible
    | TimedOut

/// `Elapsed` is the time that this subproblem took.
[<NoEquality; NoComparison>]
type internal Outcome = { Answer: Answer; Elapsed: TimeSpan }

type internal Failure =
    /// The fixings made before this period leave no solution. That says nothing of the instance.
    | DeadEnd of period: int
    /// The model has no solution even without fixings.
    | NoSolution
    | OutOfTime

/// A phase says what to solve next; the shell solves it.
[<NoEquality; NoComparison>]
type internal Step =
    | Solve of subproblem: Subproblem * resume: (Outcome -> Step)
    /// Relax-and-fix has ended, and another phase follows.
    | Handover of ended: Result<Plan, Failure> * next: Step
    | Finished of result: Result<Plan, Failure>

/// A rolling horizon: windows of `Size` periods, each `Step` after the one before.
type internal Windows = { Size: int; Step: int }

module internal Horizon =
    /// The first period of each window, and the period after its last. The last window ends with the horizon.
    let windows (periods: int) (shape: Windows) : (int * int) list =
        Some 0
        |> List.unfold (
            Option.map (fun first ->
                let stop = first + min shape.Size (periods - first)
                (first, stop), (if stop < periods then Some(first + shape.Step) else None))
        )

module internal Plans =
    /// The first, unless the second is cheaper by more than rounding.
    let better (first: Plan option) (second: Plan option) : Plan option =
        match first, second with
        | Some kept, Some found when found.Cost >= kept.Cost * (1.0 - 1e-9) -> first
        | _, None -> first
        | _ -> second

    let ofAnswer (answer: Answer) : Plan option =
        match answer with
        | Found(_, plan) -> plan
        | Infeasible
        | TimedOut -> None

    let orElse (failure: Failure) (plan: Plan option) : Result<Plan, Failure> =
        match plan with
        | Some found -> Ok found
        | None -> Error failure
