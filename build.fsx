// dotnet fsi build.fsx TARGET [ARGUMENTS]

#r "System.Formats.Tar"

open System
open System.Diagnostics
open System.Formats.Tar
open System.IO
open System.IO.Compression
open System.Runtime.InteropServices
open System.Text.RegularExpressions
open System.Xml.Linq

let inCheckout (path: string) : string =
    Path.Combine(__SOURCE_DIRECTORY__, path)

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

let runScripts (_: string list) : unit =
    publish []
    dotnet "publish src/Properties -c Release -o artifacts/properties" []

    for script in Array.sort (Directory.GetFiles(inCheckout "scripts", "*.fsx")) do
        dotnet "fsi" [ script ]

/// FSharpLint goes file by file: on the solution it checks a whole project again for each file, which takes ten minutes.
/// It then lacks other files' types, so a few of its findings are false, and are switched off where they stand.
let linters: (string * string) list =
    [
        "layout", "fantomas --check ."
        "csharp", "format Hybrid.sln --verify-no-changes"
        "fsharp", "fsharplint lint --lint-config fsharplint.json **/*.fs"
        "scripts", "fsharplint lint --lint-config fsharplint.json **/*.fsx"
    ]

let lint (chosen: string list) : unit =
    dotnet "tool restore" []

    for name in (if chosen.IsEmpty then List.map fst linters else chosen) do
        dotnet (Map linters).[name] []

let format (_: string list) : unit =
    dotnet "tool restore" []
    dotnet "fantomas ." []
    dotnet "format Hybrid.sln" []

/// The command with .NET inside, as a zip file for Windows, and elsewhere as a tarball, which keeps it executable.
let archive (arguments: string list) (platform: string) : unit =
    let version =
        XDocument.Load(inCheckout "Directory.Build.props").Descendants("Version")
        |> Seq.exactlyOne

    let name = $"hybrid-{version.Value}-{platform}"
    let stage = Directory.CreateTempSubdirectory("hybrid-pack-").FullName

    dotnet
        $"publish src/Cli -c Release --no-restore --self-contained -r {platform} -o"
        (Path.Combine(stage, name) :: arguments)

    if platform.StartsWith("win", StringComparison.Ordinal) then
        use file = File.Create(inCheckout $"artifacts/packages/{name}.zip")
        ZipFile.CreateFromDirectory(stage, file)
    else
        use file = File.Create(inCheckout $"artifacts/packages/{name}.tar.gz")
        use packed = new GZipStream(file, CompressionLevel.Optimal)
        TarFile.CreateFromDirectory(stage, packed, false)

    Directory.Delete(stage, true)

/// The tool is compiled ahead of time and carries a native solver, so each platform has a package of its own.
let pack (words: string list) : unit =
    let named, arguments =
        words |> List.partition (fun word -> Regex.IsMatch(word, "^(win|osx|linux)-"))

    let usual =
        [
            "win-x64"
            "osx-arm64"
            "linux-x64"
            "linux-arm64"
            RuntimeInformation.RuntimeIdentifier
        ]

    let platforms = List.distinct (if named.IsEmpty then usual else named)

    let forTool = ("-p:ToolPlatforms=" + String.concat "+" platforms) :: arguments

    for library in [ "src/Package"; "src/Properties" ] do
        dotnet $"pack {library} -c Release -o artifacts/packages" arguments

    dotnet "pack src/Cli -c Release -o artifacts/packages" forTool
    List.iter (archive forTool) platforms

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
        "lint", "check all code; may name some of layout, csharp, fsharp and scripts", lint
        "format", "rewrite all code in the project's style", format
        "publish", "make artifacts/hybrid", publish
        "pack", "make the packages and archives in artifacts/packages; may name platforms", pack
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
