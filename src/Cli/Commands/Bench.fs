module internal Hybrid.Cli.Commands.Bench

open System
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

let private restOf (line: CommandLine) : CommandLine =
    CommandLine(groups () @ InstanceFlags.readingGroups (), line.Rest, line.Started)

/// A slip in these words is refused now, instead of in every run.
let private solveWords (line: CommandLine) : string list =
    let rest = restOf line
    options rest |> ignore

    if
        rest.All<SolveFlag>()
        |> List.forall (fun flag -> flag.IsGap || flag.IsBestEffort)
    then
        line.Rest
    else
        Usage.fail
            "after --, give only --gap, --best-effort and the options of reading and of the MIP phases; bench has its own for the rest"

let private listed (flag: string) (fallback: 'T seq) (uses: 'T list list) : 'T[] =
    match uses with
    | [] -> Array.ofSeq fallback
    | _ when List.exists List.isEmpty uses -> Usage.fail $"{flag} needs one or more of the values that --help names"
    | _ -> Array.ofList (List.concat uses)

let private seconds (flag: string) (time: float) : float =
    Usage.seconds flag time |> ignore
    time

let private count (flag: string) (value: int option) : Nullable<int> =
    value |> Option.map (Usage.atLeast 1 flag) |> Option.toNullable

let private run (line: CommandLine) : int =
    let suite =
        match line.Values Flag.Suite with
        | [ file ] -> file
        | words -> Usage.fail $"""give one suite; these words belong to no option: {String.concat " " words}"""

    let results = line.Value Flag.Out |> Usage.required "--out"
    let defaults = BenchOptions(suite, results)

    let methods =
        line.Values Flag.Methods
        |> List.map (List.map (fun way -> (string way).ToLowerInvariant()))

    Bench.Run(
        BenchOptions(
            suite,
            results,
            Instances = (line.Value Flag.Instances |> Option.toObj),
            Methods = listed "--methods" defaults.Methods methods,
            Seeds = listed "--seeds" defaults.Seeds (line.Values Flag.Seeds),
            TimeLimit = seconds "--time-limit" (line.Value(Flag.TimeLimit, defaults.TimeLimit)),
            Iterations = count "--iterations" (line.Value Flag.Iterations),
            Threads = threadsOf (line.Value(Flag.Threads, defaults.Threads)),
            Jobs = count "--jobs" (line.Value Flag.Jobs),
            Shard = Shard.Parse(line.Value(Flag.Shard, "1/1")),
            Grace = seconds "--grace" (line.Value(Flag.Grace, defaults.Grace)),
            Reading = InstanceFlags.options (restOf line),
            SolveWords = solveWords line
        )
    )

let command: Command =
    {
        Name = "bench"
        Syntax = "SUITE.csv --out RESULTS.csv [-- options of solve]"
        Summary = "Run cases by methods by seeds, or resume doing so."
        Groups = fun () -> [ FlagGroup.create<Flag> "OPTIONS" ]
        Run = run
    }
