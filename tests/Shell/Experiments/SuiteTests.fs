module Hybrid.Tests.Shell.Experiments.SuiteTests

open System.IO
open Expecto
open Hybrid.Experiments
open Hybrid.Tests.Experiment
open Hybrid.Tests.Scratch

let private shipped (name: string) =
    Suite.Read(inCheckout $"suites/{name}.csv")

let private faults: (string * string) list =
    [
        "", "the file is empty"
        "instance\n", "the suite has no cases"
        "instance,plant_facter\na,2\n", "line 1: unknown column \"plant_facter\"; did you mean plant_factor?"
        "instance,plant_factor\na,-2\n", "line 2, column plant_factor"
        "instance,plant_factor\na,1,5\n", "line 2: \"5\" is under no column name"
        "instance;best_known\na;1.000\n", "line 2, column best_known: the decimal mark"
        "instance,network\na,even\n", "\"even\" is not one of balanced, unbalanced"
        "instance,plant_factor\na,1.5\n\na,1.50\n", "line 4: this case is also at"
    ]

let private spreadsheet (file: string -> string) : unit =
    let entry =
        Suite.Read(write (file "s.csv") "\uFEFFInstance;Plant Factor;Best known;\r\n a ;1,75;2.000;\r\n;;\r\n")
        |> Seq.exactlyOne

    Expect.equal (string entry.Case) "a --plant-factor 1.75" "the case"
    Expect.equal entry.Reference.BestKnown.Value 2000.0 "a point groups thousands where commas are decimal"

let private locating (file: string -> string) : unit =
    let suite = Suite.Read(write (file "s.csv") "instance\na\n")

    let locate () : string =
        InstanceFolder.Locate(suite, file "")["a"]

    let put (folder: string) : string =
        write (Path.Combine(Directory.CreateDirectory(file folder).FullName, "a.dat")) ""

    Expect.stringContains (refusal locate) "name its folder with --instances" "absent"
    let nested = put "N50T15"
    Expect.equal (locate ()) nested "in a folder below"
    put "other" |> ignore
    Expect.stringContains (refusal locate) "may be" "in two folders"

[<Tests>]
let tests: Test =
    testList
        "Suites"
        [
            for text, cause in faults do
                testCase $"are refused with: {cause}" (fun () ->
                    inFolder (fun file ->
                        Expect.stringContains
                            (refusal (fun () -> Suite.Read(write (file "s.csv") text)))
                            cause
                            "the message"))

            testCase "read as a spreadsheet saves them" (fun () -> inFolder spreadsheet)
            testCase "name instances anywhere below a folder" (fun () -> inFolder locating)

            test "that are shipped have the documented sizes" {
                let names =
                    [
                        "paper-plant"
                        "paper-storage"
                        "paper-baseline"
                        "sample-storage"
                        "sample-both"
                        "sample-uncapacitated"
                    ]

                Expect.equal [ for name in names -> (shipped name).Count ] [ 720; 5760; 240; 96; 12; 48 ] "cases"

                Expect.equal
                    (InstanceFolder.Locate(shipped "small", inCheckout "suites")).Count
                    3
                    "the small suite's instances"
            }

            test "have shards numbered from 1" {
                Expect.equal (List.ofSeq (Shard.Parse("2/3").Take [ 1..7 ])) [ 2; 5 ] "the second of three"

                Expect.all
                    [ "0/3"; "4/3"; "3"; "a/b" ]
                    (fun text -> refusal (fun () -> Shard.Parse text) <> "")
                    "refusals"
            }
        ]
