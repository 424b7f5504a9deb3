namespace Hybrid.Properties

open System
open FsCheck
open FsCheck.FSharp
open Hybrid
open Hybrid.Phases

/// What is wrong with a trial, if anything.
type Invariant = Trial -> string option

/// What the paper's phases keep.
[<RequireQualifiedAccess>]
module Invariants =
    let private fixingsOf (fixings: FixingSet) : (Cell * bool) list =
        [ for cell in fixings.Opened -> cell, true ]
        @ [ for cell in fixings.Closed -> cell, false ]

    /// Every subproblem has a solution. Fix-and-optimize always keeps this; relax-and-fix does unless there are lots or
    /// setup times.
    let staysFeasible: Invariant =
        fun trial ->
            trial.Trace.Calls
            |> List.tryFind (fun (_, outcome) -> outcome.Answer.IsInfeasible)
            |> Option.map (fun (subproblem, _) -> $"A subproblem has no solution: {subproblem.Fixed}")

    /// No fixing is ever dropped or changed, as in relax-and-fix.
    let fixingsGrow: Invariant =
        fun trial ->
            List.pairwise trial.Trace.Calls
            |> List.tryPick (fun ((before, _), (after, _)) ->
                fixingsOf before.Fixed
                |> List.tryFind (fun (cell, isOpen) -> after.Fixed.TryFind cell <> Some isOpen))
            |> Option.map (fun (cell, _) -> $"A fixing was lost: %A{cell}")

    /// No fixing closes a setup that the subproblem's start uses, so the solver can begin with it.
    let startsFit: Invariant =
        fun trial ->
            let uses (plan: Plan) (cell: Cell) : bool =
                let entry = plan.Entry(cell.Facility, cell.Item)

                (if cell.Lane = 0 then
                     entry.Orders
                 else
                     entry.OtherOrders[cell.Lane - 1])
                    .Item
                    cell.Period
                    >
                    0.0

            trial.Trace.Calls
            |> List.tryPick (fun (subproblem, _) ->
                subproblem.Start
                |> Option.bind (fun plan -> List.tryFind (uses plan) subproblem.Fixed.Closed))
            |> Option.map (fun cell -> $"A start orders where a fixing is closed: %A{cell}")

    /// The phase ends with the best plan that it had in hand or saw, as fix-and-optimize and the hybrid do.
    let neverWorsens: Invariant =
        fun trial ->
            let seen =
                trial.InHand
                :: List.choose (fun (_, outcome: Outcome) -> outcome.Answer.Plan) trial.Trace.Calls

            let best = seen |> List.map _.TotalCost |> List.min

            match trial.Trace.Result with
            | Ok plan when plan.TotalCost <= best * (1.0 + 1e-8) -> None
            | Ok plan -> Some $"It ended at {plan.TotalCost} after it had a plan of {best}."
            | Error failure -> Some $"It lost its plan: %A{failure}"

    /// No budget reaches past the phase's limit.
    let keepsTime: Invariant =
        fun trial ->
            let spent =
                trial.Trace.Calls
                |> List.scan (fun total (_, outcome) -> total + outcome.Elapsed) TimeSpan.Zero

            Seq.zip spent trial.Trace.Calls
            |> Seq.tryFind (fun (before, (subproblem, _)) -> before + subproblem.Budget > trial.Limit)
            |> Option.map (fun (before, (subproblem, _)) ->
                $"A budget of {subproblem.Budget} after {before} is past the limit.")

    /// The FsCheck property that a phase keeps the invariants on instances that have a plan. A failing one is shrunk.
    let holdFor (phase: Phase) (instances: Gen<Instance>) (invariants: Invariant list) : Property =
        let smaller (instance: Instance, seed: int) : (Instance * int) seq =
            Shrinkers.instance instance |> Seq.map (fun each -> each, seed)

        Prop.forAll
            (Arb.fromGenShrink (Gen.zip instances (Gen.choose (0, 1_000_000)), smaller))
            (fun (instance, seed) ->
                let trial = Trial.Run(phase, instance, seed)

                let faults =
                    trial
                    |> Option.fold (fun _ run -> invariants |> List.choose (fun check -> check run)) []

                trial.IsSome ==> faults.IsEmpty
                |> Prop.label (String.Join("\n", faults @ Description.ofInstance instance)))
