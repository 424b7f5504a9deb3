module Hybrid.Tests.Shell.Experiments.SummaryTests

open System
open System.IO
open Expecto
open Hybrid.Experiments
open Hybrid.Tests.Experiment
open Hybrid.Tests.Scratch

let private sample = inCheckout "tests/data/results/results-1.csv"

let private study () : Study =
    Study.Read([ sample ], [], Action<string> ignore)

let private table (study: Study) (title: string) : SummaryTable =
    StudySummary(study).Tables |> Seq.find (fun table -> table.Title = title)

/// Holds the row that begins with `start` to values worked out from the sample.
let private expectRow (table: SummaryTable) (start: string list) (cells: (string * string) list) : unit =
    let row =
        table.Rows
        |> Seq.find (fun row -> List.ofArray (Array.take start.Length row) = start)

    let named =
        Seq.zip table.Columns row
        |> Seq.map (fun (struct (name, _), cell) -> name, cell)
        |> Map

    Expect.equal [ for name, _ in cells -> name, named[name] ] cells $"{table.Title}, {start}"

let private paperTable () : unit =
    let expect =
        expectRow (table (study ()) "Plant factor (3LSPD-C), balanced: rffo against mip")

    expect
        [ "Plant factor"; "1.50" ]
        [
            "MIP cost", "1750.00"
            "MIP gap %", "14.00"
            "MIP optima", "1"
            "RF cost", "1875.00"
        ]

    expect
        [ "Plant factor"; "1.50" ]
        [
            "Cost", "1500.00"
            "Gap %", "5.00"
            "FO over RF %", "20.00"
            "Over MIP %", "10.00"
        ]

    expect [ "Plant factor"; "1.50" ] [ "Wins or ties", "2"; "Wins", "1"; "Rounds", "3.00" ]
    expect [ "All" ] [ "Runs", "3"; "With MIP", "2"; "MIP cost", ""; "Cost", "2100.00" ]
    expect [ "Periods"; "8" ] [ "Runs", "2"; "Gap %", "15.00" ]

let private publishedMip () : unit =
    // The MIP's runs are all on other cases.
    let alone =
        Study(
            study().Runs
            |> Seq.filter (fun run -> run.Case.LimitsStorage || run.Key.Settings.Method = "mip"),
            []
        )

    let storage =
        table alone "Storage factors (G3LSPD-C), balanced: rffo against the published MIP"

    expectRow storage [ "Factors"; "1.50 / 2.00 / none" ] [ "MIP cost", "1200.00"; "Over MIP %", "8.33" ]

let private classTable () : unit =
    let expect = expectRow (table (study ()) "By class: rffo") [ "All" ]

    expect
        [
            "Mean above %", "-2.000"
            "Worst %", "10.000"
            "Same or better", "4"
            "Better", "1"
        ]

    expect [ "Above best known %", "2.000"; "Gap %", "12.82" ]
    expectRow (table (study ()) "By class: mip") [ "All" ] [ "Runs", "4"; "No plan", "1"; "Compared", "3" ]

let private figures () : unit =
    let study = study ()
    let rffo, mip = study.Variants[1], study.Variants[0]

    let boxes =
        [
            for d in CapacityFigures.Deviations study do
                if d.Variant = rffo then
                    d.Box, d.Value
        ]

    Expect.equal (List.sort boxes) [ "Plant 1.50", 100.0; "Warehouses 2.00", 10.0 ] "what capacity costs"
    let steps = List.ofSeq (Figures.ProfileSteps(study, mip.Runs))
    Expect.equal steps [ struct (1e-4, 50.0); struct (25.0, 75.0) ] "a run without a plan is never reached"
    Expect.hasLength (Figures.Of study) 5 "two of gains, two of boxes and the profile"

let private trouble (file: string -> string) : unit =
    let path =
        write (file "r.csv") (File.ReadAllText(sample).Replace(",3300,2640,", ",3300,3100,"))

    let warnings = ResizeArray<string>()
    let moved = Study.Read([ path; sample ], [], Action<string> warnings.Add)
    let messages = [ for row in RunTables.Trouble(moved).Rows -> row[2] ]
    Expect.equal messages [ "exit code 134"; "its bound 3100 is above the known cost 3000" ] "runs to look at"
    Expect.stringContains warnings[0] "runs that appear again: 9" "repeats"
    Expect.stringContains warnings[1] "give it with --suite" "a suite that has moved"

let private files (file: string -> string) : unit =
    let outputs =
        [ for kind in [ "md"; "csv"; "tex"; "html" ] -> file $"summary.{kind}" ]

    let run (paths: string list) () : unit =
        StudySummary.Run([ sample ], [], paths, TextWriter.Null, Action<string> ignore)

    run outputs ()

    for path in outputs do
        Expect.stringContains (File.ReadAllText path) "warehouse-factor 2 -" $"{path} names the missing run"

    Expect.stringContains (refusal (run [ sample ])) "would be lost" "results as the output"
    Expect.stringContains (refusal (run [ file "s.pdf" ])) ".md, .csv, .tex or .html" "an unknown kind"

let private textStaysText () : unit =
    let tables =
        [
            SummaryTable("T", [ struct ("Name", true); struct ("Gain %", false) ], [ [| "=a_b|<i>&\\x"; "-1.5" |] ])
        ]

    Expect.stringContains (TableText.Markdown tables) @"| =a_b\|\<i\>\&\\x |   -1.5 |" "Markdown"
    Expect.equal (TableText.Csv tables) "Table,Name,Gain %\nT,'=a_b|<i>&\\x,-1.5\n" "CSV"

    let latex =
        @"=a\_b\textbar{}\textless{}i\textgreater{}\&\textbackslash{}x & $-1.5$ \\"

    Expect.stringContains (TableText.Latex tables) latex "LaTeX"

[<Tests>]
let tests: Test =
    testList
        "Summaries"
        [
            testCase "give the paper's columns" paperTable
            testCase "use the published MIP where none was run on the same cases" publishedMip
            testCase "compare each class with its reference costs" classTable
            testCase "draw the figures from the right numbers" figures
            testCase "name failed runs, false bounds and repeats" (fun () -> inFolder trouble)
            testCase "are written in four formats" (fun () -> inFolder files)
            testCase "keep text as text" textStaysText
        ]
