module Hybrid.Tests.BestEffortTests

open System
open System.Collections.Generic
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.BestEffort
open Hybrid.Mip
open Hybrid.Starts
open Hybrid.Properties.NetworkGenerators

let private options =
    SolveOptions(BestEffort = true, Threads = 1, TimeLimit = TimeSpan.FromMinutes 1.0)

let private hard (instances: FsCheck.Gen<Instance>) =
    instances
    |> Gen.filter (fun instance -> isNull (box (Feasibility.Decide(instance, Networks.never).Plan)))
    |> Textbook.answered Textbook.bestEffort

let private expectTotals (dropped: float) (outside: float) (totals: Totals) =
    Expect.floatClose { absolute = 1e-5; relative = 1e-6 } totals.Dropped dropped "demand dropped"
    Expect.floatClose { absolute = 1e-5; relative = 1e-6 } totals.Outside outside "stock outside its limits"

let private rows (table: float[][]) =
    table |> Array.map (fun row -> row :> IReadOnlyList<float>)

/// It makes 10 a period, is asked for 10, 15 and 5, and should keep 2.
let private tight =
    let plant =
        Facility.Create("Plant").WithCapacity(Series.Constant 10.0).WithSetupCost(Series.Constant 7.0)
        |> Facility.withDemand (Series.Of [ 10.0; 15.0; 5.0 ])
        |> Facility.withSafetyStock (Series.Constant 2.0)
        |> Facility.withHoldingCost (Series.Constant 1.0)

    Instance.Create(3, [ plant ])

