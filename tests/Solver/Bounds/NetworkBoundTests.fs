module Hybrid.Tests.NetworkBoundTests

open System
open Expecto
open FsCheck
open FsCheck.FSharp
open Hybrid
open Hybrid.Properties
open Hybrid.Bounds
open Hybrid.Bounds.Routing
open Hybrid.Resolved

let private after (work: int64) (instance: Instance) : NetworkBound =
    let bound = NetworkBound instance.Network
    bound.Advance(infinity, Networks.never, work)
    bound

/// Enough for a tiny instance to finish its root and branch.
[<Literal>]
let private Thorough = 4_000_000L

let private atMost (cost: float) (bound: float) =
    Expect.isLessThanOrEqual bound (cost + 1e-6 * (1.0 + cost)) "the bound"

let private solved (instances: Gen<Instance>) : Gen<Instance * float> =
    Textbook.answered Textbook.optimum instances
    |> Gen.filter (snd >> Option.isSome)
    |> Gen.map (fun (instance, optimum) -> instance, optimum.Value)

/// Longer than a vector, and than the first windows.
let private long =
    NetworkGenerators.anyUpTo 2 1 11
    |> Gen.filter (fun instance -> instance.Periods > 8)

let private finish (work: int seq) = Seq.iter ignore work

/// The certificate at arbitrary shares, and at arbitrary tolls on the rows that a short ascent has found.
let private atRandomPrices (random: Random) (network: Network) : float =
    let graph = FlowGraph network
    let relaxation = Routing.Relaxation graph
    finish (Seq.append (graph.Build()) (Seq.delay relaxation.Build))
    let ascent = DualAscent relaxation

    for step in 0..40 do
        finish (Seq.append (ascent.Step(Pace.At step)) (if step % 10 = 0 then ascent.Separate true else []))

    let prices, scale = ascent.Save(), 10.0 ** (3.0 * random.NextDouble() - 2.0)

    for shares in prices.Shares do
        for i in 0 .. shares.Values.Length - 1 do
            shares.Values[i] <- shares.Values[i] + float32 (scale * random.NextDouble())

    for i in 0 .. prices.Tolls.Length - 1 do
        prices.Tolls[i].Price <- min prices.Tolls[i].Row.Fine (prices.Tolls[i].Price + scale * random.NextDouble())

    ascent.Restore prices |> ignore
    finish (ascent.Certify())
    ascent.Certified

let private shop (demand: float list) =
    Facility.Create("Shop").WithDemand(Series.Of demand).WithSetupCost(100.0).WithHoldingCost 1.0

let private plant = Facility.Create("Plant").WithHoldingCost 0.5

/// Each of these needs one part of the relaxation, and no branching.
let private closedAtTheRoot: (string * Facility list) list =
    let even = List.replicate 6 10.0

    [
        "shares",
        [
            plant.WithSetupCost 150.0
            (shop [ 10.0; 60.0; 5.0; 70.0; 30.0; 45.0 ]).WithSupplier "Plant"
        ]
        "slices of a shelf", [ (shop even).WithStorageCapacity 15.0 ]
        "whole loads", [ (shop even).WithCapacity 25.0 ]
        "multiples", [ (shop even).WithOrderMultiple 24.0 ]
        "opening stock upstream",
        [
            plant.WithSetupCost(200.0).WithOpeningStock 55.0
            (shop even).WithSupplier "Plant"
        ]
        "a large order from a slow plant",
        [
            plant.WithCapacity 20.0
            (shop [ 0.0; 0.0; 10.0; 10.0; 10.0; 10.0 ]).WithSupplier "Plant"
        ]
        "backlog", [ (shop [ 5.0; 40.0; 5.0; 5.0; 60.0; 10.0 ]).WithBacklogCost 2.0 ]
    ]

/// Three plants that supply each other for a cost a unit, which is a problem of facility location.
let private plants: Facility list =
    [
        for p in 0..2 ->
            Facility.Create($"Plant {p}").WithSetupCost(Series.Constant(80.0 + 30.0 * float p))
            |> _.WithHoldingCost(Series.Constant(1.5 - 0.6 * float p))
            |> _.WithDemand(Series.Of [ for t in 0..5 -> float ((7 * p + 11 * t) % 23) ])
            |> _.WithOtherSuppliers(
                [
                    for q in 1..2 -> Lane.Create($"Plant {(p + q) % 3}").WithUnitCost(Series.Constant(0.25 * float q))
                ]
            )
    ]

