module Hybrid.Tests.CommandTests

open System
open System.Diagnostics
open System.IO
open System.Text.Json.Nodes
open Expecto
open Hybrid.Tests.Executable
open Hybrid.Tests.Scratch

/// One setup and 10 + 2 * 30 units held cost 135; lot for lot costs 300.
let private instance (periods: string) (plant: string) =
    $$"""{"periods": {{periods}}, "facilities": [
        {"name": "Plant", "setupCost": 100, "holdingCost": 0.5{{plant}}},
        {"name": "Shop", "supplier": "Plant", "holdingCost": 2, "demand": [20, 10, 30]}]}"""

let private plan (plant: string) =
    $$"""{"cost": 135, "periods": ["W1", "W2", "W3"],
        "facilities": [{"name": "Plant", "orders": {{plant}}}, {"name": "Shop", "orders": [20, 10, 30]}]}"""

let private commandTest (name: string) (check: Folder -> unit) =
    test name {
        use folder = new Folder()
        folder.Save("in.json", instance """["W1", "W2", "W3"]""" "") |> ignore
        check folder
    }

let private expect (code: int) (phrases: string list) (ending: Ending) =
    Expect.equal ending.Code code (ending.Output + ending.Errors)

    for phrase in phrases do
        Expect.stringContains (if code = 2 then ending.Errors else ending.Output) phrase "what it says"

    Expect.isFalse (ending.Errors.Contains "   at ") "no stack trace"

let private saved (folder: Folder) =
    JsonNode.Parse(File.ReadAllText(folder.PathOf "out.json"))

let private refusals =
    [
        "slove in.json", "did you mean solve?"
        "solve", "give the instance"
        "solve gone.json", "gone.json: there is no such file"
        "solve gone.json --out nowhere/plan.json", "nowhere/plan.json: cannot be written"
        "solve gone.json --out plan.pdf", "plan.pdf: unknown kind of file"
        "solve in.json --out ./in.json", "--out would overwrite it"
        "solve in.json --freeze 1", "--freeze needs --start"
        "generate --retailers 2 --warehouses 3 --periods 4 --out x.json", "at least one retailer for each"
    ]

[<Tests>]
let tests =
    testList
        "Commands"
        [
            commandTest "solve prints a summary and writes a plan that check accepts" (fun folder ->
                hybrid folder "solve in.json --time-limit 60.5 --out out.json"
                |> expect
                    0
                    [
                        "Cost 135.00, proven optimal"
                        "saves 165.00 (55.00%)"
                        "produces in 1 of 3 periods"
                    ]

                Expect.equal (string (saved folder).["status"]) "optimal" "status"

                hybrid folder "check in.json --plan out.json"
                |> expect 0 [ "keeps every rule and costs 135.00" ])

            commandTest "check says what an edit costs" (fun folder ->
                folder.Save("edit.json", plan "[30, 0, 30]") |> ignore

                hybrid folder "check in.json --plan edit.json"
                |> expect 0 [ "costs 205.00"; "70.00 (51.85%) more than the 135.00" ])

            commandTest "check says what an edit breaks" (fun folder ->
                folder.Save("edit.json", plan "[50, 0, 0]") |> ignore

                hybrid folder "check in.json --plan edit.json"
                |> expect 3 [ "Plant, period W3: stock runs 10 short" ])

            commandTest
                "last week's plan starts and freezes a rolled horizon, but cannot be checked on it"
                (fun folder ->
                    folder.Save("next.json", instance """["W2", "W3", "W4"]""" "") |> ignore

                    folder.Save("last.json", (plan "[0, 25, 99]").Replace("[20, 10, 30]", "[0, 20, 99]"))
                    |> ignore

                    hybrid folder "solve next.json --start last.json --freeze 1 --time-limit 60 --out out.json"
                    |> expect 0 []

                    Expect.equal ((saved folder).["facilities"].[0].["orders"].ToJsonString()) "[25,35,0]" "W2 is kept"

                    hybrid folder "check next.json --plan last.json"
                    |> expect 2 [ "no period \"W1\""; "no orders for period \"W4\"" ])

            commandTest "an infeasible instance is explained, and no plan is written" (fun folder ->
                folder.Save("tight.json", instance "3" ", \"capacity\": 15") |> ignore

                hybrid folder "solve tight.json --time-limit 60 --out out.json"
                |> expect 3 [ "Infeasible"; "Plant" ]

                Expect.isFalse (File.Exists(folder.PathOf "out.json")) "no file")

            commandTest "generate and convert keep an instance" (fun folder ->
                let generate =
                    "generate --retailers 12 --warehouses 5 --periods 3 --seed 4 --network unbalanced"

                hybrid folder $"{generate} --plant-factor 1.5 --out direct.json" |> expect 0 []

                Expect.stringContains
                    (hybrid folder $"{generate} --out x.dat").Errors
                    "--network unbalanced"
                    "a reminder"

                hybrid folder "convert x.dat --network unbalanced --plant-factor 1.5 --out via.json"
                |> expect 0 []

                Expect.equal
                    (File.ReadAllText(folder.PathOf "via.json"))
                    (File.ReadAllText(folder.PathOf "direct.json"))
                    "same")

            commandTest "convert writes the MIP" (fun folder ->
                hybrid folder "convert in.json --formulation standard --out x.mps"
                |> expect 0 []

                Expect.stringContains (File.ReadAllText(folder.PathOf "x.mps")) "ENDATA" "an MPS file")

            for line, message in refusals do
                commandTest $"refuses {line}" (fun folder -> hybrid folder line |> expect 2 [ message ])

            // SIGTERM takes the path of Ctrl-C, and is not ignored when the tests run as a background job.
            commandTest "an interrupt writes the best plan so far" (fun folder ->
                if OperatingSystem.IsWindows() then
                    skiptest "it needs POSIX signals"

                let words =
                    "--plant-factor 1.75 --warehouse-factor 1.75 --threads 1 --gap 0 --time-limit 170 --out out.json"

                use child =
                    start
                        folder.Root
                        ("solve"
                         :: repositoryPath "instances/retail-50.dat"
                         :: List.ofArray (words.Split ' '))

                Seq.initInfinite (fun _ -> child.StandardError.ReadLine())
                |> Seq.find (fun line -> isNull line || line.Contains "cost ")
                |> ignore

                use kill = Process.Start("sh", [ "-c"; $"kill -TERM {child.Id}" ])
                finish child |> expect 0 [ "it was interrupted" ]
                Expect.equal (string (saved folder).["stopReason"]) "interrupted" "the file")
        ]
