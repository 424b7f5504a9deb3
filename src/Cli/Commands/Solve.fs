module internal Hybrid.Cli.Commands.Solve

open Argu
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand; Mandatory>] Instance of file: string list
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
            line.Each(function Flag.Instance files -> Some files | _ -> None) |> List.concat |> Array.ofList,
            InstanceFlags.options line,
            SolveFlags.options line,
            line.Last(function Flag.Start plan -> Some plan | _ -> None) |> Option.toObj,
            defaultArg (line.Last(function Flag.Freeze n -> Some(Usage.atLeast 0 "--freeze" n) | _ -> None)) 0,
            line.Each(function Flag.Out file -> Some file | _ -> None) |> Array.ofList,
            List.contains Flag.Quiet (line.All())
        )

    job.Run line.Started

let command: Command =
    {
        Name = "solve"
        Syntax = "INSTANCE... [--out FILE]..."
        Summary = "Find a plan, print a summary and write the plan."
        Groups = fun () -> FlagGroup.create<Flag> "OPTIONS" :: InstanceFlags.groups () @ SolveFlags.groups ()
        Run = run
    }
