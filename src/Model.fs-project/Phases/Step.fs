namespace Hybrid.Phases

open System
open Hybrid

[<NoEquality; NoComparison>]
type internal SubproblemFields =
    {
        Phase: string
        Round: int
        Fixed: FixingSet
        RelaxedFrom: int
        Start: Plan option
        Budget: TimeSpan
    }

/// The formulation with some setups fixed and some relaxed. Immutable: each `With…` method returns a changed copy.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Subproblem private (fields: SubproblemFields) =
    /// The whole MIP. The phase's name is for the history and the trace.
    static member Create(phase: string, budget: TimeSpan) : Subproblem =
        Subproblem
            {
                Phase = phase
                Round = 0
                Fixed = FixingSet.Empty
                RelaxedFrom = Int32.MaxValue
                Start = None
                Budget = budget
            }

    /// The name of the phase that asks.
    member _.Phase: string = fields.Phase

    /// The round of fix-and-optimize, from 1; 0 in other phases.
    member _.Round: int = fields.Round

    /// The fixing set.
    member _.Fixed: FixingSet = fields.Fixed

    /// Setups and packs may be fractions from this period on; past the horizon, none may.
    member _.RelaxedFrom: int = fields.RelaxedFrom

    /// A plan for the solver to begin with. It is ignored if it breaks a fixing.
    member _.Start: Plan option = fields.Start

    /// The time for the solver.
    member _.Budget: TimeSpan = fields.Budget

    /// A copy in another round.
    member _.WithRound(value: int) : Subproblem =
        Subproblem { fields with Round = value }

    /// A copy with another fixing set.
    member _.WithFixed(value: FixingSet) : Subproblem =
        Subproblem { fields with Fixed = value }

    /// A copy that is relaxed from another period on.
    member _.WithRelaxedFrom(value: int) : Subproblem =
        Subproblem { fields with RelaxedFrom = value }

    /// A copy with another start, or none.
    member _.WithStart(value: Plan option) : Subproblem =
        Subproblem { fields with Start = value }

    /// A copy with another budget.
    member _.WithBudget(value: TimeSpan) : Subproblem =
        Subproblem { fields with Budget = value }

    /// Whether every plan is a solution of it, so that its bound is one on them.
    member internal _.IsRelaxation: bool = fields.Fixed.IsEmpty

    member internal this.Display: string = this.ToString()

    /// One line.
    override _.ToString() : string =
        let round = if fields.Round > 0 then $", round {fields.Round}" else ""

        let relaxed =
            if fields.RelaxedFrom < Int32.MaxValue then
                $", integer before period {fields.RelaxedFrom}"
            else
                ""

        $"{fields.Phase}{round}: {fields.Fixed.Summary}{relaxed}"

/// What a solver made of a subproblem.
[<NoEquality; NoComparison>]
type Answer =
    /// The setups that carry an order in a solution, and a plan on them, with relaxed setups rounded up. There may be no
    /// such plan under setup times, lots or rows of your own.
    | Found of setups: Set<Cell> * plan: Plan option
    /// The subproblem has no solution.
    | Infeasible
    /// The budget ended before a solution was found.
    | TimedOut

    /// The plan, if there is one.
    member this.Plan: Plan option =
        match this with
        | Found(_, plan) -> plan
        | Infeasible
        | TimedOut -> None

/// An answer and the time that it took, which is all that a phase knows of the clock.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Outcome private (answer: Answer, elapsed: TimeSpan) =
    /// For a solver of your own, or a scripted one.
    static member Create(answer: Answer, elapsed: TimeSpan) : Outcome = Outcome(answer, elapsed)

    /// What was found.
    member _.Answer: Answer = answer

    /// The time that this subproblem took.
    member _.Elapsed: TimeSpan = elapsed

    member internal this.Display: string = this.ToString()

    /// One line.
    override _.ToString() : string =
        let found =
            match answer with
            | Found(_, Some plan) -> $"cost {Printing.number plan.TotalCost}"
            | Found(_, None) -> "a solution without a plan"
            | Infeasible -> "infeasible"
            | TimedOut -> "timed out"

        $"{found} in {Printing.number elapsed.TotalSeconds} s"

/// Why a phase ended without a plan.
type Failure =
    /// The fixings made before this period leave no solution. That says nothing of the instance.
    | DeadEnd of period: int
    /// The model has no solution even without fixings.
    | NoSolution
    /// Time ran out first.
    | OutOfTime

/// A phase says what to solve next, and whoever runs it solves that.
[<NoEquality; NoComparison>]
type Step =
    /// Solve this, and pass the outcome to `resume` for the next step.
    | Solve of subproblem: Subproblem * resume: (Outcome -> Step)
    /// One phase has ended, and another follows.
    | Handover of ended: Result<Plan, Failure> * next: Step
    /// The end.
    | Finished of result: Result<Plan, Failure>

/// Every subproblem of a phase with its outcome, and how the phase ended.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Trace internal (calls: (Subproblem * Outcome) list, result: Result<Plan, Failure>) =
    /// In the order in which they were solved.
    member _.Calls: (Subproblem * Outcome) list = calls

    /// The phase's plan, or why it has none.
    member _.Result: Result<Plan, Failure> = result

    member internal this.Display: string = this.ToString()

    /// The result and the first calls.
    override _.ToString() : string =
        let ended =
            match result with
            | Ok plan -> $"cost {Printing.number plan.TotalCost}"
            | Error failure -> $"%A{failure}"

        calls
        |> Seq.map (fun (subproblem, outcome) -> $"{subproblem} -> {outcome}")
        |> Printing.withLines
            $"""{ended} after {Printing.counted calls.Length "subproblem" "subproblems"}"""
            calls.Length

/// Stepping by hand.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Step =
    /// Runs the steps to their end with any solver, real or scripted.
    let follow (solve: Subproblem -> Outcome) (first: Step) : Trace =
        let rec walk (calls: (Subproblem * Outcome) list) (step: Step) : Trace =
            match step with
            | Solve(subproblem, resume) ->
                let outcome = solve subproblem
                walk ((subproblem, outcome) :: calls) (resume outcome)
            | Handover(_, next) -> walk calls next
            | Finished result -> Trace(List.rev calls, result)

        walk [] first

/// A rolling horizon: windows of `Size` periods, each `Step` after the one before.
type Windows =
    {
        /// The periods in a window.
        Size: int
        /// The periods from one window's beginning to the next one's.
        Step: int
    }

module internal Horizon =
    /// The first period of each window, and the period after its last. The last window ends with the horizon.
    let windows (periods: int) (shape: Windows) : (int * int) list =
        Some 0
        |> List.unfold (
            Option.map (fun first ->
                let stop = first + min shape.Size (periods - first)
                (first, stop), (if stop < periods then Some(first + shape.Step) else None))
        )

    let require (shape: Windows) : unit =
        if shape.Step < 1 || shape.Step > shape.Size then
            invalidArg (nameof shape) "The step must be from 1 to the size of the window."

module internal Plans =
    /// The first, unless the second is cheaper by more than rounding.
    let better (first: Plan option) (second: Plan option) : Plan option =
        match first, second with
        | Some kept, Some found when found.TotalCost >= kept.TotalCost * (1.0 - 1e-9) -> first
        | _, None -> first
        | _ -> second

    let orElse (failure: Failure) (plan: Plan option) : Result<Plan, Failure> =
        match plan with
        | Some found -> Ok found
        | None -> Error failure
