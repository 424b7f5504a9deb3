/// The flags of every command that solves.
module internal Hybrid.Cli.SolveFlags

open Argu
open Hybrid

[<RequireQualifiedAccess>]
type Way =
    | Auto
    | Rffo
    | Rf
    | Fo
    | Mip

[<RequireQualifiedAccess>]
type SolveFlag =
    | Method of Way
    | [<CustomCommandLine("--time-limit")>] TimeLimit of seconds: float
    | Gap of percent: float
    | Threads of count: int
    | Seed of number: int
    | Iterations of rounds: int
    | [<CustomCommandLine("--best-effort")>] BestEffort

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Method _ -> "auto is the fastest way to a good plan; rffo is the paper's heuristic (auto)."
            | TimeLimit _ -> "the most time to take (10)."
            | Gap _ -> "stop once the plan is proven this close to the best possible (0.0001)."
            | Threads _ -> "how many threads to use (one a core)."
            | Seed _ -> "the seed of all random choices (1)."
            | Iterations _ -> "a work limit; a run that reaches it in time is repeatable."
            | BestEffort -> "if no plan keeps every rule, find the one that falls least short."

let groups () : FlagGroup list =
    FlagGroup.create<SolveFlag> "SOLVING" :: MipFlags.groups ()

let private methodOf (way: Way) : Method =
    match way with
    | Way.Auto -> Method.Auto
    | Way.Rffo -> Method.Rffo
    | Way.Rf -> Method.Rf
    | Way.Fo -> Method.Fo
    | Way.Mip -> Method.Mip

let private gapOf (percent: float) : float =
    if percent >= 0.0 && percent <= 100.0 then
        percent
    else
        Usage.fail "--gap: it must be from 0 to 100 percent"

let threadsOf (count: int) : int =
    if count >= 1 && count <= 1024 then
        count
    else
        Usage.fail "--threads: it must be from 1 to 1024"

let options (line: CommandLine) : SolveOptions =
    let defaults = SolveOptions.Default

    SolveOptions(
        Method = methodOf (line.Value(SolveFlag.Method, Way.Auto)),
        TimeLimit = Usage.seconds "--time-limit" (line.Value(SolveFlag.TimeLimit, defaults.TimeLimit.TotalSeconds)),
        GapPercent = gapOf (line.Value(SolveFlag.Gap, defaults.GapPercent)),
        Threads =
            (line.Value SolveFlag.Threads
             |> Option.map threadsOf
             |> Option.defaultValue defaults.Threads),
        Seed = line.Value(SolveFlag.Seed, defaults.Seed),
        Iterations =
            (line.Value SolveFlag.Iterations
             |> Option.map (Usage.atLeast 1 "--iterations")
             |> Option.toNullable),
        BestEffort = line.Has SolveFlag.BestEffort,
        Mip = MipFlags.options line
    )
