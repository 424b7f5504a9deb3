// What a row of one's own costs on 200 retailers and 30 periods, against the plan without it.
//     dotnet fsi benchmarks/own-rows.fsx
#load "../scripts/support/references.fsx"

open System
open Hybrid
open Hybrid.Mip

let drawn =
    Generator.Create(retailers = 200, warehouses = 20, periods = 30).Generate 7

let instance =
    LevelLimits.WithFactor(LevelLimits.WithFactor(drawn, Role.Plant, 1.75), Role.Warehouse, 1.75)

let depots = instance.CustomersOf instance.Plant

let within (seconds: float) : SolveOptions =
    SolveOptions(TimeLimit = TimeSpan.FromSeconds seconds)

let free = Planner.Solve(instance, within 10.0).Plan

let ordering (plan: Plan) (t: int) : int =
    depots |> Seq.sumBy (fun w -> sign (plan.Orders(w)[t]))

// In the first periods the plant cannot build ahead, so no plan would keep the row.
let busiest = [ 5 .. instance.Periods - 1 ] |> List.maxBy (ordering free)

for most, t, seconds in [ depots.Count, 7, 10.0; 3, 7, 30.0; 3, busiest, 30.0 ] do
    let setups = Linear.Sum [ for w in depots -> Linear.Setup(w, t) ]

    let formulation =
        Formulation.echelon instance
        |> Formulation.withRow "dock" (setups <== float most)

    let result = MipPlanner.Solve(formulation, within seconds)
    let above = 100.0 * (result.Plan.Cost / free.Cost - 1.0)
    printf $"At most {most} depots in period {t + 1}, where {ordering free t} ordered, at {seconds} s: "
    printfn $"%+.3f{above}%%, and {ordering result.Plan t} order"
