module Hybrid.Tests.Mip.OwnTermsTests

open System
open Expecto
open Hybrid
open Hybrid.Mip
open Hybrid.Phases
open Hybrid.Tests

let private constant = Series.Constant
let private small = Formulation.echelon (Mips.plantAlone 10.0 [ 5.0; 5.0; 20.0 ])

let private solveBy method formulation =
    MipPlanner.Solve(formulation, Mips.options method MipOptions.Default)

let private overTime (add: int -> Formulation -> Formulation) =
    List.fold (fun formulation t -> add t formulation) small [ 0..2 ]

/// Two items, each wanted 4 a period. The plant's lane costs 1 a unit, the other 2; demand may wait for 5 or go for 9.
let private network =
    let wanted item =
        ItemTerms.Create(item).WithDemand(constant 4.0)

    let shop =
        Facility.Create("Shop").WithSupplier("Plant").WithUnitCost(constant 1.0).WithHoldingCost(constant 0.25)
        |> _
            .WithOtherSuppliers([ Lane.Create("Other").WithUnitCost(constant 2.0) ])
            .WithItems([ wanted "A"; wanted "B" ])
        |> _.WithBacklogCost(constant 5.0).WithLostSaleCost(constant 9.0)

    Instance.CreateWithItems(
        2,
        [ Item.Create "A"; Item.Create "B" ],
        [ shop; Facility.Create "Plant"; Facility.Create "Other" ]
    )
    |> Formulation.echelon

