module internal Hybrid.Cli.Program

open System
open System.Diagnostics
open Hybrid
open Hybrid.Cli.Commands
open Hybrid.Formats
open Hybrid.Terminal

/// In the order of the help.
let commands () : Command list =
    [
        Solve.command
        Check.command
        Template.command
        Convert.command
        Generate.command
        Bench.command
        Summarize.command
        WhatIf.command
    ]

let private overview () : string =
    String.concat
        "\n"
        [
            "Hybrid plans production and orders for a plant, its warehouses and their retailers.\n"
            "USAGE: hybrid COMMAND [OPTIONS]\n"
            for command in commands () do
                "    " + command.Name.PadRight 12 + command.Summary
            "\n`hybrid COMMAND --help` lists a command's options; `hybrid --version` gives the version."
        ]

let private help (command: Command) : string =
    $"USAGE: hybrid {command.Name} {command.Syntax}\n\n{command.Summary} Defaults are in brackets."
    :: (command.Groups() |> List.map (fun group -> group.Help()))
    |> String.concat "\n"

let private find (name: string) : Command =
    commands ()
    |> List.tryFind (fun command -> command.Name = name)
    |> Option.defaultWith (fun () ->
        let nearest = NameIndex.Nearest(name, commands () |> List.map _.Name)
        Usage.fail $"unknown command \"{name}\"; did you mean {nearest}? `hybrid --help` lists them")

let private print (text: string) : int =
    Console.Out.WriteLine text
    ExitCode.Done

let private dispatch (started: int64) (words: string list) : int =
    match words with
    | [] ->
        Console.Error.WriteLine(overview ())
        ExitCode.BadInput
    | [ "--help" | "-h" | "help" ] -> print (overview ())
    | [ "--version" ] -> print Product.Version
    | [ "help"; name ] -> print (help (find name))
    | name :: rest when rest |> List.exists (fun word -> word = "--help" || word = "-h") -> print (help (find name))
    | name :: rest ->
        let command = find name

        if List.contains "--" rest && not (command.Syntax.Contains "[-- ") then
            Usage.fail $"{name} takes no words after a lone --"

        command.Run(CommandLine(command.Groups(), rest, started))

[<EntryPoint>]
let main (arguments: string[]) : int =
    let started = Stopwatch.GetTimestamp()
    Experiments.Lifeline.Watch()
    use _ = new ConsoleEncoding()

    try
        dispatch started (List.ofArray arguments)
    with
    | :? InputException as error ->
        Seq.iter Messages.Error error.Problems
        ExitCode.BadInput
    | error ->
        Console.Error.WriteLine $"internal error; please report it with the command that you ran:\n{error}"
        ExitCode.InternalError
