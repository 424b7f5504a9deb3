/// The folders of `tests/data/exports`. Each has an `expect.json`: arguments, and an optimum, a refusal or a warning.
module Hybrid.Tests.Shell.ExportTests

open System
open System.IO
open System.Text.Json
open Expecto
open Hybrid
open Hybrid.Tests
open Hybrid.Tests.TableFiles

let private check (folder: string) : unit =
    use document =
        JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "expect.json")))

    let expected (name: string) =
        match document.RootElement.TryGetProperty name with
        | true, value -> Some value
        | _ -> None

    let names, flags =
        [
            for word in (expected "arguments").Value.EnumerateArray() -> word.GetString()
        ]
        |> List.partition (fun word -> File.Exists(Path.Combine(folder, word)))

    let read () =
        readFlagged flags [ for name in names -> name, File.ReadAllBytes(Path.Combine(folder, name)) ]

    match expected "refused" with
    | Some pattern -> Expect.isMatch (String.concat "\n" (problemsOf read)) (pattern.GetString()) "the refusal"
    | None ->
        let instance, digest = read ()

        let options =
            SolveOptions(Method = Method.Mip, Threads = 1, TimeLimit = TimeSpan.FromMinutes 2.0)

        let cost = Planner.Solve(instance, options).Plan.Cost
        Expect.floatClose Accuracy.medium cost ((expected "cost").Value.GetDouble()) "the optimum"

        for pattern in Option.toList (expected "warns") do
            let warnings =
                digest |> List.filter _.StartsWith("warning", StringComparison.Ordinal)

            Expect.isMatch (String.concat "\n" warnings) (pattern.GetString()) "the warning"

[<Tests>]
let tests =
    testList
        "Exports"
        [
            for folder in Directory.GetDirectories(repositoryPath "tests/data/exports") do
                test (Path.GetFileName folder) { check folder }
        ]
