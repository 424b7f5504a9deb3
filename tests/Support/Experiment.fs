/// Suites, results and runs of the real command, for the tests of bench and summarize.
module internal Hybrid.Tests.Experiment

open System
open System.IO
open System.Threading
open Hybrid.Experiments

let inCheckout (path: string) : string =
    Path.GetFullPath(Path.Combine(__SOURCE_DIRECTORY__, "..", "..", path))

let hybrid: string[] =
    [| "dotnet"; Path.Combine(AppContext.BaseDirectory, "hybrid.dll") |]

/// Runs a test in a new folder. The test gets a function from a file's name to its path.
let inFolder (test: (string -> string) -> unit) : unit =
    use folder = new Scratch.Folder()
    test folder.PathOf

let write (path: string) (text: string) : string =
    File.WriteAllText(path, text)
    path

/// A suite of one small instance under each plant factor.
let suiteOf (factors: string list) (path: string) : string =
    let rows = factors |> List.map (fun factor -> $"R8-W2-T6,{factor},987654.25\n")
    write path (String.concat "" ("instance,plant_factor,best_known\n" :: rows))

/// A work limit that is reached long before the time limit.
let optionsOf (suite: string) (results: string) (command: string[]) (shard: Shard) : BenchOptions =
    BenchOptions(
        suite,
        results,
        Instances = inCheckout "suites",
        Command = command,
        Iterations = Nullable 2,
        TimeLimit = 300.0,
        Jobs = Nullable 2,
        Shard = shard
    )

let read (results: string) : RunRecord list =
    ResultsFormat.Parse(results, ResultsFormat.WholeLines(ResultsFormat.ReadText results))
    |> List.ofSeq

let bench (options: BenchOptions) : RunRecord list =
    Bench.Run(options, TextWriter.Null, false, CancellationToken.None) |> ignore
    read options.Results
