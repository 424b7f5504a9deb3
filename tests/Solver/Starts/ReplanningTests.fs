module Hybrid.Tests.ReplanningTests

open System
open System.Collections.Generic
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid

let private options (start: float[][]) (freeze: int) =
    let rows = start |> Array.map (fun row -> row :> IReadOnlyList<float>)
    SolveOptions(Start = rows, Freeze = freeze, Threads = 1, Iterations = 1, GapPercent = 50.0)

let private solved =
    Generators.tiny
    |> Gen.filter BruteForce.feasible
    |> Gen.map (BruteForce.plan >> Option.get)

let private plant =
    Facility.Create("Plant").WithDemand(Series.Constant 10.0).WithSetupCost(Series.Constant 30.0)
    |> Facility.withHoldingCost (Series.Constant 1.0)

let private single = Instance.Create(4, [ plant ])

let private mentions (text: string) (sentences: string seq) =
    Expect.exists
        sentences
        (fun s -> s.Contains(text, StringComparison.Ordinal))
        $"""{text} in: {String.concat " " sentences}"""

let private refused name (cause: string) (options: SolveOptions) =
    test $"{name} is refused" {
        Expect.throwsC (fun () -> Planner.Solve(single, options) |> ignore) (fun error ->
            Expect.isTrue (error :? ArgumentException) "the kind of error"
            Expect.stringContains error.Message cause "the cause")
    }

[<Tests>]
let tests =
    testList
        "Replanning"
        [
            for name, firm, freeze in [ "a start", nan, 0; "a frozen start", nan, 4; "a firm order", 1e-7, 0 ] do
                test $"noise in {name} that would arrive after the last period is not ordered" {
                    let slow =
                        plant.WithLeadTime(1).WithOpeningStock(40.0).WithFirmOrders(Series.Of [ nan; nan; nan; firm ])

                    let result =
                        Planner.Solve(Instance.Create(4, [ slow ]), options [| [| 0.0; 0.0; 0.0; 1e-7 |] |] freeze)

                    Expect.equal result.Plan.OrderTable [| Array.zeroCreate 4 |] "the orders"
                    Expect.equal result.Plan.Cost 60.0 "holding alone"
                    Expect.isTrue result.LowerBound.HasValue "a bound that holds"
                }

            property "a valid start is never beaten by a worse result, even with no time" 60 solved (fun best ->
                let result =
                    Planner.Solve(best.Instance, options best.OrderTable 0, null, CancellationToken true)

                Expect.equal result.Plan.Cost best.Cost "the cost")

            property "frozen orders are kept, in a plan of the caller's instance" 40 solved (fun best ->
                let instance, freeze = best.Instance, (best.Instance.Periods + 1) / 2

                let start =
                    best.OrderTable
                    |> Array.map (Array.mapi (fun t x -> if t < freeze then x else nan))

                let result = Planner.Solve(instance, options start freeze)
                Expect.isTrue (obj.ReferenceEquals(result.Instance, instance)) "the result's instance"
                Expect.isTrue (obj.ReferenceEquals(result.Plan.Instance, instance)) "the plan's instance"

                for i, row in Array.indexed start do
                    for t in 0 .. freeze - 1 do
                        Expect.floatClose Accuracy.medium result.Plan.OrderTable.[i].[t] row[t] "a frozen order")

            test "a start that no longer fits keeps its order periods and gets new quantities" {
                let result = Planner.Solve(single, options [| [| 15.0; 0.0; 15.0; 0.0 |] |] 0)
                Expect.sequenceEqual (result.Plan.Orders 0) [ 20.0; 0.0; 20.0; 0.0 ] "orders"
                result.Notes |> mentions "It was repaired."
            }

            test "unknown orders are filled in and not frozen" {
                let result = Planner.Solve(single, options [| [| 10.0; nan; 0.0; 0.0 |] |] 2)
                Expect.equal (result.Plan.Orders(0)[0]) 10.0 "the frozen order"
                result.Notes |> mentions "no orders to freeze for Plant in period 2"
                result.Notes |> mentions "It was completed"
            }

            test "a firm order overrules a frozen one" {
                let instance =
                    Instance.Create(4, [ plant.WithFirmOrders(Series.Of [ 25.0; nan; nan; nan ]) ])

                let result = Planner.Solve(instance, options [| [| 20.0; 0.0; 20.0; 0.0 |] |] 1)
                Expect.equal (result.Plan.Orders(0)[0]) 25.0 "the first order"

                result.Notes
                |> mentions "Firm orders replace the start plan's for Plant in period 1"
            }

            test "frozen orders that fall short are named, with how many periods can be frozen" {
                let result = Planner.Solve(single, options [| [| 25.0; 0.0; 0.0; 15.0 |] |] 4)
                Expect.equal result.Status SolveStatus.Infeasible "status"
                result.Explanation |> mentions "the frozen order of Plant in periods 1 to 3"
                result.Explanation |> mentions "only 2 of the 4 periods are frozen"
            }

            test "a run that is cancelled before a flow decides claims nothing" {
                let instance = Instance.Create(4, [ plant.WithCapacity(Series.Constant 5.0) ])
                let result = Planner.Solve(instance, null, null, CancellationToken true)

                Expect.equal
                    (result.Status, result.StopReason)
                    (SolveStatus.NoPlan, StopReason.Interrupted)
                    "the outcome"
            }

            refused "a freeze without a start" "needs a start plan" (SolveOptions(Freeze = 1))
            refused "a freeze past the horizon" "cannot freeze 5 periods" (options [| Array.zeroCreate 4 |] 5)
            refused "a start of the wrong length" "has 3 periods for Plant" (options [| Array.zeroCreate 3 |] 0)
            refused "a negative frozen order" "period 1: cannot freeze" (options [| Array.create 4 -1.0 |] 1)
            refused "a gap that is no number" "gap" (SolveOptions(GapPercent = nan))
            refused "a run on no threads" "threads" (SolveOptions(Threads = 0))
            refused "a negative time limit" "time limit" (SolveOptions(TimeLimit = TimeSpan.FromSeconds -1.0))
        ]
