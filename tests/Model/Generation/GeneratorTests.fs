module Hybrid.Tests.GeneratorTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid

let private sizes =
    gen {
        let! shape = Gen.elements [ NetworkShape.Balanced; NetworkShape.Unbalanced ]
        let! warehouses = Gen.oneof [ Gen.choose (1, 40); Gen.elements [ 5; 10; 15; 20 ] ]

        let! retailers =
            Gen.oneof [ Gen.choose (warehouses, warehouses + 9); Gen.elements [ 50; 100; 200 ] ]

        return shape, warehouses, retailers
    }

let private atLevel (instance: Instance) (level: int) =
    [
        for i in instance.TopDown do
            if instance.LevelOf i = level then
                instance.Facilities[i]
    ]

[<Tests>]
let tests =
    testList
        "Generator"
        [
            property "every retailer has a warehouse and every warehouse a retailer" 500 sizes (fun (shape, w, r) ->
                let groups = GroupSizes.ofNetwork shape w r
                Expect.equal (groups.Length, Array.sum groups) (w, r) "counts"
                Expect.isGreaterThan (Array.min groups) 0 "none is empty")

            test "networks follow the published sizes, and the general rule elsewhere" {
                Expect.equal (GroupSizes.ofNetwork NetworkShape.Unbalanced 5 50) [| 40; 3; 3; 2; 2 |] "published"
                Expect.equal (GroupSizes.ofNetwork NetworkShape.Unbalanced 15 100).[..3] [| 25; 25; 26; 2 |] "published"
                Expect.equal (GroupSizes.ofNetwork NetworkShape.Balanced 15 50).[9..10] [| 3; 4 |] "published"

                Expect.equal
                    (GroupSizes.ofNetwork NetworkShape.Unbalanced 100 2000).[19..20]
                    [| 80; 5 |]
                    "a fifth serve most"
            }

            test "values fill the paper's ranges" {
                let instance = Generator.Create(200, 20, 30).WithStaticSetups(false).Generate 1

                let range level (field: Facility -> Series) =
                    let values = atLevel instance level |> Seq.collect (fun f -> (field f).ToArray 30)
                    Seq.min values, Seq.max values

                let within (low, high) (least, most) =
                    let near = (high - low) / 4.0

                    Expect.isTrue
                        (low <= least && least < low + near && high - near < most && most <= high)
                        $"{least} to {most}"

                Expect.equal [ range 2 _.Demand; range 2 _.SetupCost ] [ 5.0, 100.0; 5.0, 100.0 ] "retailers"
                Expect.equal [ range 0 _.HoldingCost; range 1 _.HoldingCost ] [ 0.25, 0.25; 0.5, 0.5 ] "holding"
                within (30000.0, 45000.0) (range 0 _.SetupCost)
                within (1500.0, 4500.0) (range 1 _.SetupCost)
                within (0.5, 1.0) (range 2 _.HoldingCost)
            }

            for demand, setups in List.allPairs [ true; false ] [ true; false ] do
                test $"static demand {demand}, static setups {setups}" {
                    let instance =
                        Generator.Create(4, 2, 9).WithStaticDemand(demand).WithStaticSetups(setups).Generate 3

                    let isStatic (series: Series) =
                        (Array.distinct (series.ToArray 9)).Length = 1

                    Expect.all (atLevel instance 2) (fun f -> isStatic f.Demand = demand) "demand"
                    Expect.all instance.Facilities (fun f -> isStatic f.SetupCost = setups) "setups"
                }

            test "a seed always gives the same instance, and another seed another" {
                let shipped =
                    Scratch.contents (InstanceFile.Read(repositoryPath "instances/retail-50.dat"))

                Expect.equal (Scratch.contents (Generator.Create(50, 5, 15).Generate 1)) shipped "seed 1"
                Expect.notEqual (Scratch.contents (Generator.Create(50, 5, 15).Generate 2)) shipped "seed 2"
            }

            test "impossible sizes are refused" {
                for r, w, t in [ 2, 3, 5; 5, 0, 5; 5, 1, 0; Int32.MaxValue, 1, 1; 50_000, 1, 1000 ] do
                    Expect.throwsT<ArgumentException> (fun () -> Generator.Create(r, w, t) |> ignore) $"{r} {w} {t}"
            }
        ]
