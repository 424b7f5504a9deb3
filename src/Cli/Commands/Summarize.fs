module internal Hybrid.Cli.Commands.Summarize

open System
open Argu
open Hybrid.Cli
open Hybrid.Experiments
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand; Mandatory>] Results of file: string list
    | Out of file: string
    | Suite of file: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Results _ -> "files that bench wrote, such as the shards of one suite."
            | Out _ -> "write the tables as .md, .csv or .tex, or with the figures as .html; may be repeated."
            | Suite _ -> "the suite whose missing cases to name; may be repeated (the one that each run came from)."

let private run (line: CommandLine) : int =
    let results = List.concat (line.Values Flag.Results)
    let suites, files = line.Values Flag.Suite, line.Values Flag.Out
    StudySummary.Run(results, suites, files, Console.Out, Action<string> Messages.Warn)
    ExitCode.Done

let command: Command =
    {
        Name = "summarize"
        Syntax = "RESULTS.csv... [--out FILE]..."
        Summary = "Merge the results of bench into tables and figures."
        Groups = fun () -> [ FlagGroup.create<Flag> "OPTIONS" ]
        Run = run
    }
