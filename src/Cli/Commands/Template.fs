module internal Hybrid.Cli.Commands.Template

open Argu
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand>] Demand of file: string list
    | Out of file: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Demand _ -> "an export of demand, and any other tables that you have."
            | Out _ -> "the workbook, as .xlsx."

let private run (line: CommandLine) : int =
    let out = line.Value Flag.Out |> Usage.required "--out"
    let files = line.Values Flag.Demand |> List.concat |> Array.ofList
    OutputFiles.RequireApart([ out ], files)
    ReadingMessages.Template(out, Hybrid.Formats.Tables.Template.Write(out, files, InstanceFlags.options line))
    ExitCode.Done

let command: Command =
    {
        Name = "template"
        Syntax = "DEMAND... --out FILE.xlsx"
        Summary = "Turn an export of demand into a workbook with suppliers, costs and limits to fill in."
        Groups = fun () -> FlagGroup.create<Flag> "OPTIONS" :: InstanceFlags.readingGroups ()
        Run = run
    }
