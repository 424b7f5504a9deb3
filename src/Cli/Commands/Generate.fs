module internal Hybrid.Cli.Commands.Generate

open System
open System.Text.Json
open Argu
open Hybrid
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Variation =
    | Dynamic
    | Static

let private nameOf (kind: NetworkKind) : string =
    JsonNamingPolicy.KebabCaseLower.ConvertName(string kind)

let private kindNames () : string =
    String.Join(", ", Array.map nameOf (Enum.GetValues<NetworkKind>()))

let private kindOf (name: string) : NetworkKind =
    Enum.GetValues<NetworkKind>()
    |> Array.tryFind (fun kind -> String.Equals(nameOf kind, name, StringComparison.OrdinalIgnoreCase))
    |> Option.defaultWith (fun () -> Usage.fail $"--kind: it must be one of {kindNames ()}")

[<RequireQualifiedAccess>]
type Flag =
    | Retailers of count: int
    | Warehouses of count: int
    | Periods of count: int
    | Kind of name: string
    | Items of count: int
    | Plants of count: int
    | Seed of number: int
    | Demand of Variation
    | Setups of Variation
    | Out of file: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Retailers _ -> "how many retailers."
            | Warehouses _ -> "how many warehouses."
            | Periods _ -> "how many periods."
            | Kind _ -> $"one of {kindNames ()} (paper)."
            | Items _ -> "how many items, for the kinds paper (none), items and everything (8)."
            | Plants _ -> "how many plants, for the kinds paper (1), two-plants and everything (2)."
            | Seed _ -> "the same seed gives the same instance (1)."
            | Demand _ -> "whether demand varies by period (dynamic)."
            | Setups _ -> "whether setup costs vary by period (static)."
            | Out _ -> "the instance, as .json, .dat or .xlsx."

let private run (line: CommandLine) : int =
    let retailers = line.Value Flag.Retailers |> Usage.required "--retailers"
    let warehouses = line.Value Flag.Warehouses |> Usage.required "--warehouses"
    let periods = line.Value Flag.Periods |> Usage.required "--periods"
    let out = line.Value Flag.Out |> Usage.required "--out"
    let demand = line.Value Flag.Demand
    let setups = line.Value Flag.Setups
    let seed = line.Value(Flag.Seed, 1)
    let options = InstanceFlags.options line

    let kind = kindOf (line.Value(Flag.Kind, "paper"))

    let generate () : Instance =
        let plain =
            Generator
                .Create(retailers, warehouses, periods)
                .WithKind(kind)
                .WithNetwork(options.Network)
                .WithStaticDemand((demand = Some Variation.Static))
                .WithStaticSetups(setups <> Some Variation.Dynamic)

        let withItems =
            line.Value Flag.Items
            |> Option.fold (fun (g: Generator) count -> g.WithItems count) plain

        (line.Value Flag.Plants
         |> Option.fold (fun (g: Generator) count -> g.WithPlants count) withItems)
            .Generate
            seed

    InstanceOutput.Write(out, options.Limit(Usage.guard generate))
    ExitCode.Done

let command: Command =
    {
        Name = "generate"
        Syntax = "--retailers R --warehouses W --periods T --out FILE"
        Summary = "Make a random instance: the paper's kind, or one of sixteen others."
        Groups = fun () -> [ FlagGroup.create<Flag> "OPTIONS"; InstanceFlags.limitGroup () ]
        Run = run
    }
