module Hybrid.Tests.KindTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Tests.StoredSamples

let private draw (kind: NetworkKind) =
    Generator.Create(30, 6, 26).WithKind kind

let private anywhere (holds: Facility -> bool) (instance: Instance) = Seq.exists holds instance.Facilities

let private shop (instance: Instance) = Seq.last instance.Facilities
let private plant (instance: Instance) = instance.Facilities[0]

let private depot (instance: Instance) =
    instance.Facilities[instance.IndexOf "Depot 1"]

/// What sets each kind apart from the plain chain.
let private marks: (NetworkKind * (Instance -> bool)) list =
    [
        NetworkKind.Retail,
        fun i ->
            (plant i).Capacity[13] = 0.0
            && (shop i).LeadTime = 1
            && (shop i).SafetyStock[0] > 0.0
        NetworkKind.Deep, fun i -> i.Levels = 5
        NetworkKind.Direct, fun i -> i.Levels = 2
        NetworkKind.Trucks, fun i -> Double.IsFinite((shop i).Capacity[0] + (depot i).Capacity[0])
        NetworkKind.Silo, fun i -> (plant i).StorageCapacity[0] < (plant i).Capacity[0] / 5.0
        NetworkKind.FullShelves, not << anywhere (fun f -> f.StorageCapacity[0] = infinity)
        NetworkKind.BusyPlant, fun i -> (plant i).SetupCost[0] = 150.0
        NetworkKind.Prices, fun i -> not (plant i).UnitCost.IsConstant
        NetworkKind.DearStops, fun i -> (shop i).SetupCost[0] >= 120.0 && (depot i).SetupCost[0] <= 400.0
        NetworkKind.CheapShelves, fun i -> (shop i).HoldingCost[0] < (plant i).HoldingCost[0]
        NetworkKind.Backlog, fun i -> (shop i).BacklogCost[0] >= 0.8
        NetworkKind.LostSales, fun i -> (shop i).LostSaleCost[0] >= 5.0 && (shop i).BelowSafetyCost[0] = 1.5
        NetworkKind.Packs, fun i -> (shop i).MinOrder[0] >= 24.0 && (depot i).OrderMultiple[0] = 144.0
        NetworkKind.TwoPlants, fun i -> i.Plants.Count = 2 && i.SupplyCount = i.Facilities.Count + 6 + 10
        NetworkKind.Items, fun i -> i.Items.Count = 8 && (plant i).Items[0].SetupTime[0] > 0.0
        NetworkKind.Everything,
        fun i -> i.Plants.Count = 2 && i.Items[7].LostSaleCost[0] >= 8.0 && (shop i).LeadTime = 1
    ]

let private sizes =
    gen {
        let! kind = Gen.elements (List.map fst marks)
        let! depots = Gen.choose (1, 7)
        let! shops = Gen.choose (depots, 12)
        let! periods = Gen.choose (1, 5)
        return Generator.Create(shops, depots, periods).WithKind kind, shops
    }

[<Tests>]
let tests =
    testList
        "Kinds of network"
        [
            for kind, isMarked in marks do
                test $"{kind} has its difficulty, and needs version 2 only for a new field" {
                    let instance = (draw kind).Generate 1
                    Expect.isTrue (isMarked instance) "its mark"
                    Expect.equal instance.IsBasic (kind < NetworkKind.Backlog) "the version"
                }

            property "every kind is valid at every size, and its seed decides it" 150 sizes (fun (generator, shops) ->
                let instance = generator.Generate 7
                Expect.equal (instance.Facilities |> Seq.filter _.Name.StartsWith("Shop") |> Seq.length) shops "shops"
                Expect.equal (everyField (generator.Generate 7)) (everyField instance) "the same seed"
                Expect.notEqual (everyField (generator.Generate 8)) (everyField instance) "another seed")

            test "a shop sells about 50 a period, and the plant can make twice all of it" {
                let instance = Generator.Create(2000, 10, 26).WithKind(NetworkKind.Deep).Generate 1
                let mean = (LevelLimits.TotalDemand instance)[0] / 26.0
                Expect.isTrue (mean > 2000.0 * 49.0 && mean < 2000.0 * 58.0) $"{mean}"
                Expect.equal (plant instance).Capacity[0] (round (2.0 * mean)) "capacity"
            }

            test "the paper's networks take items and plants" {
                let instance = Generator.Create(6, 3, 4).WithItems(5).WithPlants(3).Generate 1

                Expect.equal
                    (instance.Items.Count, instance.Plants.Count, instance.SupplyCount)
                    (5, 3, 5 * (12 + 3))
                    "counts"

                Expect.all instance.Plants (fun p -> instance.CustomersOf(p).Count = 1) "a warehouse each"
                Expect.all (shop instance).Items (fun terms -> terms.Demand[3] >= 5.0) "demand for each item"
            }

            test "a seed gives the instance that it gave in 0.1.0" {
                let stored = InstanceFile.Read(repositoryPath "instances/retail-50.dat")
                Expect.equal (everyField (Generator.Create(50, 5, 15).Generate 1)) (everyField stored) "the stored file"
            }

            test "choices that do not go together are refused" {
                for generator, cause in
                    [
                        (draw NetworkKind.Silo).WithItems 2, "have items"
                        (draw NetworkKind.Items).WithPlants 2, "have several plants"
                        (draw NetworkKind.Items).WithItems 0, "at least one item"
                        (draw NetworkKind.TwoPlants).WithPlants 7, "a warehouse for each plant"
                        (draw NetworkKind.Retail).WithStaticDemand true, "only the kind paper"
                        Generator.Create(5000, 10, 1000).WithItems 10_000, "20 million"
                    ] do
                    Expect.throwsC (fun () -> generator.Generate 1 |> ignore) (fun error ->
                        Expect.stringContains error.Message cause "the cause")
            }
        ]
