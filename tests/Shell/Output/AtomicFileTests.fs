module Hybrid.Tests.Shell.AtomicFileTests

open System
open System.Diagnostics
open System.IO
open Expecto
open Hybrid.Formats
open Hybrid.Terminal
open Hybrid.Tests.Scratch

let private content = Action<Stream>(fun stream -> stream.Write("new"B, 0, 3))

let private write (path: string) = AtomicFile.Write(path, content)

let private names (folder: Folder) =
    Directory.GetFileSystemEntries folder.Root
    |> Seq.map Path.GetFileName
    |> Seq.sort
    |> List.ofSeq

let private link (folder: Folder) (name: string) (target: string) =
    File.CreateSymbolicLink(folder.PathOf name, target).FullName

let private shell (folder: Folder) (line: string) =
    use child =
        Process.Start(ProcessStartInfo("sh", [ "-c"; line ], WorkingDirectory = folder.Root))

    child.WaitForExit()
    Expect.equal child.ExitCode 0 line

let private fileTest (name: string) (check: Folder -> unit) =
    test name {
        use folder = new Folder()
        folder.Save("in.json", "old") |> ignore
        check folder
    }

let private unixTest (name: string) (check: Folder -> unit) =
    fileTest name (fun folder ->
        if OperatingSystem.IsWindows() then
            skiptest "it needs POSIX links and permissions"

        check folder)

/// Ways to give in.json another name, and that name.
let private aliases =
    [
        "ln -s in.json a.json", "a.json"
        "ln -s in.json a.json && ln -s a.json b.json", "b.json"
        "ln -s . here", "here/here/in.json"
        "mkdir -p a/b && ln -s a/b deep && ln -s ../../in.json a/b/up.json", "deep/up.json"
        "mkdir -p a/b && ln -s a/b deep && ln -s deep/../../in.json via.json", "via.json"
        "ln in.json hard.json", "hard.json"
    ]

[<Tests>]
let tests =
    testList
        "Output files"
        [
            for line, alias in aliases do
                unixTest $"never replace an input after {line}" (fun folder ->
                    shell folder line
                    let input, other = folder.PathOf "in.json", folder.PathOf alias

                    for out, read in [ input, other; other, input ] do
                        let message = refusal (fun () -> OutputFiles.RequireApart([ out ], [ read ]))
                        Expect.stringContains message "--out would overwrite it" "the cause")

            fileTest "never replace the suite that a results file names" (fun folder ->
                for name in [ "results-1.csv"; "suite.csv" ] do
                    File.Copy(Hybrid.Tests.Property.repositoryPath $"tests/data/results/{name}", folder.PathOf name)

                let summarize () =
                    Hybrid.Experiments.StudySummary.Run(
                        [ folder.PathOf "results-1.csv" ],
                        [],
                        [ folder.PathOf "suite.csv" ],
                        TextWriter.Null,
                        Action<string> ignore
                    )

                Expect.stringContains (refusal summarize) "--out would overwrite it" "the cause")

            unixTest "may replace an exact copy of an input" (fun folder ->
                shell folder "cp -p in.json copy.json"
                Expect.isFalse (RealPath.AreSame(folder.PathOf "in.json", folder.PathOf "copy.json")) "two files")

            fileTest "tell letter cases apart only where the file system does" (fun folder ->
                let upper = folder.PathOf "IN.json"
                Expect.equal (RealPath.AreSame(folder.PathOf "in.json", upper)) (File.Exists upper) "one file")

            for target in [ "in.json"; "later.json" ] do
                unixTest $"are written through a link to {target}" (fun folder ->
                    write (link folder "link.json" target)
                    Expect.equal (FileInfo(folder.PathOf "link.json").LinkTarget) target "it is still a link"
                    Expect.equal (File.ReadAllText(folder.PathOf target)) "new" "the target")

            unixTest "refuse a loop of links" (fun folder ->
                let loop = link folder "loop.json" "loop.json"
                Expect.stringContains (refusal (fun () -> AtomicFile.EnsureWritable loop)) "form a loop" "the cause")

            for mode in [ 0o600; 0o664; 0o444 ] do
                unixTest $"keep the permissions %o{mode}, also while they are written" (fun folder ->
                    let path = folder.PathOf "in.json"
                    File.SetUnixFileMode(path, enum mode)

                    let modes () =
                        Directory.GetFiles folder.Root |> Array.map (File.GetUnixFileMode >> int)

                    AtomicFile.Write(path, fun _ -> Expect.equal (modes ()) [| mode; mode |] "with the draft")
                    Expect.equal (modes ()) [| mode |] "afterwards")

            unixTest "go into a pipe, and leave it there" (fun folder ->
                shell folder "mkfifo pipe.json"

                let reader = Threading.Tasks.Task.Run(fun () -> shell folder "cat pipe.json >got")

                write (folder.PathOf "pipe.json")
                reader.Wait()
                shell folder "test -p pipe.json && test $(cat got) = new")

            fileTest "leave the old file if writing fails" (fun folder ->
                let path = folder.PathOf "in.json"

                let message =
                    refusal (fun () -> AtomicFile.Write(path, fun _ -> raise (IOException "full")))

                Expect.stringContains message "in.json: cannot be written: full" "the cause"
                Expect.equal (names folder, File.ReadAllText path) ([ "in.json" ], "old") "the folder")

            fileTest "are saved beside a file that is in use, under a name that is free" (fun folder ->
                folder.Save("in-2.json", "mine") |> ignore

                let locked (path: string) =
                    AtomicFile.Write(path, content, fun _ _ -> raise (IOException "It is in use."))

                let message =
                    refusal (fun () -> OutputFiles.WriteAll([ folder.PathOf "in.json" ], locked))

                Expect.stringContains message $"""(It is in use); saved as {folder.PathOf "in-3.json"}""" "it says so"

                Expect.equal
                    [ for name in names folder -> name, File.ReadAllText(folder.PathOf name) ]
                    [ "in-2.json", "mine"; "in-3.json", "new"; "in.json", "old" ]
                    "the folder")

            fileTest "are saved beside a folder that took their name, and cost no other file" (fun folder ->
                let paths = List.map folder.PathOf [ "a.csv"; "b.csv" ]
                Directory.CreateDirectory paths.Head |> ignore
                let message = refusal (fun () -> OutputFiles.WriteAll(paths, write))
                Expect.stringContains message "it is a folder; saved as" "it says so"
                Expect.equal (names folder) [ "a-2.csv"; "a.csv"; "b.csv"; "in.json" ] "the folder")

            fileTest "are saved as JSON if their own format cannot hold them" (fun folder ->
                let onlyJson (path: string) =
                    if path.EndsWith ".json" then
                        write path
                    else
                        raise (Hybrid.InputException [| "too large" |])

                let message =
                    refusal (fun () -> OutputFiles.WriteAll([ folder.PathOf "a.csv" ], onlyJson, ".json"))

                Expect.stringContains message $"""too large; saved as {folder.PathOf "a-2.json"}""" "it says so")

            fileTest "are saved in a temporary folder if their own has gone" (fun folder ->
                let message =
                    refusal (fun () -> OutputFiles.WriteAll([ folder.PathOf "gone/a.csv" ], write))

                let spare = message.Split("saved as ").[1].Replace(" instead", "")
                Expect.equal (File.ReadAllText spare) "new" "the content"
                Directory.Delete(Path.GetDirectoryName spare, true))
        ]
