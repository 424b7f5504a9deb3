// Compares the fixing strategies of relax-and-fix: S1 fixes the setups that are open, S2 the closed ones too.
//     dotnet fsi scripts/strategies.fsx
#load "support/references.fsx"

open System
open Hybrid

let generator = Generator.Create(retailers = 8, warehouses = 2, periods = 12)

let relaxAndFix (strategy: FixingStrategy) (instance: Instance) : string =
    let mip = MipOptions(Strategy = strategy, RfWindow = 3, RfStep = 2)

    let options =
        SolveOptions(Method = Method.Rf, Mip = mip, TimeLimit = TimeSpan.FromSeconds 20.0)

    let result = Planner.Solve(instance, options)

    match result.Status with
    | SolveStatus.Infeasible
    | SolveStatus.NoPlan -> string<SolveStatus> result.Status
    | _ -> $"%.2f{result.Plan.Cost} in %.1f{result.Elapsed.TotalSeconds} s"

printfn "%4s  %-24s%s" "seed" "S1" "S2"

for seed in 1..4 do
    let limited = LevelLimits.WithFactor(generator.Generate seed, Role.Plant, 2.0)
    let instance = LevelLimits.WithFactor(limited, Role.Warehouse, 1.5)
    printfn $"%4d{seed}  %-24s{relaxAndFix FixingStrategy.S1 instance}{relaxAndFix FixingStrategy.S2 instance}"
