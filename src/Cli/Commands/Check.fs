module internal Hybrid.Cli.Commands.Check

open System
open Argu
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand>] Instance of file: string list
    | Plan of file: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Instance _ -> InstanceFlags.FilesUsage
            | Plan _ -> "the plan, as .json, .csv or .xlsx."

let private run (line: CommandLine) : int =
    let plan = line.Value Flag.Plan |> Usage.required "--plan"
    let files = line.Values Flag.Instance |> List.concat
    PlanCheck.Run(Console.Out, InstanceFlags.read line files, plan, InstanceFlags.options line)

let command: Command =
    {
        Name = "check"
        Syntax = "INSTANCE... --plan PLAN"
        Summary = "Cost a plan, or list the rules that it breaks."
        Groups = fun () -> FlagGroup.create<Flag> "OPTIONS" :: InstanceFlags.groups ()
        Run = run
    }
