module Hybrid.Tests.Phases.ScheduleTests

open System
open Expecto
open Hybrid
open Hybrid.Phases
open Hybrid.Tests

let private instance = Mips.plantAlone 5.0 (List.replicate 9 1.0)

let private plan =
    Checker.Check(instance, [| [| 2.0; 0.0; 1.0; 1.0; 1.0; 1.0; 1.0; 1.0; 1.0 |] |]).Plan

let private setups =
    set
        [
            for t in 0..8 do
                if t <> 1 then
                    Cells.ofSupply instance.Network 0 t
        ]

let private paper = { Size = 5; Step = 3 }

let private improving = Methods.improving paper { Size = 1; Step = 0 } 2
let private minute = TimeSpan.FromMinutes 1.0
let private found = Found(setups, Some plan)

let private answering (answer: Subproblem -> Answer) =
    Step.follow (fun subproblem -> Outcome.Create(answer subproblem, TimeSpan.FromSeconds 1.0))

let private relaxAndFix fixClosed =
    (Methods.building paper fixClosed).Start(instance, None, minute)

let private fixings (trace: Trace) =
    [
        for s, _ in trace.Calls -> s.RelaxedFrom, [ for fixing in s.Fixed.Fixings -> fixing.Key.Period, fixing.Value ]
    ]

let private stuck (s: Subproblem) =
    if s.Round = 0 && not s.Fixed.IsEmpty then
        Infeasible
    else
        found

[<Tests>]
let tests =
    testList
        "Phase schedules"
        [
            test "relax-and-fix keeps five periods integer and fixes three" {
                let s1 = relaxAndFix false |> answering (fun _ -> found) |> fixings
                let s2 = relaxAndFix true |> answering (fun _ -> found) |> fixings
                Expect.equal s1 [ 5, []; 8, [ 0, true; 2, true ]; 9, [ for t in [ 0; 2; 3; 4; 5 ] -> t, true ] ] "S1"
                Expect.equal s2[1] (8, [ 0, true; 1, false; 2, true ]) "S2"
            }

            test "an infeasible subproblem is a dead end only once something is fixed" {
                let failure answer =
                    Expect.wantError (relaxAndFix true |> answering answer).Result "no plan"

                Expect.equal (failure stuck) (DeadEnd 3) "after fixings"
                Expect.equal (failure (fun _ -> Infeasible)) NoSolution "without fixings"
                Expect.equal (failure (fun _ -> TimedOut)) OutOfTime "a time-out is neither"
            }

            test "relax-and-fix goes on with the plan in hand after a time-out" {
                let trace =
                    relaxAndFix false
                    |> answering (fun s -> if s.Fixed.IsEmpty then found else TimedOut)

                Expect.equal (Expect.wantOk trace.Result "a plan").Cost plan.Cost "cost"
                Expect.hasLength trace.Calls 3 "subproblems"
            }

            test "the hybrid improves the plan in hand after a dead end" {
                let hybrid = Methods.hybrid paper true (Nullable()) improving

                let trace = hybrid.Start(instance, None, minute) |> answering stuck

                Expect.isOk trace.Result "a plan"
                Expect.exists trace.Calls (fun (s, _) -> s.Round = 1) "fix-and-optimize ran"
            }

            test "the hybrid budgets a tenth for relax-and-fix, and lets it finish unless it has a limit of its own" {
                let budgets limit =
                    (Methods.hybrid paper false limit improving).Start(instance, None, minute)
                    |> Step.follow (fun _ -> Outcome.Create(found, TimeSpan.FromSeconds 7.0))
                    |> _.Calls
                    |> List.filter (fun (s, _) -> s.Round = 0)
                    |> List.map (fun (s, _) -> s.Budget.TotalSeconds)

                Expect.equal (budgets (Nullable())) [ 2.0; 2.0; 2.0 ] "by default"
                Expect.equal (budgets (Nullable(TimeSpan.FromSeconds 6.0))) [ 2.0 ] "with a limit"
            }

            test "the window grows after each idle round, and the whole horizon gets all the time left" {
                let calls =
                    (improving.Start(instance, Some plan, minute) |> answering (fun _ -> found)).Calls
                    |> List.map fst

                let firsts = calls |> List.distinctBy _.Round
                Expect.equal [ for s in firsts -> 9 - s.Fixed.Count ] [ 5; 6; 7; 8; 9 ] "free periods"
                Expect.equal calls.Head.Budget (minute / 6.0) "two rounds of three windows fit"

                Expect.equal
                    (List.last calls).Budget
                    (minute - TimeSpan.FromSeconds(float calls.Length - 1.0))
                    "the rest"
            }
        ]
