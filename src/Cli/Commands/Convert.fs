module internal Hybrid.Cli.Commands.Convert

open Argu
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Flag =
    | [<MainCommand>] Instance of file: string list
    | Out of file: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Instance _ -> InstanceFlags.FilesUsage
            | Out _ -> "the instance as .json, .dat or .xlsx, or its MIP as .mps or .lp."

let private run (line: CommandLine) : int =
    let out = line.Value Flag.Out |> Usage.required "--out"
    let files = line.Values Flag.Instance |> List.concat
    OutputFiles.RequireApart([ out ], files)
    InstanceOutput.Convert(out, InstanceFlags.read line files, MipFlags.options line)
    ExitCode.Done

let command: Command =
    {
        Name = "convert"
        Syntax = "INSTANCE... --out FILE"
        Summary = "Write an instance in another format, or as a MIP for another solver."
        Groups =
            fun () ->
                FlagGroup.create<Flag> "OPTIONS" :: InstanceFlags.groups ()
                @ [ MipFlags.modelGroup () ]
        Run = run
    }
