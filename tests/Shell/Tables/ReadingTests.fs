/// The cases of `tests/data/readings`, whose README gives their notation.
module Hybrid.Tests.Shell.ReadingTests

open System
open System.IO
open System.Text.RegularExpressions
open Expecto
open Hybrid
open Hybrid.Tests
open Hybrid.Tests.TableFiles

let private usualFacilities =
    csv "facilities.csv" [ "Name,Supplier"; "Plant,"; "Depot,Plant"; "North,Depot"; "South,Depot" ]

/// Splits lines before each that starts with the mark, and names each part by the rest of that line.
let private parts (mark: string) (lines: string list) : (string * string list) list =
    (lines, ([], []))
    ||> List.foldBack (fun line (body, found) ->
        if line.StartsWith(mark, StringComparison.Ordinal) then
            [], (line[mark.Length ..], body) :: found
        else
            line :: body, found)
    |> snd

let private firstFlag (message: string) : string list =
    let flag = Regex.Match(message, """(--[a-z-]+) (?:"([^"]*)"|([a-z-]+))""")
    [ flag.Groups[1].Value; flag.Groups[2].Value + flag.Groups[3].Value ]

let private check (lines: string list) : unit =
    let marked (mark: string) =
        lines
        |> List.filter _.StartsWith(mark, StringComparison.Ordinal)
        |> List.map _.Substring(2)

    let given =
        lines
        |> List.filter (fun line -> not (Regex.IsMatch(line, "^[$=?!] ")))
        |> parts "-- "
        |> List.map (fun (name, rows) -> csv name rows)

    let hasNetwork = given |> List.exists (fun (name, _) -> name = "facilities.csv")
    let files = if hasNetwork then given else usualFacilities :: given
    let flags = marked "$ " |> List.collect (fun line -> List.ofArray (line.Split ' '))

    let expectInstance (words: string list) =
        let instance, digest = readFlagged words files

        let told =
            described instance
            |> List.filter (fun line -> hasNetwork || not (line.Contains ": from "))

        Expect.equal (List.sort told) (List.sort (marked "= ")) $"the instance, read as %A{digest}"

        for text in marked "? " do
            Expect.stringContains (String.concat "\n" digest) text "the digest"

    match marked "! " with
    | [] -> expectInstance flags
    | texts ->
        let message = problemsOf (fun () -> readFlagged flags files) |> String.concat "\n"

        for text in texts do
            Expect.stringContains message text "the refusal"

        if not (marked "= ").IsEmpty then
            expectInstance (flags @ firstFlag message)

[<Tests>]
let tests =
    testList
        "Readings"
        [
            for file in Directory.GetFiles(repositoryPath "tests/data/readings", "*.txt") do
                testList
                    (Path.GetFileNameWithoutExtension file)
                    [
                        for name, lines in parts "### " (List.ofArray (File.ReadAllLines file)) do
                            test name { check lines }
                    ]
        ]
