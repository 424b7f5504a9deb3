module Hybrid.Tests.EchelonBoundTests

open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Bounds

let private bound instance =
    EchelonBound.Of(instance, (fun () -> false))

let private unlimited (instance: Instance) =
    let none = Series.Constant infinity

    instance.WithFacilities(
        instance.Facilities
        |> Seq.map (Facility.withCapacity none >> Facility.withStorageCapacity none)
    )

[<Tests>]
let tests =
    testList
        "EchelonBound"
        [
            property "it is never above the optimum, however soon it is stopped" 600 Generators.tiny (fun instance ->
                for optimum in Option.toList (BruteForce.optimum instance) do
                    Expect.isLessThanOrEqual (bound instance) optimum "the bound"
                    let asked = ref 0

                    let stop () =
                        asked.Value <- asked.Value + 1
                        asked.Value > 2

                    Expect.isLessThanOrEqual (EchelonBound.Of(instance, stop)) optimum "the stopped bound")

            property
                "it is exact for one facility without limits"
                200
                (Generators.everyFieldUpTo 1 7 |> Gen.map unlimited)
                (fun instance ->
                    for optimum in Option.toList (BruteForce.optimum instance) do
                        Expect.floatClose { absolute = 1e-6; relative = 1e-8 } (bound instance) optimum "the bound")

            test "it counts the setups that a capacity forces" {
                let plant =
                    Facility.Create("Plant").WithDemand(Series.Constant 10.0).WithSetupCost(Series.Constant 100.0)

                let instance = Instance.Create(4, [ plant.WithCapacity(Series.Constant 20.0) ])
                Expect.floatClose Accuracy.medium (bound instance) 200.0 "two setups"
            }

            test "rounding noise is charged no setup" {
                let plant =
                    Facility.Create("Plant").WithOpeningStock(0.3).WithSetupCost(Series.Constant 100.0)

                let shop name demand =
                    Facility.Create(name).WithSupplier("Plant").WithDemand(Series.Constant demand)

                Expect.equal (bound (Instance.Create(1, [ plant; shop "A" 0.1; shop "B" 0.2 ]))) 0.0 "the bound"
            }
        ]
