module internal Hybrid.Cli.Commands.Solve

open Argu
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand>] Instance of file: string list
    | Out of file: string
    | Start of plan: string
    | Freeze of periods: int
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Instance _ -> InstanceFlags.FilesUsage
            | Out _ -> "write the plan as .json, .csv, .xlsx or .html; may be repeated."
            | Start _ -> "a plan to start from; it is repaired if it no longer fits."
            | Freeze _ -> "keep the start plan's orders in this many first periods."
            | Quiet -> "show no progress."

let private run (line: CommandLine) : int =
    let job =
        SolveJob(
            line.Values Flag.Instance |> List.concat |> Array.ofList,
            InstanceFlags.options line,
            SolveFlags.options line,
            line.Value Flag.Start |> Option.toObj,
            line.Value(Flag.Freeze, 0) |> Usage.atLeast 0 "--freeze",
            line.Values Flag.Out |> Array.ofList,
            line.Has Flag.Quiet
        )

    job.Run line.Started

let command: Command =
    {
        Name = "solve"
        Syntax = "INSTANCE... [--out FILE]..."
        Summary = "Find a plan, print a summary and write the plan."
        Groups =
            fun () ->
                FlagGroup.create<Flag> "OPTIONS" :: InstanceFlags.groups ()
                @ SolveFlags.groups ()
        Run = run
    }
