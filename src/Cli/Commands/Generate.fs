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
    let required (flag: string) (pick: Flag -> 'T option) : 'T = line.Last pick |> Usage.required flag
    let retailers = required "--retailers" (function Flag.Retailers n -> Some n | _ -> None)
    let warehouses = required "--warehouses" (function Flag.Warehouses n -> Some n | _ -> None)
    let periods = required "--periods" (function Flag.Periods n -> Some n | _ -> None)
    let out = required "--out" (function Flag.Out file -> Some file | _ -> None)
    let demand = line.Last(function Flag.Demand variation -> Some variation | _ -> None)
    let setups = line.Last(function Flag.Setups variation -> Some variation | _ -> None)
    let seed = defaultArg (line.Last(function Flag.Seed n -> Some n | _ -> None)) 1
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
