module Hybrid.Tests.WhatIfCommandTests

open System.IO
open Expecto
open Hybrid.Tests.Executable

[<Literal>]
let private Instance =
    """{ "format": "hybrid-instance/1", "periods": 4, "facilities": [
        { "name": "Plant", "setupCost": 100, "holdingCost": 1, "capacity": 20 },
        { "name": "Shop", "supplier": "Plant", "holdingCost": 2, "demand": 10 } ] }"""

[<Tests>]
let tests =
    testList
        "hybrid what-if"
        [
            test "each scenario gets its optimum, and an infeasible one is a row" {
                use folder = new Scratch.Folder()
                folder.Save("a.json", Instance) |> ignore

                let ending =
                    hybrid folder "what-if a.json --scale 25 50 --capacity plant=30 --time-limit 60 --out w.csv"

                Expect.equal ending.Code 0 ending.Errors
                Expect.stringContains ending.Output "Infeasible." "the table"

                let rows =
                    [ for line in File.ReadAllLines(folder.PathOf "w.csv") -> line.Split(',')[..2] ]

                let expected =
                    [
                        [| "scenario"; "status"; "cost" |]
                        [| "Today"; "optimal"; "220" |]
                        [| "Plant limits at 25%"; "infeasible"; "" |]
                        [| "Plant limits at 50%"; "optimal"; "400" |]
                        [| "Plant limits removed"; "optimal"; "160" |]
                        [| "Plant: capacity at 30"; "optimal"; "220" |]
                        [| "No limits"; "optimal"; "160" |]
                    ]

                Expect.equal rows expected "the CSV"
            }
        ]
