// Checks what `pack` made for each platform, most of which cannot run here.
//     dotnet fsi .ci/contents.fsx FOLDER

#r "System.Formats.Tar"

open System
open System.Formats.Tar
open System.IO
open System.IO.Compression
open System.IO.Enumeration
open System.Text.Json.Nodes
open System.Text.RegularExpressions

let folder = fsi.CommandLineArgs[1]
let faults = ResizeArray<string>()

/// A file of a package, by its path below the command's folder.
type Part =
    {
        Name: string
        Bytes: byte[]
        Executable: bool
    }

let bytesOf (stream: Stream) : byte[] =
    use copy = new MemoryStream()
    stream.CopyTo copy
    copy.ToArray()

let partsOf (file: string) (root: string) : Part list =
    let part (name: string) (content: Stream) (executable: bool) : Part =
        {
            Name = Regex.Replace(name, "^" + root, "")
            Bytes = bytesOf content
            Executable = executable
        }

    if file.EndsWith ".tar.gz" then
        use tar =
            new TarReader(new GZipStream(File.OpenRead file, CompressionMode.Decompress))

        [
            for entry in Seq.initInfinite (fun _ -> tar.GetNextEntry()) |> Seq.takeWhile (isNull >> not) do
                if not (isNull entry.DataStream) then
                    part entry.Name entry.DataStream (entry.Mode.HasFlag UnixFileMode.OtherExecute)
        ]
    else
        use zip = ZipFile.OpenRead file
        [ for entry in zip.Entries -> part entry.FullName (entry.Open()) true ]

/// The platform that a native program or library is for, by its header.
let platformOf (bytes: byte[]) : string =
    match BitConverter.ToUInt32(bytes, 0) with
    | 0x464C457Fu when bytes[18] = 0x3Euy -> "linux-x64"
    | 0x464C457Fu when bytes[18] = 0xB7uy -> "linux-arm64"
    | 0xFEEDFACFu when BitConverter.ToUInt32(bytes, 4) = 0x0100000Cu -> "osx-arm64"
    | 0x00905A4Du when BitConverter.ToUInt16(bytes, BitConverter.ToInt32(bytes, 0x3C) + 4) = 0x8664us -> "win-x64"
    | _ -> "another platform"

/// macOS on arm64 starts no program that lacks the load command of a code signature.
let isSigned (bytes: byte[]) : bool =
    Seq.unfold (fun at -> Some(BitConverter.ToInt32(bytes, at), at + BitConverter.ToInt32(bytes, at + 4))) 32
    |> Seq.take (BitConverter.ToInt32(bytes, 16))
    |> Seq.contains 0x1D

/// Opens the one file that matches, and holds it to some rules and to carrying the licences.
let check (pattern: string) (root: string) (rules: Map<string, Part> -> (bool * string) list) : unit =
    let file = Array.exactlyOne (Directory.GetFiles(folder, pattern))
    let parts = Map [ for part in partsOf file root -> part.Name, part ]
    let notices = Text.Encoding.UTF8.GetString parts["THIRD-PARTY-NOTICES.md"].Bytes

    let licences =
        [
            parts.ContainsKey "LICENSE", "LICENSE is missing"
            for row in Regex.Matches(notices, @"\| (\S+) \| https:") do
                let text = $"licenses/{row.Groups[1].Value}.txt"
                parts.ContainsKey text, $"{text} is missing"
        ]

    for holds, fault in licences @ rules parts do
        if not holds then
            faults.Add $"{Path.GetFileName file}: {fault}"

    printfn "%s: %d files, %d MB" (Path.GetFileName file) parts.Count (FileInfo(file).Length >>> 20)

let commandRules (platform: string) (selfContained: bool) (parts: Map<string, Part>) : (bool * string) list =
    let text (name: string) : string =
        Text.Encoding.UTF8.GetString parts[name].Bytes

    let launcher = parts[if platform = "win-x64" then "hybrid.exe" else "hybrid"]
    let credited = Regex.Matches(text "THIRD-PARTY-NOTICES.md", "`([^`]+)`")

    let credit (name: string) : bool * string =
        credited
        |> Seq.exists (fun entry -> FileSystemName.MatchesSimpleExpression(entry.Groups[1].Value, name)),
        $"THIRD-PARTY-NOTICES.md does not name {name}"

    let manifest = JsonNode.Parse(text "hybrid.deps.json")
    let libraries = manifest["targets"].[string manifest["runtimeTarget"].["name"]]

    [
        platformOf launcher.Bytes = platform, "the launcher is for another platform"
        launcher.Executable, "the launcher is not executable"
        platform <> "osx-arm64" || isSigned launcher.Bytes, "the launcher is not signed"
        parts.Keys |> Seq.exists _.StartsWith("google-ortools-native"), "the solver is missing"
        parts.ContainsKey "System.Private.CoreLib.dll" = selfContained, "the runtime belongs in archives only"
        parts.ContainsKey "licenses/dotnet/THIRD-PARTY-NOTICES.TXT" = selfContained, "so do the runtime's notices"
        (text "hybrid.runtimeconfig.json").Contains "includedFrameworks" = selfContained, "it seeks the wrong runtime"

        for library in libraries.AsObject() do
            let isPackage = string manifest["libraries"].[library.Key].["type"] = "package"

            for kind in library.Value.AsObject() do
                if kind.Key = "runtime" || kind.Key = "native" then
                    for name in kind.Value.AsObject() |> Seq.map (_.Key >> Path.GetFileName) do
                        parts.ContainsKey name, $"{name} is missing"

                        if isPackage && kind.Key = "runtime" then
                            credit (library.Key.Split('/').[0])
                        elif isPackage && parts.ContainsKey name then
                            credit (Regex.Replace(name, @"^lib|\..*", ""))
                            platformOf parts[name].Bytes = platform, $"{name} is for another platform"
    ]

let platforms = [ "win-x64"; "osx-arm64"; "linux-x64"; "linux-arm64" ]

for platform in platforms do
    check $"Hybrid.LotSizing.Tool.{platform}.0*.nupkg" $"tools/[^/]+/{platform}/" (commandRules platform false)
    check $"hybrid-*-{platform}.*" "[^/]+/" (commandRules platform true)

check "Hybrid.LotSizing.Tool.0*.nupkg" "tools/any/any/" (fun parts ->
    let settings = Text.Encoding.UTF8.GetString parts["DotnetToolSettings.xml"].Bytes

    [
        for platform in platforms -> settings.Contains $"Tool.{platform}\"", $"it does not lead to {platform}"
    ])

check "Hybrid.LotSizing.0*.nupkg" "lib/[^/]+/" (fun parts ->
    [
        for layer in [ "Model"; "Solver"; "Shell" ] do
            for name in [ $"Hybrid.{layer}.dll"; $"Hybrid.{layer}.xml" ] ->
                parts.ContainsKey name, $"{name} is missing"
    ])

check "Hybrid.LotSizing.Properties.0*.nupkg" "lib/[^/]+/" (fun parts ->
    let manifest =
        Text.Encoding.UTF8.GetString parts["Hybrid.LotSizing.Properties.nuspec"].Bytes

    [
        parts.ContainsKey "Hybrid.LotSizing.Properties.dll", "its assembly is missing"
        manifest.Contains "<dependency id=\"Hybrid.LotSizing\"", "it does not depend on the library"
        not (Regex.IsMatch(manifest, @"id=.Hybrid\.(Model|Solver|Shell)")),
        "it depends on a layer, which is no package"
    ])

Seq.iter (eprintfn "%s") (Seq.distinct faults)
exit (min 1 faults.Count)
