module Hybrid.Tests.Mip.OwnRowsTests

open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Mip
open Hybrid.Tests

let private setup (i: int) (t: int) = Linear.Setup(i, t)
let private order (i: int) (t: int) = Linear.Order(i, t)

/// Its best plan orders 10, 0, 20 and costs 25.
let private small = Formulation.echelon (Mips.plantAlone 10.0 [ 5.0; 5.0; 20.0 ])

let private withRows rules formulation =
    rules |> List.fold (fun f rule -> Formulation.withRow "own" rule f) formulation

let private solve formulation =
    MipPlanner.Solve(formulation, Mips.options Method.Rffo MipOptions.Default)

[<Tests>]
let tests =
    testList
        "Own rows"
        [
            property
                "a row on stock gives the optimum of the same storage capacity"
                25
                (Gen.zip Generators.tiny (Gen.choose (0, 12)))
                (fun (instance, limit) ->
                    let cap (f: Facility) =
                        f.StorageCapacity.ToArray instance.Periods
                        |> Array.map (min (float limit))
                        |> Series.Of

                    let limited =
                        instance.WithFacilities [ for f in instance.Facilities -> f.WithStorageCapacity(cap f) ]

                    let rules =
                        [
                            for i, t in Notation.overTime instance.Network instance.Network.Points ->
                                Linear.Stock(i, t) <== float limit
                        ]

                    let result = solve (withRows rules (Formulation.echelon instance))

                    match BruteForce.optimum limited with
                    | None -> Expect.isNull (box result.Plan) "no plan"
                    | Some optimum ->
                        Mips.expectCost optimum result.Plan.Cost
                        Expect.equal result.Status SolveStatus.Optimal "status")

            test "a minimum order may go beyond all demand, and is not called optimal" {
                let result =
                    solve (withRows [ for t in 0..2 -> order 0 t >== 40.0 * setup 0 t ] small)

                Expect.sequenceEqual (result.Plan.Orders 0) [ 40.0; 0.0; 0.0 ] "orders"
                Expect.equal result.Status SolveStatus.Feasible "status"
                Expect.isLessThanOrEqual result.LowerBound.Value 25.0 "only the instance's bound is proven"
            }

            test "a setup that a row asks for carries an order" {
                let result =
                    solve (withRows [ setup 0 1 + setup 0 2 >== 2.0; order 0 0 >== 30.0 ] small)

                Expect.all (result.Plan.Orders 0) (fun order -> order > 0.0) "orders"
            }

            test "a start plan that breaks a row is not returned" {
                let options = SolveOptions(Start = [| [| 10.0; 0.0; 20.0 |] |])
                let result = MipPlanner.Solve(withRows [ setup 0 2 <== 0.0 ] small, options)
                Expect.sequenceEqual (result.Plan.Orders 0) [ 5.0; 25.0; 0.0 ] "orders"
                Expect.exists result.Notes _.Contains("start plan") "note"
            }

            test "frozen periods hold together with the rows" {
                let options = SolveOptions(Start = [| [| 10.0; 0.0; 20.0 |] |], Freeze = 1)
                let result = MipPlanner.Solve(withRows [ setup 0 2 <== 0.0 ] small, options)
                Expect.sequenceEqual (result.Plan.Orders 0) [ 10.0; 20.0; 0.0 ] "orders"
            }

            test "rows that no plan keeps give no plan, and do not make the instance infeasible" {
                Expect.equal (solve (withRows [ setup 0 0 <== 0.0 ] small)).Status SolveStatus.NoPlan "status"
            }

            test "S2's dead end is reported as that, and S1 gets through" {
                // While the last setup is relaxed, half of it makes the second period's needless.
                let formulation =
                    Formulation.Standard(Mips.plantAlone 10.0 [ 1.0; 0.0; 0.0; 8.0 ]).WithStrengthening false
                    |> withRows [ order 0 0 <== 5.0; order 0 2 <== 0.0; setup 0 3 <== 0.5 ]

                let solveBy strategy =
                    MipPlanner.Solve(
                        formulation,
                        Mips.options Method.Rf (MipOptions(Strategy = strategy, RfWindow = 1, RfStep = 1))
                    )

                let s2 = solveBy FixingStrategy.S2
                Expect.equal s2.Status SolveStatus.Optimal "the whole MIP follows"
                Expect.exists s2.Notes _.Contains("dead end") "note"
                Expect.sequenceEqual ((solveBy FixingStrategy.S1).Plan.Orders 0) [ 1.0; 8.0; 0.0; 0.0 ] "S1"
            }
        ]
