// The search on data unlike the paper's: other scales and shapes against the MIP's optimum, then a planner's data.
//     dotnet fsi benchmarks/shapes.fsx
#load "../scripts/support/references.fsx"

open System
open Hybrid

let limited (instance: Instance) : Instance =
    LevelLimits.WithFactor(LevelLimits.WithFactor(instance, Role.Plant, 1.75), Role.Warehouse, 1.75)

/// Edits each facility, given its place in the list.
let edit (change: int -> Facility -> Facility) (instance: Instance) : Instance =
    instance.WithFacilities(Seq.mapi change instance.Facilities)

let editPlant (change: Facility -> Facility) (instance: Instance) : Instance =
    instance |> edit (fun i f -> if i = instance.Plant then change f else f)

let times (periods: int) (factor: int -> float) (series: Series) : Series =
    Series.Of [ for t in 0 .. periods - 1 -> factor t * series[t] ]

let shutDown (closed: int list) (instance: Instance) : Instance =
    let share t =
        if List.contains t closed then 0.0 else 1.0

    instance
    |> editPlant (fun f -> f.WithCapacity(times instance.Periods share f.Capacity))

let small =
    Generator.Create(retailers = 12, warehouses = 3, periods = 12).Generate 1

let scale (factor: float) : Series -> Series = times small.Periods (fun _ -> factor)

let withDemand (factor: int -> int -> float) : Instance =
    small |> edit (fun i f -> f.WithDemand(times small.Periods (factor i) f.Demand))

let shapes: (string * Instance) list =
    [
        "as drawn", limited small
        "costs times 1,000",
        limited small
        |> edit (fun _ f -> f.WithSetupCost(scale 1e3 f.SetupCost).WithHoldingCost(scale 1e3 f.HoldingCost))
        "quantities times 1,000",
        withDemand (fun _ _ -> 1e3)
        |> edit (fun _ f -> f.WithHoldingCost(scale 1e-3 f.HoldingCost))
        |> limited
        "cheap plant setups", limited small |> editPlant (fun f -> f.WithSetupCost(scale 0.01 f.SetupCost))
        "seasonal demand", limited (withDemand (fun _ t -> 1.0 - 0.7 * cos (Math.Tau * float t / 12.0)))
        "intermittent demand", limited (withDemand (fun i t -> if (i * i + t) % 3 = 0 then 3.0 else 0.0))
        "shutdowns", limited small |> shutDown [ 4; 8; 9 ]
    ]

/// Opening stock and safety stock, with lead times of 2 to the warehouses and 1 to the retailers.
let plannerData () : Instance =
    let instance =
        limited (Generator.Create(retailers = 200, warehouses = 20, periods = 30).Generate 1)

    let stocked (i: int) (f: Facility) : Facility =
        match instance.LevelOf i with
        | 0 -> f.WithOpeningStock(f.Capacity[0])
        | 1 -> f.WithLeadTime(2).WithOpeningStock(f.StorageCapacity[0])
        | _ -> f.WithLeadTime(1).WithOpeningStock(250.0).WithSafetyStock(Series.Constant 20.0)

    instance |> edit stocked |> shutDown [ 14; 15 ]

let solve (options: SolveOptions) (instance: Instance) : SolveResult =
    let result = Planner.Solve(instance, options)

    match result.Status with
    | SolveStatus.Infeasible
    | SolveStatus.NoPlan -> failwith $"""No plan. {String.Join(" ", result.Explanation)}"""
    | _ -> result

let long = TimeSpan.FromMinutes 5.0

for name, instance in shapes do
    let search =
        solve (SolveOptions(Iterations = 40, Threads = 2, TimeLimit = long)) instance

    let mip = solve (SolveOptions(Method = Method.Mip, TimeLimit = long)) instance
    let above = 100.0 * (search.Plan.Cost / mip.Plan.Cost - 1.0)
    printfn $"%-24s{name} %.3f{above}%% above the MIP ({mip.Status}), gap %.2f{search.GapPercent.Value}%%"

let planned =
    solve (SolveOptions(Threads = 2, TimeLimit = TimeSpan.FromSeconds 10.0)) (plannerData ())

printfn $"A planner's data: cost %.0f{planned.Plan.Cost}, gap %.2f{planned.GapPercent.Value}%%"
