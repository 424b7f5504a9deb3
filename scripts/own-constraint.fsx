// Adds a constraint to the echelon formulation and runs the paper's hybrid on it:
// the plant's dock can load only one warehouse a period, after the first.
//     dotnet fsi scripts/own-constraint.fsx
#load "support/references.fsx"

open System
open Hybrid
open Hybrid.Mip

let unlimited =
    Generator.Create(retailers = 8, warehouses = 4, periods = 8).Generate 1

let instance = LevelLimits.WithFactor(unlimited, Role.Plant, 3.0)
let warehouses = instance.CustomersOf instance.Plant

let withDock (formulation: Formulation) (t: int) : Formulation =
    formulation
    |> Formulation.withRow "dock" (Linear.Sum [ for w in warehouses -> Linear.Setup(w, t) ] <== 1.0)

let plain = Formulation.echelon instance
let docked = [ 1 .. instance.Periods - 1 ] |> List.fold withDock plain

let options =
    SolveOptions(Method = Method.Rffo, TimeLimit = TimeSpan.FromSeconds 20.0)

for name, formulation in [ "any number a period", plain; "one a period", docked ] do
    let result = MipPlanner.Solve(formulation, options)

    match result.Status with
    | SolveStatus.Infeasible
    | SolveStatus.NoPlan -> failwith $"""{name}: no plan. {String.Join(" ", result.Notes)}"""
    | _ ->
        let plan = result.Plan

        let loaded =
            [
                for t in 0 .. instance.Periods - 1 -> warehouses |> Seq.sumBy (fun w -> sign (plan.Orders(w)[t]))
            ]

        printfn $"%-20s{name} {result.Status}, cost %.2f{plan.Cost}, warehouses loaded %A{loaded}"
