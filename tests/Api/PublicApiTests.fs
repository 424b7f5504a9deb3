/// Holds the library to its recorded API. `dotnet fsi build.fsx api` records it again.
module Hybrid.Tests.PublicApiTests

open System
open System.IO
open Expecto
open Hybrid
open PublicApiGenerator

let private options = ApiGeneratorOptions(IncludeAssemblyAttributes = false)

/// Each declaration behind those that enclose it, so that a member that moves to another type counts as gone.
let private declarations (api: string) : Set<string> =
    let enclose (outer: (int * string) list) (line: string) =
        let depth = line.Length - line.TrimStart().Length
        (depth, line.Trim()) :: List.skipWhile (fun (other, _) -> other >= depth) outer

    api.ReplaceLineEndings("\n").Split '\n'
    |> Seq.filter (fun line -> line.Trim([| ' '; '{'; '}' |]) <> "")
    |> Seq.scan enclose []
    |> Seq.map (List.rev >> List.map snd >> String.concat " / ")
    |> Set.ofSeq

let private broken (recorded: string) (current: string) : string list =
    Set.toList (declarations recorded - declarations current)

[<Tests>]
let tests =
    testList
        "Public API"
        [
            for assembly in
                [
                    typeof<Instance>.Assembly
                    typeof<SolveOptions>.Assembly
                    typeof<ReadOptions>.Assembly
                ] do
                let name = assembly.GetName().Name

                test $"{name} keeps all that is recorded" {
                    let path, current =
                        repositoryPath $"tests/Api/{name}.txt", assembly.GeneratePublicApi options

                    if Environment.GetEnvironmentVariable "HYBRID_RECORD_API" = "1" then
                        File.WriteAllText(path, current.TrimEnd() + "\n")

                    Expect.equal (broken (File.ReadAllText path) current) [] "these were removed or changed"
                }

            test "a changed or moved member is a break, and a new one is not" {
                let recorded = "class A\n{\n    int X();\n}\nclass B\n{\n}"
                Expect.isEmpty (broken recorded (recorded.Replace("int X();", "int X();\n    int Y();"))) "new"
                Expect.equal (broken recorded (recorded.Replace("X()", "X(int n)"))) [ "class A / int X();" ] "changed"

                Expect.equal
                    (broken recorded "class A\n{\n}\nclass B\n{\n    int X();\n}")
                    [ "class A / int X();" ]
                    "moved"
            }
        ]
