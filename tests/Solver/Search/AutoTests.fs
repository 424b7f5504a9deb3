module Hybrid.Tests.AutoTests

open System
open Expecto
open Hybrid

let private solve (rounds: int) (threads: int) (instance: Instance) =
    Planner.Solve(instance, SolveOptions(Iterations = rounds, Threads = threads, TimeLimit = TimeSpan.FromMinutes 5.0))

let private generated (retailers: int) (warehouses: int) (periods: int) (costs: float) (quantities: float) =
    let random = Random 1

    let facility name (setup: int) (holding: float) =
        Facility
            .Create(name)
            .WithSetupCost(Series.Constant(costs * float setup))
            .WithHoldingCost(Series.Constant(holding * costs / quantities))

    let retailer r =
        (facility $"R{r}" (random.Next(5, 100)) (0.5 + random.NextDouble() / 2.0))
            .WithSupplier($"W{r % warehouses}")
            .WithDemand(Series.Of(Array.init periods (fun _ -> quantities * float (random.Next(5, 100)))))

    let warehouse w =
        (facility $"W{w}" (random.Next(300, 900)) 0.5).WithSupplier "Plant"

    let facilities =
        facility "Plant" 5000 0.25 :: List.init warehouses warehouse
        @ List.init retailers retailer

    [ Role.Plant; Role.Warehouse ]
    |> List.fold
        (fun instance role -> LevelLimits.WithFactor(instance, role, 1.75))
        (Instance.Create(periods, facilities))

[<Tests>]
let tests =
    testList
        "Auto"
        [
            property
                "the search alone is within 0.5% on the paper's kind of instance"
                100
                (Networks.seeded Generators.paperLike)
                (fun (instance, _) ->
                    Expect.isLessThan
                        (solve 12 1 instance).Plan.Cost
                        (1.005 * (BruteForce.optimum instance).Value)
                        "the cost")

            property
                "on any instance its plan and its bound enclose the optimum"
                300
                (Networks.seeded Generators.tiny)
                (fun (instance, _) ->
                    let result, optimum = solve 8 1 instance, (BruteForce.optimum instance).Value
                    Expect.isGreaterThanOrEqual result.Plan.Cost (optimum - 1e-6) "the cost"
                    Expect.isLessThanOrEqual result.LowerBound.Value (optimum + 1e-6) "the bound")

            test "a work limit makes a run on two threads repeatable" {
                let instance = generated 30 5 14 1.0 1.0
                let one, other = solve 10 2 instance, solve 10 2 instance
                Expect.equal one.StopReason StopReason.WorkLimit "why it stopped"
                Expect.equal one.Plan.OrderTable other.Plan.OrderTable "the orders"
                Expect.equal one.LowerBound other.LowerBound "the bound"
            }

            test "it is tuned to no scale of costs or quantities" {
                let result costs quantities =
                    solve 15 1 (generated 20 4 12 costs quantities)

                let usual, close = result 1.0 1.0, { absolute = 0.0; relative = 1e-3 }

                for costs, quantities in [ 1000.0, 1.0; 1.0, 1000.0; 0.001, 1.0 ] do
                    let scaled = result costs quantities
                    Expect.floatClose close (scaled.Plan.Cost / costs) usual.Plan.Cost "the cost"
                    Expect.floatClose close (scaled.LowerBound.Value / costs) usual.LowerBound.Value "the bound"
            }

            test "it plans a year of days" {
                let result = solve 6 1 (generated 6 2 365 1.0 1.0)
                Expect.exists result.History (fun step -> step.Phase = "search") "the search found a plan"
                Expect.isLessThan result.GapPercent.Value 10.0 "the gap"
            }

            test "it stops once the gap asked for is proven" {
                let options = SolveOptions(GapPercent = 5.0, TimeLimit = TimeSpan.FromMinutes 5.0)
                let result = Planner.Solve(generated 60 5 20 1.0 1.0, options)
                Expect.equal result.StopReason StopReason.GapReached "why it stopped"
                Expect.isLessThanOrEqual result.GapPercent.Value 5.0 "the gap"
            }

            test "a small network of any depth ends with proof" {
                let link i =
                    Facility.Create($"F{i}").WithSetupCost(Series.Constant 10.0).WithDemand(Series.Constant 1.0)

                let chain = link 0 :: [ for i in 1..3 -> (link i).WithSupplier $"F{i - 1}" ]

                let result =
                    Planner.Solve(Instance.Create(3, chain), SolveOptions(TimeLimit = TimeSpan.FromMinutes 1.0))

                Expect.equal (result.Status, result.Plan.Cost) (SolveStatus.Optimal, 40.0) "one setup each"
            }
        ]
