module Hybrid.Tests.Shell.TimeBudgetTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Terminal
open Hybrid.Tests

let private seconds (value: float) = TimeSpan.FromSeconds value

let private forSolver (limit: float) (spent: float) (retailers: int) (outputs: string list) =
    let instance = Generator.Create(retailers, 1, 100).WithStaticDemand(true).Generate 1
    TimeBudget.Of(seconds limit, seconds spent, instance, outputs).ForSolver.TotalSeconds

let private budgets =
    Gen.choose (0, 300)
    |> Gen.map (fun tenths -> seconds (float tenths / 10.0))
    |> Gen.three
    |> Gen.map TimeBudget

[<Tests>]
let tests =
    testList
        "Time budget"
        [
            test "the solver gets what reading and writing leave of the limit" {
                let small = forSolver 10.0 2.0 10 [ "a.json" ]
                Expect.isTrue (7.5 < small && small < 8.0) $"{small}"
                let large = forSolver 10.0 2.0 5000 [ "a.json" ]
                Expect.isLessThan large (small - 0.2) "a larger plan takes longer to write"
                Expect.isLessThan (forSolver 10.0 2.0 5000 [ "a.json"; "a.xlsx" ]) (large - 0.5) "so does a workbook"
            }

            test "a limit that is used up still leaves a moment for a first plan" {
                Expect.equal
                    (forSolver 1.0 5.0 10 [], forSolver 0.125 5.0 10 [])
                    (0.3, 0.125)
                    "but never more than the limit"
            }

            test "long outputs leave the solver half, and a warning names a limit that would do" {
                let budget = TimeBudget(seconds 15.0, seconds 0.92, seconds 13.2)
                Expect.equal budget.ForSolver (seconds 7.0) "the solver's share"
                Expect.stringContains budget.Warning "writing may take 13.2 s; --time-limit 28 would do" "the warning"
            }

            property "a run either ends within a second of its limit or warns" 300 budgets (fun budget ->
                let late = budget.Spent + budget.ForSolver + budget.Writing - budget.Limit
                Expect.isTrue (late < seconds 1.0 || not (isNull budget.Warning)) $"{late} late"
                Expect.isNull (TimeBudget(budget.Enough, budget.Spent, budget.Writing)).Warning "at the limit it names")
        ]
