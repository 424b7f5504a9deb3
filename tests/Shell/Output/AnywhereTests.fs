module Hybrid.Tests.Shell.AnywhereTests

open System
open System.Diagnostics
open System.IO
open Expecto
open Hybrid.Cli
open Hybrid.Cli.Commands
open Hybrid.Tests
open Hybrid.Tests.Scratch

let private parse (command: Command) (words: string list) =
    CommandLine(command.Groups(), words, 0L)

/// What a short solve writes to a terminal of this kind.
let private onTerminal (kind: string) =
    if not (OperatingSystem.IsLinux() && File.Exists "/usr/bin/script") then
        skiptest "it needs util-linux's script"

    let hybrid = Path.Combine(AppContext.BaseDirectory, "hybrid.dll")
    let instance = repositoryPath "instances/retail-50.dat"

    let line =
        $"dotnet '{hybrid}' solve '{instance}' --plant-factor 1.75 --threads 1 --gap 0 --time-limit 3"

    let info =
        ProcessStartInfo(
            "script",
            [ "-qec"; line; "/dev/null" ],
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        )

    info.Environment["TERM"] <- kind
    use child = Process.Start info
    (Executable.finish child).Output

/// Solves with a copy of the command that lacks every native library.
let private withoutSolvers (words: string list) =
    use folder = new Folder()

    for pattern in [ "*.dll"; "hybrid.*.json" ] do
        for file in Directory.GetFiles(AppContext.BaseDirectory, pattern) do
            File.Copy(file, folder.PathOf(Path.GetFileName file))

    let line =
        [ folder.PathOf "hybrid.dll"; "solve"; repositoryPath "instances/bottler.json" ]
        @ [
            "--gap"
            "0"
            "--threads"
            "2"
            "--time-limit"
            "3"
            "--out"
            folder.PathOf "plan.json"
        ]

    use child =
        Process.Start(
            ProcessStartInfo("dotnet", line @ words, RedirectStandardOutput = true, RedirectStandardError = true)
        )

    Executable.finish child, File.Exists(folder.PathOf "plan.json")

[<Tests>]
let tests =
    testList
        "Runs anywhere"
        [
            test "a list of scales ends at a file" {
                let line =
                    parse WhatIf.command [ "--scale"; "90"; "112.5%"; "a.csv"; "--scale=70"; "data/b" ]

                Expect.equal (List.concat (line.Values WhatIf.Flag.Scale)) [ "90"; "112.5%"; "70" ] "scales"
                Expect.equal (List.concat (line.Values WhatIf.Flag.Instance)) [ "a.csv"; "data/b" ] "files"
            }

            for words in [ [ "--seeds"; "1"; "-2" ]; [ "--methods"; "auto"; "rf" ] ] do
                test $"a list of {words.Head} ends at a file" {
                    let line = parse Bench.command (words @ [ "suite.csv" ])
                    Expect.equal (line.Values Bench.Flag.Suite) [ "suite.csv" ] "the file"
                }

            test "a wildcard that the shell left alone names the files that match" {
                use folder = new Folder()

                for name in [ "b.csv"; "a.CSV"; "~$a.csv"; "a.csvx" ] do
                    folder.Save(name, "") |> ignore

                let line = parse Summarize.command [ folder.PathOf "*.csv"; "none-*.csv" ]

                Expect.equal
                    (List.concat (line.Values Summarize.Flag.Results))
                    [ folder.PathOf "a.CSV"; folder.PathOf "b.csv"; "none-*.csv" ]
                    "the files"
            }

            test "without OR-Tools' native library, the default method plans and says so" {
                let ending, hasPlan = withoutSolvers []
                Expect.equal (ending.Code, hasPlan) (0, true) ending.Errors
                Expect.stringContains ending.Output "did without the MIP" "the note"
                Expect.stringContains ending.Output "native library" "the cause"
            }

            for words in [ [ "--method"; "rffo" ]; [ "--method"; "mip"; "--solver"; "highs" ] ] do
                test $"without OR-Tools' native library, {words[1]} refuses with the cause" {
                    let ending, hasPlan = withoutSolvers words
                    Expect.equal (ending.Code, hasPlan) (2, false) ending.Errors
                    Expect.stringContains ending.Errors "needs OR-Tools' native library" "the cause"
                }

            test "a terminal that the display does not know gets plain lines" {
                let shown = onTerminal "foot"
                Expect.stringContains shown "Cost " "the summary"
                Expect.isFalse (shown.Contains "Ctrl-C stops") "no frame of the display"
            }
        ]
