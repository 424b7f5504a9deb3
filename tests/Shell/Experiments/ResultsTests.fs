module Hybrid.Tests.Shell.Experiments.ResultsTests

open System.IO
open System.Text
open Expecto
open Hybrid.Experiments
open Hybrid.Tests.Experiment
open Hybrid.Tests.Scratch

let private sample = inCheckout "tests/data/results/results-1.csv"

let private storedSample () : unit =
    let runs = read sample
    let run = runs[2]
    Expect.equal (string run.Key) "a --network balanced --plant-factor 1.5 --method rffo --seed 1" "the key"
    Expect.equal (run.Outcome.Cost.Value, run.Outcome.RelaxAndFixCost.Value) (1000.0, 1250.0) "the costs"
    Expect.equal run.Machine (Machine("0.1.0+abc1234", "Test processor", 2, 8.0, "Linux X64, .NET 10", 2)) "the machine"

    let written =
        String.concat "" (ResultsFormat.Header :: List.map ResultsFormat.Line runs)

    Expect.equal written (File.ReadAllText(sample).ReplaceLineEndings "\n") "it is written back the same"

let private cutAnywhere (file: string -> string) : unit =
    let template = List.head (read sample)

    let named (name: string) : RunRecord =
        let key =
            RunKey(Case(name, "", 1.5, System.Nullable(), System.Nullable()), template.Key.Settings, -1)

        RunRecord(key, template.Outcome, template.Reference, "007", template.Suite, template.Machine, template.Finished)

    let runs = [ named "Zürich, \"Süd\""; named "=1+1" ]
    let lines = ResultsFormat.Header :: List.map ResultsFormat.Line runs

    let ends =
        lines
        |> List.scan (fun sum line -> sum + Encoding.UTF8.GetByteCount line) 0
        |> List.skip 2

    let bytes, path = Encoding.UTF8.GetBytes(String.concat "" lines), file "results.csv"

    for length in 0 .. bytes.Length do
        File.WriteAllBytes(path, Array.take length bytes)
        let whole = ends |> List.filter (fun last -> length >= last - 1) |> List.length
        Expect.equal (read path) (List.take whole runs) $"cut at byte {length}"

        if length % 23 = 0 || List.contains (length + 1) ends then
            using (ResultsLog.Open path) (fun log -> List.skip log.Runs.Count runs |> List.iter log.Append)
            Expect.equal (File.ReadAllBytes path) bytes $"resumed from byte {length}"

let private refused (edit: string -> string) (cause: string) (file: string -> string) : unit =
    let text = edit (File.ReadAllText sample)
    let path = write (file "results.csv") text
    Expect.stringContains (refusal (fun () -> ResultsLog.Open path)) cause "the message"
    Expect.equal (File.ReadAllText path) text "the file is untouched"

let private codePage (file: string -> string) : unit =
    File.WriteAllText(file "r.csv", File.ReadAllText(sample).Replace("\nb,", "\nZürich,"), Encoding.Latin1)
    Expect.stringContains (refusal (fun () -> read (file "r.csv"))) "not UTF-8" "the message"

let private oneWriter (file: string -> string) : unit =
    let path = file "results.csv"

    using (ResultsLog.Open path) (fun _ ->
        Expect.stringContains (refusal (fun () -> ResultsLog.Open path)) "another bench" "a second writer"
        Expect.isEmpty (read path) "a reader is let in")

    Expect.isFalse (File.Exists(path + ".lock")) "the lock is gone"

[<Tests>]
let tests: Test =
    let case (name: string) (test: (string -> string) -> unit) : Test = testCase name (fun () -> inFolder test)

    testList
        "Results files"
        [
            testCase "version 1 reads as it was stored" storedSample
            case "a cut at any byte loses only the unfinished line" cutAnywhere
            case "a later version is refused" (refused _.Replace("results/1", "results/2") "line 2, column format")
            case "a damaged cost is refused" (refused _.Replace(",3300,2640", ",x,2640") "line 8, column cost")
            case "a suite is not taken for results" (refused (fun _ -> "instance\na") "not a results file")
            case "one line of other text is not overwritten" (refused (fun _ -> "my notes") "not a results file")
            case "names are not garbled by another encoding" codePage
            case "only one bench writes to a file" oneWriter
        ]
