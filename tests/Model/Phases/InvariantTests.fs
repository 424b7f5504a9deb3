/// Each invariant of the phases is checked twice: it holds, and it catches a phase that is broken on purpose.
module Hybrid.Tests.Phases.InvariantTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid.Phases
open Hybrid.Tests
open Hybrid.Tests.Scripted

let private withS1 (script: Script) = { script with FixClosed = false }

let private staysFeasible phase script =
    for _, outcome in (drive (withS1 script) (phase (withS1 script))).Calls do
        Expect.isFalse outcome.Answer.IsInfeasible "a subproblem has no solution"

let private fixingsGrow phase script =
    for (before, _), (after, _) in List.pairwise (drive script (phase script)).Calls do
        Expect.all before.Fixed.Fixings (fun kept -> after.Fixed.TryFind kept.Key = Some kept.Value) "a fixing was lost"

let private neverWorsens phase script =
    let trace = drive script (phase script)

    let seen =
        script.Start
        :: List.choose (fun (_, outcome: Outcome) -> outcome.Answer.Plan) trace.Calls

    let result = Expect.wantOk trace.Result "the plan in hand was lost"
    Expect.isLessThanOrEqual result.Cost (List.min [ for plan in seen -> plan.Cost ] + 1e-6) "a better plan was seen"

let private keepsTime phase script =
    let spend (spent: TimeSpan) (subproblem: Subproblem, outcome: Outcome) =
        Expect.isLessThanOrEqual (spent + subproblem.Budget) script.Limit "a budget reaches past the limit"
        spent + outcome.Elapsed

    (drive script (phase script)).Calls |> List.fold spend TimeSpan.Zero |> ignore

let private covers (periods, shape) =
    let covered =
        Horizon.windows periods shape
        |> List.collect (fun (first, stop) -> [ first .. stop - 1 ])

    Expect.equal (List.distinct covered) [ 0 .. periods - 1 ] "periods"

let private horizons = Gen.zip (Gen.choose (1, 40)) windows

// fsharplint:disable-next-line UnneededRecKeyword
let rec private keepLast last step =
    match step, last with
    | Solve(subproblem, resume), _ -> Solve(subproblem, (fun outcome -> keepLast outcome.Answer.Plan (resume outcome)))
    | Finished _, Some plan -> Finished(Ok plan)
    | _ -> step

let private closeAll (s: Subproblem) =
    s.WithFixed(FixingSet(s.Fixed.Fixings |> Map.map (fun _ _ -> false)))

let private forgetOld (s: Subproblem) =
    s.WithFixed(FixingSet(s.Fixed.Fixings |> Map.filter (fun cell _ -> cell.Period >= s.RelaxedFrom - 4)))

let private overspend (s: Subproblem) = s.WithBudget(s.Budget * 1.5)

[<Tests>]
let invariants =
    testList
        "Phase invariants"
        [
            property "S1 keeps every subproblem feasible" 100 scripts (staysFeasible relaxAndFix)
            property "a fixing set only grows in relax-and-fix" 100 scripts (fixingsGrow relaxAndFix)
            property "windows cover the horizon" 200 horizons covers
            property "fix-and-optimize never worsens a plan" 60 scripts (neverWorsens fixAndOptimize)
            property "the hybrid never loses a plan, even if subproblems time out" 60 scripts (neverWorsens hybrid)

            for name, phase in
                [
                    "relax-and-fix", relaxAndFix
                    "fix-and-optimize", fixAndOptimize
                    "the hybrid", hybrid
                ] do
                property $"budgets of {name} never exceed the limit" 50 scripts (keepsTime phase)
        ]

[<Tests>]
let breaks =
    let catches name generator holds =
        test name { Expect.isTrue (Mips.caught generator holds) "the break went unnoticed" }

    testList
        "Phase invariants catch"
        [
            catches "fixings that are flipped" scripts (staysFeasible (relaxAndFix >> tamper closeAll))
            catches "fixings that are forgotten" scripts (fixingsGrow (relaxAndFix >> tamper forgetOld))
            catches "a step beyond the window" horizons (fun (periods, w) ->
                covers (periods, { w with Step = w.Size + 1 }))
            catches "keeping the last plan instead of the best" scripts (neverWorsens (fixAndOptimize >> keepLast None))
            catches "budgets that are too large" scripts (keepsTime (relaxAndFix >> tamper overspend))
        ]
