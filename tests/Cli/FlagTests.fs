module Hybrid.Tests.FlagTests

open System
open System.IO
open Expecto
open Hybrid
open Hybrid.Cli

let private parse (line: string) =
    CommandLine(Commands.Solve.command.Groups(), List.ofArray (line.Split ' '), 0L)

let private faults =
    [
        "--metod rf", "unknown option --metod; did you mean --method?"
        "--method best", "auto|rffo|rf|fo|mip"
        "--gap 1,5", "--gap: \"1,5\" is not a number"
        "--time-limit NaN", "--time-limit: \"NaN\" is not a number"
        "--time-limit 0", "--time-limit: it must be from"
        "--threads 0", "--threads: it must be from"
        "--seed", "--seed needs a value"
        "--rf-step 9", "larger than its window"
        "--solver cplex", "unknown solver"
    ]

[<Tests>]
let tests =
    testList
        "Flags"
        [
            test "without flags the options are the library's defaults" {
                Expect.equal (SolveFlags.options (parse "a.json")) SolveOptions.Default "defaults"
            }

            test "each flag sets its option" {
                let line =
                    parse (
                        "--method rffo --time-limit=2.5 --gap 0.5 --threads 3 --seed -4 --iterations 7 --formulation standard "
                        + "--no-strengthen --solver SCIP --strategy s2 --rf-window 9 --rf-step 8 --rf-time-limit 1.5 --fo-window 7 "
                        + "--fo-step 6 --fo-window-growth 5 --fo-step-growth 4 --fo-min-rounds 3"
                    )

                let mip =
                    MipOptions(
                        Formulation = FormulationKind.Standard,
                        Strengthen = false,
                        Solver = "SCIP",
                        Strategy = FixingStrategy.S2,
                        RfWindow = 9,
                        RfStep = 8,
                        RfTimeLimit = TimeSpan.FromSeconds 1.5,
                        FoWindow = 7,
                        FoStep = 6,
                        FoWindowGrowth = 5,
                        FoStepGrowth = 4,
                        FoMinRounds = 3
                    )

                let expected =
                    SolveOptions(
                        Method = Method.Rffo,
                        TimeLimit = TimeSpan.FromSeconds 2.5,
                        GapPercent = 0.5,
                        Threads = 3,
                        Seed = -4,
                        Iterations = 7,
                        Mip = mip
                    )

                Expect.equal (SolveFlags.options line) expected "options"
            }

            test "files and flags come in any order" {
                let line =
                    parse
                        "--out p.json a.csv --plant-factor 1.75 b.csv --dates month-first --out p.csv --network unbalanced"

                let options = InstanceFlags.options line
                Expect.equal (List.concat (line.Values Commands.Solve.Flag.Instance)) [ "a.csv"; "b.csv" ] "files"
                Expect.equal (line.Values Commands.Solve.Flag.Out) [ "p.json"; "p.csv" ] "outputs"
                Expect.equal (options.PlantFactor.Value, options.DateOrder) (1.75, DateOrder.MonthFirst) "reading"
                Expect.equal options.Network NetworkShape.Unbalanced "network"
            }

            for line, message in faults do
                test $"refuses {line}" {
                    Expect.stringContains
                        (Scratch.refusal (fun () -> SolveFlags.options (parse line)))
                        message
                        "the cause"
                }

            test "every flag of every command is unique, and is in its help and in the docs" {
                let docs =
                    Directory.GetFiles(repositoryPath "docs", "*.md")
                    |> Seq.map File.ReadAllText
                    |> String.concat ""

                for command in Program.commands () do
                    let flags =
                        [
                            for group in command.Groups() do
                                for flag in group.Flags.Keys -> flag, group.Help()
                        ]

                    Expect.equal (List.distinctBy fst flags) flags $"{command.Name} repeats a flag"

                    for flag, help in flags do
                        Expect.stringContains help flag "the help"
                        Expect.isTrue (docs.Contains flag) $"{command.Name} {flag} is not in the docs"
            }
        ]
