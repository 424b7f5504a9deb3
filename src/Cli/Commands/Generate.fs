module internal Hybrid.Cli.Commands.Generate

open Argu
open Hybrid
open Hybrid.Cli
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Variation =
    | Dynamic
    | Static

[<RequireQualifiedAccess>]
type Flag =
    | Retailers of count: int
    | Warehouses of count: int
    | Periods of count: int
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

    let instance =
        (Usage.guard (fun () -> Generator.Create(retailers, warehouses, periods)))
            .WithNetwork(options.Network)
            .WithStaticDemand((demand = Some Variation.Static))
            .WithStaticSetups(setups <> Some Variation.Dynamic)
            .Generate(seed)

    InstanceOutput.Write(out, options.Limit instance)
    ExitCode.Done

let command: Command =
    {
        Name = "generate"
        Syntax = "--retailers R --warehouses W --periods T --out FILE"
        Summary = "Make a random instance from the paper's distributions."
        Groups = fun () -> [ FlagGroup.create<Flag> "OPTIONS"; InstanceFlags.limitGroup () ]
        Run = run
    }
