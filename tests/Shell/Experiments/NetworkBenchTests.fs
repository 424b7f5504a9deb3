module Hybrid.Tests.Shell.Experiments.NetworkBenchTests

open System
open System.IO
open Expecto
open Hybrid.Experiments
open Hybrid.Tests.Experiment

[<Literal>]
let private Short =
    """{ "format": "hybrid-instance/2", "periods": 1, "items": [{ "name": "A" }, { "name": "B" }], "facilities": [
        { "name": "P", "capacity": 8, "unitCost": 1, "items": { "A": { "demand": 6 }, "B": { "demand": 6 } } } ] }"""

let private costsAndShortfalls (file: string -> string) : unit =
    write (file "short.json") Short |> ignore

    write (file "priced.json") (Short.Replace("\"unitCost\"", "\"lostSaleCost\": 5, \"unitCost\""))
    |> ignore

    let suite = write (file "suite.csv") "instance\npriced\nshort\n"

    let options =
        BenchOptions(
            suite,
            file "r.csv",
            Command = hybrid,
            TimeLimit = 60.0,
            Jobs = Nullable 1,
            SolveWords = [| "--best-effort" |]
        )

    let outcomes = bench options |> List.sortBy _.Case.Instance |> List.map _.Outcome

    Expect.equal
        [ for o in outcomes -> o.Status, Option.ofNullable o.Cost ]
        [ "optimal", Some 28.0; "best-effort", None ]
        "outcomes"

    let summary =
        Hybrid.Tests.Executable.start (Path.GetDirectoryName suite) [ "summarize"; "r.csv" ]
        |> Hybrid.Tests.Executable.finish

    Expect.stringContains summary.Output "4 units of demand dropped" "the summary"

[<Tests>]
let tests =
    testList
        "Bench with items"
        [
            test "lost sales are costed, and a best-effort plan has no cost to compare" { inFolder costsAndShortfalls }
        ]
