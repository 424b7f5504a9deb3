// Solves the instance in a file, or a generated one, and prints the production schedule.
//     dotnet fsi scripts/solve.fsx [INSTANCE]
#load "support/references.fsx"

open System
open Hybrid

let instance =
    match fsi.CommandLineArgs with
    | [| _; path |] -> InstanceFile.Read path
    | _ ->
        let unlimited =
            Generator.Create(retailers = 20, warehouses = 4, periods = 12).Generate 1

        LevelLimits.WithFactor(unlimited, Role.Plant, 2.0)

let result =
    Planner.Solve(instance, SolveOptions(TimeLimit = TimeSpan.FromSeconds 3.0))

match result.Status with
| SolveStatus.Infeasible
| SolveStatus.NoPlan ->
    printfn $"{result.Status}"
    result.Explanation |> Seq.iter (printfn "%s")
    exit 1
| _ ->
    let plan = result.Plan
    printfn $"{result.Status}: cost %.2f{plan.Cost}, at most %.2f{result.GapPercent.Value}%% above the best possible"

    for label, order in Seq.zip instance.PeriodLabels (plan.Orders instance.Plant) do
        if order > 0.0 then
            printfn $"  period {label}: produce %.1f{order}"
