module Hybrid.Tests.QuantitiesTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Flows

let private never = Func<bool>(fun () -> false)

let private ordersOf (found: Decisions) =
    if isNull (box found) then null else found.Orders

let private withSetups =
    gen {
        let! instance =
            Gen.oneof
                [
                    Generators.everyFieldUpTo 6 6
                    Generators.anyTreeUpTo 7 6
                    Generators.paperLikeUpTo 2 4 6
                ]

        let row =
            Gen.frequency [ 5, Gen.constant true; 1, Gen.constant false ]
            |> Gen.arrayOfLength instance.Periods

        let! setups = Gen.arrayOfLength instance.Facilities.Count row
        return instance, (fun i t -> setups[i][t] || not (Double.IsNaN instance.Facilities[i].FirmOrders[t]))
    }

let private expectCost (instance: Instance) (orders: float[][]) (expected: float) =
    let cost =
        Checker.Check(instance, orders).Plan.CostByLevel
        |> Seq.sumBy (fun c -> c.Holding + c.Unit)

    Expect.floatClose { absolute = 1e-6; relative = 1e-9 } cost expected "holding and unit cost"

let private scaled (factor: float) (instance: Instance) =
    let times (values: Series) =
        Series.Of(values.ToArray instance.Periods |> Array.map ((*) factor))

    instance.Facilities
    |> Seq.map (fun f ->
        f.WithDemand(times f.Demand).WithCapacity(times f.Capacity).WithStorageCapacity(times f.StorageCapacity)
        |> Facility.withSafetyStock (times f.SafetyStock)
        |> Facility.withInbound (times f.Inbound)
        |> Facility.withFirmOrders (times f.FirmOrders)
        |> Facility.withOpeningStock (factor * f.OpeningStock))
    |> instance.WithFacilities

[<Tests>]
let tests =
    testList
        "Quantities"
        [
            property "the cheapest quantities match an independent flow" 1000 withSetups (fun (instance, isOpen) ->
                match ordersOf (Quantities.Cheapest(instance, isOpen, never)), BruteForce.cheapest instance isOpen with
                | null, expected -> Expect.isNone expected "there are no orders"
                | _, None -> failtest "orders were found where there are none"
                | orders, Some(_, cost) ->
                    expectCost instance orders cost

                    for i, row in Array.indexed orders do
                        Expect.all (Array.indexed row) (fun (t, order) -> order = 0.0 || isOpen i t) "only open setups")

            property
                "repair finds a plan wherever there is one, and opens nothing needlessly"
                500
                withSetups
                (fun (instance, isOpen) ->
                    let orders = ordersOf (Quantities.Repair(instance, isOpen, never))
                    Expect.equal (not (isNull orders)) (BruteForce.feasible instance) "whether there is a plan"

                    BruteForce.cheapest instance isOpen
                    |> Option.iter (snd >> expectCost instance orders))

            property "quantities that do not add up exactly change no answer" 500 withSetups (fun (instance, isOpen) ->
                let expected = (BruteForce.cheapest instance isOpen).IsSome

                for factor in [ 0.1; 1000.0 / 3.0; 1e6 / 7.0 ] do
                    let orders = ordersOf (Quantities.Cheapest(scaled factor instance, isOpen, never))
                    Expect.equal (not (isNull orders)) expected $"whether there is a plan, times {factor}")

            test "a stopped flow gives nothing" {
                let instance =
                    Instance.Create(2, [ Facility.Create("Plant").WithDemand(Series.Constant 1.0) ])

                Expect.isNull (box (Quantities.Cheapest(instance, (fun _ _ -> true), (fun () -> true)))) "orders"
            }
        ]
