module Hybrid.Tests.Mip.ToleranceTests

open System.Threading
open Expecto
open Hybrid
open Hybrid.Mip
open Hybrid.Tests

/// The plan made of a solver's setups and orders for a plant alone.
let private read (instance: Instance) (setups: float list) (orders: float list) =
    let formulation = Formulation.standard instance
    let matrix = Matrix(formulation.Model(), CancellationToken.None)
    let values = Array.zeroCreate matrix.Columns.Length
    setups |> List.iteri (fun t y -> values[matrix.Find(Setup(0, t))] <- y)
    orders |> List.iteri (fun t x -> values[matrix.Find(Order(0, t))] <- x)
    let plan = ref null

    Watchdog.Run(
        System.TimeSpan.FromMinutes 5.0,
        (fun () -> false),
        fun watchdog ->
            use solver = new SubproblemSolver(formulation, SolveOptions.Default, 0.0, watchdog)
            let struct (_, found) = solver.Whole.Read(values, instance.Periods)
            plan.Value <- box found
    )

    plan.Value :?> Plan

let private expectProven optimum (instance: Instance) =
    for mip in Mips.formulations do
        let result = Mips.solveUnaided instance (Mips.options Method.Mip mip)
        Mips.expectCost optimum result.Plan.Cost
        Expect.equal result.Status SolveStatus.Optimal $"{mip}"

/// A plant and its customers, each by its setup cost, holding cost and demand.
let private network (facilities: (float * float * float list) list) =
    let facility i (setup, holding, demand: float list) =
        Facility.Create($"F{i}").WithSupplier(if i = 0 then null else "F0")
        |> Facility.withSetupCost (Series.Constant setup)
        |> Facility.withHoldingCost (Series.Constant holding)
        |> Facility.withDemand (Series.Of demand)

    Instance.Create(3, List.mapi facility facilities)

let private scaled (quantity: float) (cost: float) =
    let plant =
        Facility.Create("P").WithDemand(Series.Of [ for d in [ 5.0; 5.0; 20.0; 7.0; 1.0; 9.0 ] -> d * quantity ])
        |> Facility.withCapacity (Series.Constant(25.0 * quantity))
        |> Facility.withSetupCost (Series.Constant(10.0 * cost))
        |> Facility.withHoldingCost (Series.Constant(cost / quantity))

    Instance.Create(6, [ plant ])

[<Tests>]
let tests =
    testList
        "Solver tolerances"
        [
            test "a binary of 0.9999991 is a setup, and noise is no order" {
                let plan =
                    read (Mips.plantAlone 10.0 [ 5.0; 5.0 ]) [ 0.9999991; 1e-9 ] [ 9.9999991; 9e-7 ]

                Expect.sequenceEqual (plan.Orders 0) [ 10.0; 0.0 ] "orders"
                Expect.equal plan.Cost 15.0 "cost"
            }

            test "an order through a near-zero setup is paid for if no plan can do without it" {
                let plan = read (Mips.plantAlone 800.0 [ 1.0; 2e7 ]) [ 5e-8; 1.0 ] [ 1.0; 2e7 ]
                Expect.equal plan.Cost 1600.0 "cost"
            }

            test "a tiny demand before a huge one has its own setup" {
                expectProven 1600.0 (Mips.plantAlone 800.0 [ 1.0; 2e7 ])
            }

            test "a tiny demand between huge ones is ordered early or paid for, whichever is cheaper" {
                expectProven 1602.0 (Mips.plantAlone 800.0 [ 3e7; 2.0; 3e7 ])
                expectProven 2400.0 (Mips.plantAlone 800.0 [ 3e9; 900.0; 3e10 ])
            }

            test "a customer of small quantities beside one of huge quantities is planned exactly" {
                network
                    [
                        0.0, 1e-6, [ 0.0; 0.0; 0.0 ]
                        1e5, 1.0, [ 2.0; 2.0; 0.0 ]
                        50.0, 1e-6, [ 3e7; 1.0; 0.0 ]
                    ]
                |> expectProven 100052.0
            }

            test "a holding cost that dwarfs the setups does not make a poor start look optimal" {
                network
                    [
                        1e5, 0.0, [ 0.0; 0.0; 0.0 ]
                        50.0, 1e3, [ 3e9; 0.0; 3e9 ]
                        0.0, 1e-6, [ 1e9; 0.0; 1182848948.801 ]
                    ]
                |> fun instance -> Planner.Solve(instance, Mips.options Method.Mip MipOptions.Default)
                |> fun result -> Mips.expectCost 100100.0 result.Plan.Cost
            }

            test "quantities further apart than the checker can tell give a plan and no proof" {
                let result =
                    Mips.solveUnaided (Mips.plantAlone 800.0 [ 1.0; 1e11 ]) (Mips.options Method.Mip MipOptions.Default)

                Expect.equal (result.Status, result.LowerBound.Value) (SolveStatus.Feasible, 0.0) "claims"
                Expect.exists result.Notes _.Contains("proof") "note"
            }

            test "the units of quantities and costs do not matter" {
                let optimum = (BruteForce.optimum (scaled 1.0 1.0)).Value

                for quantity, cost in [ 1e9, 1.0; 1e-3, 1e6; 1e6, 1e9; 1.0, 1e-3 ] do
                    expectProven (optimum * cost) (scaled quantity cost)
            }
        ]
