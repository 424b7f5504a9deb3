module Hybrid.Tests.Shell.Experiments.BenchTests

open System
open System.Diagnostics
open System.IO
open System.Threading
open Expecto
open Hybrid.Experiments
open Hybrid.Tests.Experiment

let private factors = [ "1.5"; "1.75"; "2"; "2.5" ]

let private outcomes (runs: RunRecord seq) =
    [
        for run in runs do
            run.Key, run.Outcome.Status, run.Outcome.Cost, run.Outcome.LowerBound, run.Outcome.StopReason
    ]

let private shardsEqualOneRun (file: string -> string) : unit =
    let suite = suiteOf factors (file "suite.csv")
    let shards = [ for i in 1..3 -> file $"{i}.csv" ]
    bench (optionsOf suite (file "whole.csv") hybrid Shard.Whole) |> ignore

    let sizes =
        shards
        |> List.mapi (fun i path -> (bench (optionsOf suite path hybrid (Shard(i + 1, 3)))).Length)

    let study (paths: string list) : Study =
        Study.Read(paths, [], Action<string> failtest)

    let whole, merged = study [ file "whole.csv" ], study shards

    Expect.equal sizes [ 2; 1; 1 ] "the shards' sizes"
    Expect.all whole.Runs _.Outcome.Cost.HasValue "every run has a plan"
    Expect.equal (outcomes merged.Runs) (outcomes whole.Runs) "the rows"
    Expect.isEmpty merged.Missing "missing runs"

    let missing =
        [
            for key in (study [ shards[0]; shards[2] ]).Missing -> key.Case.PlantFactor.Value
        ]

    Expect.equal missing [ 1.75 ] "a lost shard's case is named"

let private killAndResume (file: string -> string) : unit =
    let suite, results = suiteOf factors (file "suite.csv"), file "results.csv"
    let limits = [ "--iterations"; "2"; "--time-limit"; "300"; "--jobs"; "1" ]

    let words =
        [
            hybrid[1]
            "bench"
            suite
            "--out"
            results
            "--instances"
            inCheckout "suites"
        ]
        @ limits

    let start = ProcessStartInfo(hybrid[0], words, RedirectStandardError = true)
    start.Environment["TMPDIR"] <- file ""
    use first = Process.Start start

    Seq.initInfinite (fun _ -> first.StandardError.ReadLine())
    |> Seq.find (fun line -> isNull line || line.StartsWith("[2/", StringComparison.Ordinal))
    |> ignore

    first.Kill()
    first.WaitForExit()
    let before = read results
    Expect.isTrue (before.Length = 2 || before.Length = 3) $"killed halfway, with {before.Length} runs"
    File.AppendAllText(results, "R8-W2-T6,,2.5,,,auto,1,300,1,2,,feasible,12")

    let after = bench (optionsOf suite results hybrid Shard.Whole)
    Expect.equal (List.sort [ for run in after -> run.Case.PlantFactor.Value ]) [ 1.5; 1.75; 2.0; 2.5 ] "each case once"
    Expect.equal (List.take before.Length after) before "earlier runs are kept as they were"
    Expect.all after (fun run -> run.Outcome.Cost.Value > 1000.0) "every cost is a plan's"

let private stoppedRunIsNotRecorded (file: string -> string) : unit =
    let options =
        optionsOf (suiteOf factors (file "suite.csv")) (file "results.csv") hybrid Shard.Whole

    Expect.equal (Bench.Run(options, TextWriter.Null, false, CancellationToken true)) 4 "runs left"
    Expect.isEmpty (read options.Results) "rows"

let private timeLeft () : unit =
    let options = BenchOptions("", "", Jobs = Nullable 2, TimeLimit = 600.0)
    let progress = BenchProgress(30, 9, options, TextWriter.Null)
    Expect.equal progress.TimeLeft "1 h 50 min left" "eleven turns at the time limit"
    progress.Finished(List.head (read (inCheckout "tests/data/results/results-1.csv")))
    Expect.equal progress.TimeLeft "95 s left" "ten turns at the 9.5 seconds seen"

[<Tests>]
let tests: Test =
    testList
        "Bench"
        [
            testCase "three shards merged equal one run" (fun () -> inFolder shardsEqualOneRun)
            testCase "a killed run resumes with each case once" (fun () -> inFolder killAndResume)
            testCase "a stopped bench leaves its runs open" (fun () -> inFolder stoppedRunIsNotRecorded)
            testCase "the time left follows the runs so far" timeLeft
        ]
