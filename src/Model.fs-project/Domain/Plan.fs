namespace Hybrid

open System
open System.Collections.Generic

/// A cost, split by kind.
[<Struct>]
type Costs internal (setup: float, holding: float, unit: float) =
    /// Paid for placing orders.
    member _.Setup: float = setup

    /// Paid for keeping stock.
    member _.Holding: float = holding

    /// Paid per unit ordered.
    member _.Unit: float = unit

    /// All three kinds together.
    member _.Total: float = setup + holding + unit

    member internal _.Plus(other: Costs) : Costs =
        Costs(setup + other.Setup, holding + other.Holding, unit + other.Unit)

/// Orders that break no rule of their instance. Only the checker makes one.
[<Sealed>]
type Plan internal (instance: Instance, orders: float[][], stock: float[][], costs: Costs[]) =
    let byLevel =
        let sums = Array.zeroCreate<Costs> instance.Levels

        costs
        |> Array.iteri (fun i cost -> sums[instance.LevelOf i] <- sums[instance.LevelOf i].Plus cost)

        sums

    /// The instance that it was checked against.
    member _.Instance: Instance = instance

    /// The total cost.
    member val Cost: float = byLevel |> Array.sumBy _.Total

    /// The cost of each level, the plant's first.
    member val CostByLevel: IReadOnlyList<Costs> = Array.AsReadOnly byLevel

    /// One facility's cost.
    member _.CostOf(facility: int) : Costs = costs[facility]

    /// What a facility orders, or the plant produces, in each period.
    member _.Orders(facility: int) : IReadOnlyList<float> = Array.AsReadOnly orders[facility]

    /// What a facility holds at the end of each period.
    member _.Stock(facility: int) : IReadOnlyList<float> = Array.AsReadOnly stock[facility]

    /// The orders by facility and period, not copied. Never write to them.
    member internal _.OrderTable: float[][] = orders
