module Hybrid.Tests.ScenariosTests

open Expecto
open Hybrid
open Hybrid.Reports.WhatIf

let private today =
    Instance.Create(
        3,
        [
            Facility.Create("Plant").WithCapacity(Series.Of [ 100.0; 0.0; infinity ])
            Facility.Create("a=b").WithSupplier("Plant")
            Facility.Create("Shop").WithSupplier("a=b").WithDemand(5.0).WithStorageCapacity(10.0)
        ]
    )

let private limits (scenario: Scenario) =
    let f = scenario.Instance.Facilities
    scenario.Name, List.ofArray (f[0].Capacity.ToArray 3), f[1].StorageCapacity[0], f[2].StorageCapacity[0]

let private refuses (scales: string list, capacities: string list) (cause: string) =
    test $"%A{scales @ capacities} is refused with its cause" {
        Expect.throwsC (fun () -> Scenarios.Of(today, scales, capacities, []) |> ignore) (fun error ->
            Expect.isTrue (error :? InputException) "bad input"
            Expect.stringContains error.Message cause "the cause")
    }

[<Tests>]
let tests =
    testList
        "What-if scenarios"
        [
            test "each level that has limits is scaled and freed, and named facilities are changed" {
                let scenarios =
                    Scenarios.Of(today, [ "150%"; "0"; "100"; "150" ], [ "Plant=50%" ], [ "a=b=7.5" ])

                let none = infinity

                let expected =
                    [
                        "Today", [ 100.0; 0.0; none ], none, 10.0
                        "Plant limits at 0%", [ 0.0; 0.0; none ], none, 10.0
                        "Plant limits at 150%", [ 150.0; 0.0; none ], none, 10.0
                        "Plant limits removed", [ none; none; none ], none, 10.0
                        "Retailer limits at 0%", [ 100.0; 0.0; none ], none, 0.0
                        "Retailer limits at 150%", [ 100.0; 0.0; none ], none, 15.0
                        "Retailer limits removed", [ 100.0; 0.0; none ], none, none
                        "Plant: capacity at 50%", [ 50.0; 0.0; none ], none, 10.0
                        "a=b: storage at 7.5", [ 100.0; 0.0; none ], 7.5, 10.0
                        "No limits", [ none; none; none ], none, none
                    ]

                Expect.equal (scenarios |> Seq.map limits |> List.ofSeq) expected "names and limits"
            }

            refuses ([ "+10" ], []) "without a sign"
            refuses ([ "90,110" ], []) "spaces between"
            refuses ([ "NaN" ], []) "--scale NaN"
            refuses ([], [ "Plant" ]) "NAME=500"
            refuses ([], [ "Plant=1e13" ]) "from 0 to 1e12"
            refuses ([], [ "Plnt=5" ]) "no facility named \"Plnt\""
            refuses ([], [ "Shop=120%" ]) "unlimited today"
        ]
