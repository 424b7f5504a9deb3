/// A flag for each setting of the MIP phases.
module internal Hybrid.Cli.MipFlags

open Argu
open Hybrid

[<RequireQualifiedAccess>]
type Kind =
    | Echelon
    | Standard

[<RequireQualifiedAccess>]
type Fixing =
    | S1
    | S2

[<RequireQualifiedAccess>]
type ModelFlag =
    | Formulation of Kind
    | [<CustomCommandLine("--no-strengthen")>] NoStrengthen

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Formulation _ -> "how the problem is written as a MIP (echelon)."
            | NoStrengthen -> "use the formulation exactly as the paper states it."

[<RequireQualifiedAccess>]
type PhaseFlag =
    | Solver of name: string
    | Strategy of Fixing
    | [<CustomCommandLine("--rf-window")>] RfWindow of periods: int
    | [<CustomCommandLine("--rf-step")>] RfStep of periods: int
    | [<CustomCommandLine("--rf-time-limit")>] RfTimeLimit of seconds: float
    | [<CustomCommandLine("--fo-window")>] FoWindow of periods: int
    | [<CustomCommandLine("--fo-step")>] FoStep of periods: int
    | [<CustomCommandLine("--fo-window-growth")>] FoWindowGrowth of periods: int
    | [<CustomCommandLine("--fo-step-growth")>] FoStepGrowth of periods: int
    | [<CustomCommandLine("--fo-min-rounds")>] FoMinRounds of rounds: int

    interface IArgParserTemplate with
        member this.Usage: string =
            let mip = MipOptions.Default

            match this with
            | Solver _ -> $"scip, highs, auto for both, or an installed gurobi ({mip.Solver})."
            | Strategy _ -> "relax-and-fix fixes open setups (s1), or closed ones too."
            | RfWindow _ -> $"periods that stay integer in relax-and-fix ({mip.RfWindow})."
            | RfStep _ -> $"periods that it fixes after each subproblem ({mip.RfStep})."
            | RfTimeLimit _ -> "its time in rffo (a tenth of the time limit, or what its LPs need)."
            | FoWindow _ -> $"periods that are free in fix-and-optimize, at first ({mip.FoWindow})."
            | FoStep _ -> $"periods that it moves on by, at first ({mip.FoStep})."
            | FoWindowGrowth _ -> $"growth of its window after a round without gain ({mip.FoWindowGrowth})."
            | FoStepGrowth _ -> $"growth of its step after such a round ({mip.FoStepGrowth})."
            | FoMinRounds _ -> $"rounds that must fit in its time ({mip.FoMinRounds})."

let modelGroup () : FlagGroup = FlagGroup.create<ModelFlag> "THE MIP"

let groups () : FlagGroup list =
    [
        modelGroup ()
        FlagGroup.create<PhaseFlag> "THE MIP SOLVER AND THE PAPER'S HEURISTIC"
    ]

let options (line: CommandLine) : MipOptions =
    let mip = MipOptions.Default

    let options =
        MipOptions(
            Formulation =
                (match line.Value ModelFlag.Formulation with
                 | Some Kind.Standard -> FormulationKind.Standard
                 | _ -> FormulationKind.Echelon),
            Strengthen = not (line.Has ModelFlag.NoStrengthen),
            Solver = line.Value(PhaseFlag.Solver, mip.Solver),
            Strategy =
                (match line.Value PhaseFlag.Strategy with
                 | Some Fixing.S2 -> FixingStrategy.S2
                 | _ -> FixingStrategy.S1),
            RfWindow = line.Value(PhaseFlag.RfWindow, mip.RfWindow),
            RfStep = line.Value(PhaseFlag.RfStep, mip.RfStep),
            RfTimeLimit =
                (line.Value PhaseFlag.RfTimeLimit
                 |> Option.map (Usage.seconds "--rf-time-limit")
                 |> Option.toNullable),
            FoWindow = line.Value(PhaseFlag.FoWindow, mip.FoWindow),
            FoStep = line.Value(PhaseFlag.FoStep, mip.FoStep),
            FoWindowGrowth = line.Value(PhaseFlag.FoWindowGrowth, mip.FoWindowGrowth),
            FoStepGrowth = line.Value(PhaseFlag.FoStepGrowth, mip.FoStepGrowth),
            FoMinRounds = line.Value(PhaseFlag.FoMinRounds, mip.FoMinRounds)
        )

    Usage.guard options.Validate
    options