/// The same with any demand, lead times, unit costs by period and capacities.
let private freeLanes: Gen<Instance> =
    let series (most: int) =
        Gen.choose (0, 4 * most)
        |> Gen.map (fun x -> float x / 4.0)
        |> Gen.arrayOfLength 4
        |> Gen.map Series.Of

    let lane (supplier: int) =
        Gen.map2
            (fun (cost: Series) lead -> Lane.Create($"Plant {supplier % 3}").WithUnitCost(cost).WithLeadTime lead)
            (series 2)
            (Gen.elements [ 0; 0; 1 ])

    let plant (p: int) =
        gen {
            let! demand, setup, holding = Gen.zip3 (series 12) (series 90) (series 3)
            let! capacity, lanes = Gen.zip (series 60) (Gen.collectToList lane [ p + 1; p + 2 ])

            return
                Facility.Create($"Plant {p}").WithDemand(demand).WithSetupCost(setup).WithHoldingCost(holding)
                |> _.WithCapacity(capacity).WithOtherSuppliers(lanes)
        }

    Gen.collectToList plant [ 0..2 ]
    |> Gen.map (fun facilities -> Instance.Create(4, facilities))

let private reaches (share: float) (optimum: float) (bound: float) =
    atMost optimum bound
    Expect.isGreaterThanOrEqual bound (share * optimum) "the bound"

[<Tests>]
let tests =
    testList
        "NetworkBound"
        [
            property "is never above the optimum" 120 (solved NetworkGenerators.tiny) (fun (instance, optimum) ->
                atMost optimum (after Thorough instance).Value)

            property "is never above the optimum of a longer horizon" 20 (solved long) (fun (instance, optimum) ->
                atMost optimum (after Thorough instance).Value)

            property
                "holds at any prices"
                80
                (Gen.zip (solved NetworkGenerators.tiny) (Gen.choose (0, 1_000_000)))
                (fun ((instance, optimum), seed) -> atMost optimum (atRandomPrices (Random seed) instance.Network))

            property
                "holds where shortfalls have a price"
                40
                (Textbook.answered Textbook.bestEffort NetworkGenerators.tiny)
                (fun (instance, best) ->
                    let lenient = instance.Lenient { DroppedCost = 9.0; StockCost = 2.0 }

                    for dropped, outside, cost in Option.toList best do
                        atMost (cost + 9.0 * dropped + 2.0 * outside + 1e-3) (after Thorough lenient).Value)

            for name, facilities in closedAtTheRoot do
                test $"closes the gap by {name}" {
                    let instance = Instance.Create(6, facilities)
                    let bound = NetworkBound instance.Network

                    while bound.Steps < 590 do
                        bound.Advance(infinity, Networks.never, 1L)

                    reaches 0.995 (Textbook.optimum instance).Value bound.Value
                }

            property "is never above the optimum where lanes are free" 25 (solved freeLanes) (fun (instance, optimum) ->
                atMost optimum (after Thorough instance).Value)

            test "folds free lanes between plants away" {
                let instance = Instance.Create(6, plants)
                reaches 0.999 (Textbook.optimum instance).Value (after Thorough instance).Value
            }

            test "settles once it meets the best plan" {
                let instance = Instance.Create(3, [ shop [ 10.0; 20.0; 30.0 ] ])
                let bound = NetworkBound instance.Network
                bound.Advance(180.0, Networks.never)
                Expect.isTrue bound.Settled "it is settled"
                reaches 0.999999 180.0 bound.Value
            }

            test "goes the same way however it is cut into pieces" {
                let instance =
                    Generator.Create(5, 2, 10).WithKind(NetworkKind.Everything).Generate 1

                let after700Steps (piece: int64) =
                    let bound = NetworkBound instance.Network

                    while bound.Steps < 700 do
                        bound.Advance(infinity, (fun () -> true), piece)
                        bound.Advance(infinity, Networks.never, if bound.Steps < 690 then piece else 1L)

                    bound.Value

                Expect.isGreaterThan (after700Steps 1L) 0.0 "there is a bound"
                Expect.equal (after700Steps 10_000L) (after700Steps 1L) "the bound"
            }

            test "prices a full machine, and sets up the first period" {
                let item (name: string) =
                    ItemTerms.Create(name).WithSetupCost(1.0).WithDemand(Series.Of [ 5.0; 20.0 ])

                let machine = Facility.Create("Machine").WithCapacity(30.0).WithHoldingCost(2.0)

                let instance =
                    Instance.CreateWithItems(
                        2,
                        [ Item.Create "A"; Item.Create "B" ],
                        [ machine.WithItems [ item "A"; item "B" ] ]
                    )

                let bound = after Thorough instance
                Expect.isLessThan (abs (bound.MeanSetup(1, 0) - 1.0)) 0.01 "the first setup is whole"
            }

            test "a false bound fails the tests" {
                let instance = Instance.Create(1, [ shop [ 10.0 ] ])

                let run =
                    Runs.Run(instance, SolveOptions.Default, null, Threading.CancellationToken.None)

                run.Prove(101.0, "test")

                Expect.throwsT<InvalidOperationException>
                    (fun () -> run.Offer([| [| 10.0 |] |], "test") |> ignore)
                    "it throws"

                Expect.isFalse (run.Result().LowerBound.HasValue) "no bound is reported"
            }
        ]
