module internal Hybrid.Cli.Commands.Bench

open Argu
open Hybrid.Cli
open Hybrid.Cli.SolveFlags
open Hybrid.Experiments

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand; Mandatory>] Suite of file: string
    | Out of file: string
    | Instances of folder: string
    | Methods of Way list
    | Seeds of number: int list
    | [<CustomCommandLine("--time-limit")>] TimeLimit of seconds: float
    | Iterations of rounds: int
    | Threads of count: int
    | Jobs of count: int
    | Shard of ``i/n``: string
    | Grace of seconds: float

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Suite _ -> "a table of cases."
            | Out _ -> "the results; runs that it holds already are not repeated."
            | Instances _ -> "where the instances are, at any depth up to four (the suite's folder)."
            | Methods _ -> "the methods to run on each case (auto)."
            | Seeds _ -> "the seeds to run each method with (1)."
            | TimeLimit _ -> "the most time for each run (10)."
            | Iterations _ -> "a work limit for each run, which makes it repeatable."
            | Threads _ -> "threads for each run (1)."
            | Jobs _ -> "runs at a time (the cores, divided by the threads)."
            | Shard _ -> "run only every nth case, starting with the ith."
            | Grace _ -> "time past its limit after which a run is killed as hung (30)."

/// A slip in these words is refused now, instead of in every run.
let private solveWords (line: CommandLine) : string list =
    let rest = CommandLine(groups (), line.Rest, line.Started)
    options rest |> ignore

    if rest.All<SolveFlag>() |> List.forall _.IsGap then
        line.Rest
    else
        Usage.fail "after --, give only --gap and the options of the MIP phases; bench has its own for the rest"

let private run (line: CommandLine) : int =
    let suite = line.Last(function Flag.Suite file -> Some file | _ -> None) |> Usage.required "a suite"
    let defaults = BenchOptions(suite, line.Last(function Flag.Out file -> Some file | _ -> None) |> Usage.required "--out")
    let value (fallback: 'T) (pick: Flag -> 'T option) : 'T = defaultArg (line.Last pick) fallback
    let seconds (flag: string) (time: float) : float option = Usage.seconds flag time |> ignore; Some time

    let values (flag: string) (fallback: 'T seq) (pick: Flag -> 'T list option) : 'T[] =
        match line.Each pick with
        | [] -> Array.ofSeq fallback
        | lists when List.exists List.isEmpty lists -> Usage.fail $"{flag} needs a value"
        | lists -> Array.ofList (List.concat lists)

    let names (ways: Way list) : string list = ways |> List.map (fun way -> way.ToString().ToLowerInvariant())

    Bench.Run(
        BenchOptions(
            defaults.Suite,
            defaults.Results,
            Instances = (line.Last(function Flag.Instances folder -> Some folder | _ -> None) |> Option.toObj),
            Methods = values "--methods" defaults.Methods (function Flag.Methods ways -> Some(names ways) | _ -> None),
            Seeds = values "--seeds" defaults.Seeds (function Flag.Seeds seeds -> Some seeds | _ -> None),
            TimeLimit = value defaults.TimeLimit (function Flag.TimeLimit time -> seconds "--time-limit" time | _ -> None),
            Iterations = (line.Last(function Flag.Iterations n -> Some(Usage.atLeast 1 "--iterations" n) | _ -> None) |> Option.toNullable),
            Threads = value defaults.Threads (function Flag.Threads count -> Some(threadsOf count) | _ -> None),
            Jobs = (line.Last(function Flag.Jobs n -> Some(Usage.atLeast 1 "--jobs" n) | _ -> None) |> Option.toNullable),
            Shard = value defaults.Shard (function Flag.Shard text -> Some(Shard.Parse text) | _ -> None),
            Grace = value defaults.Grace (function Flag.Grace time -> seconds "--grace" time | _ -> None),
            SolveWords = solveWords line
        )
    )

let command: Command =
    {
        Name = "bench"
        Syntax = "SUITE.csv --out RESULTS.csv [-- MIP options of solve]"
        Summary = "Run cases by methods by seeds, or resume doing so."
        Groups = fun () -> [ FlagGroup.create<Flag> "OPTIONS" ]
        Run = run
    }
