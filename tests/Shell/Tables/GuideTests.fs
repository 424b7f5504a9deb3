module Hybrid.Tests.Shell.GuideTests

open System.IO
open System.Text.RegularExpressions
open Expecto
open Hybrid.Tests

[<Tests>]
let tests =
    test "The planner's guide: its commands run as written" {
        use folder = new Scratch.Folder()

        for file in Directory.GetFiles(repositoryPath "instances/drinks") do
            File.Copy(file, folder.PathOf(Path.GetFileName file))

        let guide = File.ReadAllText(repositoryPath "docs/planner-guide.md")

        // Any plan will do here, so each search stops at its first.
        let endings =
            [
                for command in Regex.Matches(guide.Replace(" \\\n   ", ""), "^hybrid (.*)$", RegexOptions.Multiline) ->
                    command.Value, Executable.hybrid folder (command.Groups[1].Value.Replace("solve", "solve --gap 99"))
            ]

        Expect.hasLength endings 4 "the commands"

        for command, ending in endings do
            Expect.equal ending.Code 0 $"{command}\n{ending.Errors}"

        let said =
            endings
            |> List.map (fun (_, ending) -> ending.Errors + ending.Output)
            |> String.concat ""

        for figure in Regex.Matches(guide, @"(?<=(total demand of) )[0-9][0-9,.]*[0-9]") do
            Expect.stringContains said figure.Value "a figure that the guide states"
    }
