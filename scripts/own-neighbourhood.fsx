// Compares a neighbourhood of one's own, an item at a time, with the paper's windows, from the same first plan.
//     dotnet fsi scripts/own-neighbourhood.fsx
#load "support/references.fsx"

open System
open Hybrid
open Hybrid.Mip
open Hybrid.Phases

let instance =
    Generator.Create(retailers = 3, warehouses = 1, periods = 8).WithKind(NetworkKind.Items).WithItems(3).Generate 1

let byItem: Rounds =
    Neighbourhoods.repeating (fun instance ->
        [ for item in 0 .. instance.Items.Count - 1 -> fun cell -> cell.Item = item ])

let byWindow: Rounds =
    Neighbourhoods.windows { Size = 3; Step = 2 } { Size = 0; Step = 0 }

printfn $"{instance}"

for name, rounds in [ "by item", byItem; "by window", byWindow ] do
    let trace = ResizeArray<string>()

    let result =
        MipPlanner.Run(
            Formulation.echelon instance,
            Phase.fixAndOptimize rounds 2,
            SolveOptions(TimeLimit = TimeSpan.FromSeconds 3.0),
            fun subproblem outcome -> trace.Add $"  {subproblem} -> {outcome}"
        )

    printfn $"{name}: cost %.2f{result.Plan.Cost} after {trace.Count} subproblems"
    trace |> Seq.truncate 3 |> Seq.iter (printfn "%s")
