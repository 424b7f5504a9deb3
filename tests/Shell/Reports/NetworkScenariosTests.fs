module Hybrid.Tests.NetworkScenariosTests

open System.IO
open Expecto
open Hybrid
open Hybrid.Reports.WhatIf
open Hybrid.Tests.Scratch
open Hybrid.Tests.StoredSamples

let private today =
    lazy
        (use folder = new Folder()

         let text =
             edited instancePath "\"unitCost\": 1.5," "\"unitCost\": 1.5, \"capacity\": 90,"

         InstanceFile.Read(folder.Save("i.json", text.Replace("\"minOrder\": 48", "\"storageCapacity\": 10"))))

let private named (capacities: string list) (storages: string list) =
    let scenarios = Scenarios.Of(today.Value, [ "100" ], capacities, storages)
    scenarios[scenarios.Count - 2]

/// The plant's and the co-packer's capacity, the further lane's, and the plant's room for cola.
let private limits (scenario: Scenario) =
    let f = scenario.Instance.Facilities

    scenario.Name,
    [
        f[0].Capacity[0]
        f[1].Capacity[0]
        f[2].OtherSuppliers[0].Capacity[0]
        f[0].Items[0].StorageCapacity[0]
    ]

[<Tests>]
let tests =
    testList
        "What-if with items and lanes"
        [
            test "shared, own and further limits are scaled by level and by plant" {
                let scenarios = Scenarios.Of(today.Value, [ "50" ], [], []) |> List.ofSeq

                Expect.equal
                    (scenarios |> List.filter (fun s -> s.Percent <> infinity) |> List.map limits)
                    [
                        "Today", [ 80.0; 90.0; 60.0; 10.0 ]
                        "Plant limits at 50%", [ 40.0; 45.0; 60.0; 5.0 ]
                        "Retailer limits at 50%", [ 80.0; 90.0; 30.0; 10.0 ]
                        "Plant: limits at 50%", [ 40.0; 90.0; 60.0; 5.0 ]
                        "Co-packer: limits at 50%", [ 80.0; 45.0; 60.0; 10.0 ]
                        "No limits", List.replicate 4 infinity
                    ]
                    "names and limits"

                Expect.equal
                    (List.last scenarios).Instance.Facilities[1].Items[0].Capacity[0]
                    0.0
                    "an item that is not carried"
            }

            test "a lane's or an item's limit is changed by name, and orders the scenarios" {
                let basis = Scenario("Today", today.Value)

                for scenario, name in
                    [
                        named [ "shop from co-packer=50%" ] [], "Shop from Co-packer: capacity at 50%"
                        named [ "Cola at Shop from Co-packer=5" ] [], "Cola at Shop from Co-packer: capacity at 5"
                        named [ "tonic at Co-packer=5" ] [], "Tonic at Co-packer: capacity at 5"
                        named [] [ "Cola at Plant=50%" ], "Cola at Plant: storage at 50%"
                    ] do
                    Expect.equal
                        (scenario.Name, scenario.IsWithin basis, basis.IsWithin scenario)
                        (name, true, false)
                        "tighter"
            }

            test "a name that leads nowhere is refused with its cause" {
                for capacities, storages, cause in
                    [
                        [ "Colla at Shop=5" ], [], "no item named \"Colla\"; did you mean \"Cola\"?"
                        [ "Plant from Shop=5" ], [], "Plant has no lane from \"Shop\""
                        [], [ "Shop from Plant=5" ], "a lane has no storage"
                    ] do
                    Expect.stringContains (refusal (fun () -> named capacities storages)) cause "the cause"
            }

            test "a second plant's capacity is priced, with the service that it buys" {
                use folder = new Folder()

                folder.Save(
                    "a.json",
                    """{ "format": "hybrid-instance/2", "periods": 1, "facilities": [
                        { "name": "A", "unitCost": 1, "capacity": 4 }, { "name": "B", "unitCost": 2, "capacity": 4 },
                        { "name": "Shop", "supplier": "A", "demand": 10, "lostSaleCost": 5, "otherSuppliers": [{ "supplier": "B" }] } ] }"""
                )
                |> ignore

                let ending =
                    Executable.hybrid folder "what-if a.json --scale 100 --time-limit 60 --out w.csv"

                Expect.equal ending.Code 0 ending.Errors

                Expect.equal
                    [
                        for line in File.ReadAllLines(folder.PathOf "w.csv") ->
                            line.Split ',' |> fun cells -> cells[0], cells[2], Array.last cells
                    ]
                    [
                        "scenario", "cost", "on_time_percent"
                        "Today", "22", "80"
                        "Plant limits removed", "10", "100"
                        "A: limits removed", "10", "100"
                        "B: limits removed", "16", "100"
                        "No limits", "10", "100"
                    ]
                    "the CSV"
            }
        ]
