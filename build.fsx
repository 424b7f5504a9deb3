// dotnet fsi build.fsx TARGET [ARGUMENTS]

open System
open System.Diagnostics
open System.IO
open System.Runtime.InteropServices

/// Runs a program at the root of the checkout. If it fails, so does the script.
let run (program: string) (arguments: string list) : unit =
    printfn "> %s %s" program (String.concat " " arguments)

    use child =
        Process.Start(ProcessStartInfo(program, arguments, WorkingDirectory = __SOURCE_DIRECTORY__))

    child.WaitForExit()

    if child.ExitCode <> 0 then
        exit child.ExitCode

let dotnet (words: string) (extra: string list) : unit =
    run "dotnet" (List.ofArray (words.Split ' ') @ extra)

let test (arguments: string list) : unit =
    dotnet "run --project tests -c Release --" arguments

let publish (arguments: string list) : unit =
    dotnet "publish src/Cli -c Release -o artifacts" arguments

let scriptsIn (folder: string) : string list =
    Directory.GetFiles(Path.Combine(__SOURCE_DIRECTORY__, folder), "*.fsx")
    |> List.ofArray
    |> List.sort

let runScripts (_: string list) : unit =
    publish []

    for script in scriptsIn "scripts" do
        dotnet "fsi" [ script ]

let lint (_: string list) : unit =
    dotnet "tool restore" []
    dotnet "fantomas --check ." []
    dotnet "format Hybrid.sln --verify-no-changes" []

    for target in [ "Hybrid.sln"; "build.fsx" ] @ scriptsIn "scripts" @ scriptsIn "benchmarks" do
        dotnet "fsharplint lint --lint-config fsharplint.json" [ target ]

let format (_: string list) : unit =
    dotnet "tool restore" []
    dotnet "fantomas ." []
    dotnet "format Hybrid.sln" []

/// The tool is compiled ahead of time and carries one platform's solver, so it is packed for this machine's.
let pack (arguments: string list) : unit =
    dotnet "pack src/Package -c Release -o artifacts/packages" arguments

    dotnet
        "pack src/Cli -c Release -o artifacts/packages -p:PublishReadyToRun=true"
        ($"-p:RuntimeIdentifiers={RuntimeInformation.RuntimeIdentifier}" :: arguments)

let recordApi (_: string list) : unit =
    Environment.SetEnvironmentVariable("HYBRID_RECORD_API", "1")
    test [ "--filter"; "Public API" ]

let slurm (_: string list) : unit =
    publish []
    run "bash" [ "cluster/local-slurm.sh"; "cluster/check.sh"; "artifacts/hybrid" ]

let targets: (string * string * (string list -> unit)) list =
    [
        "build", "compile everything, with the analyzers", dotnet "build Hybrid.sln -c Release"
        "test", "run the tests; further arguments go to Expecto", test
        "lint", "check all code with Fantomas, dotnet format and FSharpLint", lint
        "format", "rewrite all code in the project's style", format
        "publish", "make artifacts/hybrid", publish
        "pack", "make the library and tool packages in artifacts/packages", pack
        "scripts", "publish, then run every script in scripts/", runScripts
        "slurm", "run the job-array script on a one-node Slurm; needs root", slurm
        "api", "record the public API in tests/Api", recordApi
    ]

let words = List.tail (List.ofArray fsi.CommandLineArgs)

match targets |> List.tryFind (fun (name, _, _) -> List.tryHead words = Some name) with
| Some(_, _, target) -> target words.Tail
| None ->
    eprintfn "Usage: dotnet fsi build.fsx TARGET"

    for name, purpose, _ in targets do
        eprintfn "    %-10s%s" name purpose

    exit 2
