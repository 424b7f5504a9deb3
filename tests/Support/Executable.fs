/// Runs the built command in a process of its own, as a user would.
module Hybrid.Tests.Executable

open System
open System.Diagnostics
open System.IO

type Ending =
    {
        Code: int
        Output: string
        Errors: string
    }

/// Starts `hybrid` in a folder, under a locale with a decimal comma.
let start (folder: string) (words: string list) : Process =
    let info =
        ProcessStartInfo(
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "hybrid.dll") :: words,
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        )

    info.Environment["LC_ALL"] <- "de_DE.UTF-8"
    Process.Start info

let finish (child: Process) : Ending =
    let output, errors =
        child.StandardOutput.ReadToEndAsync(), child.StandardError.ReadToEndAsync()

    if not (child.WaitForExit(TimeSpan.FromMinutes 3.0)) then
        child.Kill()

    child.WaitForExit()

    {
        Code = child.ExitCode
        Output = output.Result
        Errors = errors.Result
    }

/// Runs a command line whose words hold no spaces.
let hybrid (folder: Scratch.Folder) (line: string) : Ending =
    use child = start folder.Root (List.ofArray (line.Split ' '))
    finish child