[<Tests>]
let tests =
    testList
        "Best effort"
        [
            property
                "it drops the least, then strays the least, then costs the least"
                30
                (hard tiny)
                (fun (instance, least) ->
                    let result = Planner.Solve(instance, options)

                    match least with
                    | None -> Expect.equal result.Status SolveStatus.Infeasible "firm orders cannot be kept"
                    | Some(dropped, outside, cost) ->
                        let falls = dropped + outside > 1e-5

                        Expect.equal
                            (result.Status = SolveStatus.BestEffort, result.ShortfallIsLeast)
                            (falls, falls)
                            "claims"

                        expectTotals dropped outside (Totals.Of result.Plan)
                        Expect.floatClose { absolute = 1e-4; relative = 1e-5 } result.Plan.Cost cost "cost")

            property
                "without lots and shared limits, flows alone find the least shortfalls"
                40
                (hard (mixOfUpTo [ Items; Lanes; Shortage ] 4 2 3))
                (fun (instance, least) ->
                    for dropped, outside, _ in Option.toList least do
                        let struct (floor, decisions) =
                            ShortfallFlows.Least(instance.Network, Networks.never).Value

                        let noOrders = decisions.Orders |> Array.map (Array.map (fun _ -> 0.0))
                        expectTotals dropped outside floor

                        for found in [ decisions; ShortfallFlows.Near(instance.Network, noOrders, Networks.never) ] do
                            expectTotals dropped outside (Totals.Of(Checker.Judge(instance, found, true).Plan)))

            property
                "it changes nothing where a plan keeps every rule"
                30
                (Gen.filter BruteForce.feasible Generators.tiny)
                (fun instance ->
                    let solve (bestEffort: bool) =
                        let result =
                            Planner.Solve(instance, SolveOptions(BestEffort = bestEffort, Threads = 1, Iterations = 1))

                        result.Status, result.Plan.OrderTable, result.LowerBound, List.ofSeq result.Notes

                    Expect.equal (solve true) (solve false) "the result")

            property "a plan keeps the rules of its concession, at the same cost" 300 (anyUpTo 4 3 4) (fun instance ->
                let lenient = instance.Lenient(Prices.For instance)

                for found in Option.toList (Option.ofObj (Feasibility.Decide(lenient, Networks.never).Plan)) do
                    let plan = Checker.Judge(instance, found.Decisions, true).Plan
                    let concession = Concession plan
                    let within = Checker.Judge(concession.Instance, concession.Start, false).Plan
                    Mips.expectCost plan.Cost within.Cost
                    Expect.equal (concession.Restore within).Lost plan.Decisions.Lost "lost sales")

            test "one shop that starts empty leaves the cost of the rest as good as it was" {
                let whole = Generator.Create(30, 3, 26).WithKind(NetworkKind.Retail).Generate 1
                let shop = (Seq.last whole.Facilities).WithOpeningStock 0.0

                let short =
                    whole.WithFacilities(Seq.updateAt (whole.Facilities.Count - 1) shop whole.Facilities)

                let options =
                    SolveOptions(BestEffort = true, Threads = 1, Iterations = 1, TimeLimit = options.TimeLimit)

                let result = Planner.Solve(short, options)
                Expect.isTrue result.ShortfallIsLeast "the proof"
                Expect.isLessThan result.Plan.Cost (1.1 * Planner.Solve(whole, options).Plan.Cost) "the cost"
            }

            test "every method shows its costs and bounds without penalties" {
                for method in Enum.GetValues<Method>() do
                    let heard = List<Improvement>()

                    let result =
                        Planner.Solve(tight, SolveOptions(BestEffort = true, Method = method), Action<_> heard.Add)

                    Expect.equal (result.Status, result.ShortfallIsLeast) (SolveStatus.BestEffort, true) "claims"
                    expectTotals 5.0 2.0 (Totals.Of result.Plan)
                    Mips.expectCost 25.0 result.Plan.Cost
                    Mips.expectCost 25.0 result.LowerBound.Value
                    Expect.sequenceEqual result.History heard "history"
                    Expect.all heard (fun step -> step.Cost.Value < 100.0) "progress"
                    Expect.exists result.Notes (fun note -> note.Contains "lower bound holds") "what the bound is of"
            }

            test "frozen orders are kept" {
                let start = rows [| [| 4.0; nan; nan |] |]

                let result =
                    Planner.Solve(tight, SolveOptions(BestEffort = true, Start = start, Freeze = 1))

                Expect.sequenceEqual (result.Plan.Orders 0) [ 4.0; 10.0; 7.0 ] "orders"
                expectTotals 11.0 2.0 (Totals.Of result.Plan)
                Expect.isTrue (obj.ReferenceEquals(result.Plan.Instance, tight)) "the plan's instance"
            }

            test "frozen orders that cannot be kept leave no plan" {
                let start = rows [| [| 10.0; 12.0; nan |] |]

                let result =
                    Planner.Solve(tight, SolveOptions(BestEffort = true, Start = start, Freeze = 2))

                Expect.equal result.Status SolveStatus.Infeasible "status"
                let text = String.concat " " result.Explanation
                Expect.stringContains text "the frozen order of 12 is above the capacity of 10" "the cause"
                Expect.stringContains text "only 1 of the 2 periods is frozen" "the way out"
            }

            test "a formulation's own rows are kept" {
                let formulation =
                    Formulation.Standard(tight).WithRow("strike", Linear.Order(0, 2).AtMost 3.0)

                let result = MipPlanner.Solve(formulation, options)
                Expect.sequenceEqual (result.Plan.Orders 0) [ 10.0; 10.0; 3.0 ] "orders"
                expectTotals 7.0 2.0 (Totals.Of result.Plan)
                Expect.isTrue result.ShortfallIsLeast "the proof"
            }

            test "a formulation's own costs count, after the shortfalls" {
                let formulation = Formulation.Standard(tight).WithCost(100.0 * Linear.Order(0, 2))
                let result = MipPlanner.Solve(formulation, options)
                expectTotals 5.0 2.0 (Totals.Of result.Plan)
                Mips.expectCost 725.0 result.Plan.TotalCost
                Mips.expectCost 725.0 result.LowerBound.Value
            }

            test "with no time to prove anything, there is still a plan, and no claim" {
                let result = Planner.Solve(tight, options, null, CancellationToken true)
                Expect.equal (result.Status, result.ShortfallIsLeast) (SolveStatus.BestEffort, false) "claims"
                Expect.isFalse result.LowerBound.HasValue "a bound"
                Expect.exists result.Notes (fun note -> note.Contains "none is ruled out") "the note"
            }
        ]