[<Tests>]
let tests =
    testList
        "Own terms"
        [
            for method in [ Method.Auto; Method.Rffo; Method.Mip ] do
                test $"{method} pays for overtime where it is cheaper than stock" {
                    let result =
                        overTime (fun t ->
                            Formulation.withVariable $"extra {t}" infinity
                            >> Formulation.withRow "hours" (Linear.Order(0, t) - Linear.Variable $"extra {t}" <== 12.0)
                            >> Formulation.withCost (0.5 * Linear.Variable $"extra {t}"))
                        |> solveBy method

                    Expect.equal
                        (result.Plan.Cost, result.Plan.OwnCost, result.Plan.TotalCost)
                        (25.0, 4.0, 29.0)
                        "costs"

                    Expect.equal result.Plan.OwnValues["extra 2"] 8.0 "overtime"
                    Expect.equal result.Status SolveStatus.Optimal "status"
                }

            test "a cost for each lorry of 15 moves goods into fewer lorries, also when periods are frozen" {
                let lorries =
                    overTime (fun t ->
                        Formulation.withWholeVariable $"lorries {t}" infinity
                        >> Formulation.withRow "load" (Linear.Order(0, t) <== 15.0 * Linear.Variable $"lorries {t}")
                        >> Formulation.withCost (100.0 * Linear.Variable $"lorries {t}"))

                let plan = (solveBy Method.Auto lorries).Plan
                Expect.sequenceEqual (plan.Orders 0) [ 15.0; 0.0; 15.0 ] "orders"
                Expect.equal plan.TotalCost 235.0 "cost"

                let frozen =
                    MipPlanner.Solve(lorries, SolveOptions(Start = [| [| 10.0; 0.0; 20.0 |] |], Freeze = 1))

                Expect.equal frozen.Plan.TotalCost 325.0 "frozen"
            }

            test "rows name items, lanes, backlog and lost sales, and else cover all of a facility's" {
                let first = Linear.Order(0, 0)

                for rules, cost in
                    [
                        [], 16.0
                        [ first.ForItem(1).OnLane 0 <== 1.0 ], 19.0
                        [ first.OnLane 0 <== 1.0 ], 23.0
                        [ first <== 6.0 ], 26.0
                        [ first <== 6.0; Linear.Backlog(0, 0) <== 0.0 ], 32.0
                        [ Linear.Setup(0, 1) <== 0.0 ], 18.0
                        [ Linear.Setup(0, 1).ForItem 0 <== 0.0 ], 17.0
                        [ Linear.Lost(0, 1).ForItem 0 >== 1.0 ], 24.0
                    ] do
                    let formulation = List.foldBack (Formulation.withRow "own") rules network
                    Mips.expectCost cost (solveBy Method.Mip formulation).Plan.Cost
            }

            test "unknown names, items and lanes, and negative costs, are refused" {
                let refused (build: unit -> Formulation) =
                    Expect.throwsT<ArgumentException> (build >> ignore) "refused"

                refused (fun () -> small.WithRow("r", Linear.Variable "x" <== 1.0))
                refused (fun () -> small.WithVariable("x", 1.0).WithVariable("x", 1.0))
                refused (fun () -> small.WithVariable("x", nan))
                refused (fun () -> small.WithCost(-1.0 * Linear.Order(0, 0)))
                refused (fun () -> network.WithRow("r", Linear.Order(0, 0).ForItem 2 <== 1.0))
                refused (fun () -> network.WithRow("r", Linear.Order(1, 0).OnLane 1 <== 1.0))
            }

            test "the default method repairs the search's plan near the row that it breaks" {
                let plain = Formulation.echelon (Mips.plantAlone 10.0 (List.replicate 24 4.0))
                let best = (solveBy Method.Auto plain).Plan

                let used =
                    Seq.findIndex (fun order -> order > 0.0) (Seq.skip 10 (best.Orders 0)) + 10

                let result =
                    plain.WithRow("closed", Linear.Setup(0, used) <== 0.0) |> solveBy Method.Auto

                Expect.equal (result.Plan.Orders 0).[used] 0.0 "order"
                Expect.exists result.History (fun step -> step.Phase = "repair") "repaired"
                Expect.equal result.Status SolveStatus.Optimal "status"
            }

            test "a phase of one's own runs with ours, and every subproblem is traced" {
                let cell =
                    {
                        Facility = 0
                        Item = 0
                        Lane = 0
                        Period = 2
                    }

                let mine =
                    Phase.create (fun _ _ limit ->
                        let subproblem =
                            Subproblem.Create("mine", limit / 2.0).WithFixed(FixingSet.Empty.With(cell, false))

                        Solve(subproblem, fun outcome -> Finished(Ok outcome.Answer.Plan.Value)))

                let trace = ResizeArray()
                let options = Mips.options Method.Auto MipOptions.Default

                let record (s: Subproblem) (o: Outcome) =
                    trace.Add((s.Phase, s.Fixed.Closed, o.Answer.Plan.Value.Cost))

                MipPlanner.Run(small, mine |> Phase.andThen Phase.whole, options, record)
                |> ignore

                Expect.sequenceEqual trace [ "mine", [ cell ], 40.0; "mip", [], 25.0 ] "trace"

                let outside =
                    Subproblem
                        .Create("mine", TimeSpan.FromMinutes 1.0)
                        .WithFixed(FixingSet.Empty.With({ cell with Period = 3 }, true))

                Expect.throwsT<ArgumentException>
                    (fun () -> MipPlanner.SolveSubproblem(small, outside) |> ignore)
                    "outside"
            }

            test "instances, plans and fixing sets print briefly" {
                let cell =
                    {
                        Facility = 1
                        Item = 0
                        Lane = 0
                        Period = 2
                    }

                let fixings = FixingSet.Empty.With(cell, false).With({ cell with Period = 0 }, true)

                Expect.equal
                    $"%A{network.Instance}"
                    "3 facilities on 2 levels, 2 plants, 1 further lane, 2 items, 2 periods"
                    "instance"

                Expect.equal $"%A{(solveBy Method.Mip small).Plan}" "A plan that costs 25\n  P: 10 0 20" "plan"
                Expect.equal $"%A{fixings}" "1 fixed open, 1 closed\n  facility 1, item 0, lane 0: 1.0" "fixings"
            }
        ]
