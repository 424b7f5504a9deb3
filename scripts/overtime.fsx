// Models overtime with variables of one's own: the plant makes 100 a period, and up to 60 more at 1.50 each.
//     dotnet fsi scripts/overtime.fsx
#load "support/references.fsx"

open Hybrid
open Hybrid.Mip

let plant =
    Facility.Create "Plant"
    |> Facility.withDemand (Series.Of [ 80.0; 40.0; 150.0; 30.0; 140.0; 60.0 ])
    |> Facility.withSetupCost (Series.Constant 120.0)
    |> Facility.withHoldingCost (Series.Constant 1.0)

let instance = Instance.Create(6, [ plant ])

let withOvertime (formulation: Formulation) (t: int) : Formulation =
    let overtime = Linear.Variable $"overtime {t}"

    formulation
    |> Formulation.withVariable $"overtime {t}" 60.0
    |> Formulation.withRow "hours" (Linear.Order(instance.Plant, t) - overtime <== 100.0)
    |> Formulation.withCost (1.5 * overtime)

let result =
    [ 0 .. instance.Periods - 1 ]
    |> List.fold withOvertime (Formulation.echelon instance)
    |> MipPlanner.Solve

printfn $"{result.Status}. {result.Plan}"
printfn $"Overtime costs %.2f{result.Plan.OwnCost} of that:"

for KeyValue(name, amount) in result.Plan.OwnValues do
    if amount > 0.0 then
        printfn $"  {name}: {amount}"
