module internal Hybrid.Cli.Commands.WhatIf

open Argu
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand; Mandatory>] Instance of file: string list
    | Scale of percent: string list
    | Capacity of ``name=value``: string
    | Storage of ``name=value``: string
    | Out of file: string
    | Quiet

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Instance _ -> InstanceFlags.FilesUsage
            | Scale _ -> "try each level's limits at these percentages of today's (80 120)."
            | Capacity _ ->
                "try one capacity at NAME=500, NAME=120% or NAME=none, where NAME is "
                + "\"[ITEM at] FACILITY [from SUPPLIER]\"; may be repeated."
            | Storage _ -> "the same for a storage capacity."
            | Out _ -> "write the table as .csv, or as .html with charts; may be repeated."
            | Quiet -> "show no progress."

let private run (line: CommandLine) : int =
    let job =
        WhatIfJob(
            line.Values Flag.Instance |> List.concat |> Array.ofList,
            InstanceFlags.options line,
            SolveFlags.options line,
            line.Values Flag.Scale |> List.concat |> Array.ofList,
            line.Values Flag.Capacity |> Array.ofList,
            line.Values Flag.Storage |> Array.ofList,
            line.Values Flag.Out |> Array.ofList,
            line.Has Flag.Quiet
        )

    job.Run()

let command: Command =
    {
        Name = "what-if"
        Syntax = "INSTANCE... [--scale PERCENT...] [--out FILE]..."
        Summary = "Show what each capacity costs. --time-limit is for each scenario."
        Groups =
            fun () ->
                FlagGroup.create<Flag> "OPTIONS" :: InstanceFlags.groups ()
                @ SolveFlags.groups ()
        Run = run
    }
