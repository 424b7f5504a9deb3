/// Short names that let a formulation read like the mathematics: `s` is a supply, `p` a stock point, `t` a period.
/// A shortage that the network does not allow is the number 0.
module internal Hybrid.Mip.Notation

open System
open Hybrid.Resolved

let number (value: float) : Linear = Linear.Constant value
let zero: Linear = number 0.0
let sum (parts: Linear seq) : Linear = Linear.Sum parts
let (@|) (key: RowKey) (rule: Constraint) : Row = { Key = key; Constraint = rule }

let continuous (upper: float) (variable: Variable) : Column =
    {
        Variable = variable
        Upper = upper
        Integer = false
    }

let integer (upper: float) (variable: Variable) : Column =
    { continuous upper variable with
        Integer = true
    }

/// Each position of the array, with each period.
let overTime (network: Network) (things: 'T[]) : (int * int) seq =
    seq {
        for i in 0 .. things.Length - 1 do
            for t in 0 .. network.Periods - 1 -> i, t
    }

let setup (s: int) (t: int) : Linear = Linear.Of(Setup(s, t))
let order (s: int) (t: int) : Linear = Linear.Of(Order(s, t))

/// The order of a supply that arrives in a period.
let arrival (network: Network) (s: int) (t: int) : Linear =
    let lead = network.Supplies[s].LeadTime
    if t >= lead then order s (t - lead) else zero

/// The orders of a supply that are under way at the end of a period.
let underWay (network: Network) (s: int) (t: int) : Linear =
    sum [ for u in max 0 (t - network.Supplies[s].LeadTime + 1) .. t -> order s u ]

let mayOwe (network: Network) (p: int) (t: int) : bool =
    t >= 0
    && t < network.Periods - 1
    && Double.IsFinite network.Points[p].BacklogCost[t]

let mayLose (network: Network) (p: int) (t: int) : bool =
    network.Points[p].Demand[t] > 0.0
    && Double.IsFinite network.Points[p].LostSaleCost[t]

let mayDip (network: Network) (p: int) (t: int) : bool =
    network.Points[p].SafetyStock[t] > 0.0
    && Double.IsFinite network.Points[p].BelowSafetyCost[t]

let mayFallShort (network: Network) (p: int) : bool =
    seq { 0 .. network.Periods - 1 }
    |> Seq.exists (fun t -> mayOwe network p t || mayLose network p t || mayDip network p t)

let backlog (network: Network) (p: int) (t: int) : Linear =
    if mayOwe network p t then
        Linear.Of(Backlog(p, t))
    else
        zero

let lost (network: Network) (p: int) (t: int) : Linear =
    if mayLose network p t then Linear.Of(Lost(p, t)) else zero

let belowSafety (network: Network) (p: int) (t: int) : Linear =
    if mayDip network p t then
        Linear.Of(BelowSafety(p, t))
    else
        zero

/// By how much less than its demand a point serves in a period.
let unserved (network: Network) (p: int) (t: int) : Linear =
    lost network p t + backlog network p t - backlog network p (t - 1)

/// The most stock that a point can end a period with.
let room (network: Network) (p: int) (t: int) : float =
    let point = network.Points[p]

    if Double.IsFinite network.OverflowCost then
        infinity
    elif point.SharedLimit >= 0 && point.Size > 0.0 then
        min point.StorageCapacity[t] (network.SharedLimits[point.SharedLimit].Cap[t] / point.Size)
    else
        point.StorageCapacity[t]

let hasLots (network: Network) : bool =
    network.Supplies
    |> Array.exists (fun supply -> not (supply.MinOrder.IsAlways 0.0 && supply.OrderMultiple.IsAlways 0.0))

/// The firm order of a supply, or 0.
let firm (supply: Supply) (t: int) : float =
    if t < 0 || Double.IsNaN supply.FirmOrders[t] then
        0.0
    else
        supply.FirmOrders[t]

let isFirstLane (network: Network) (s: int) : bool =
    network.Points[network.Supplies[s].To].Supplies[0] = s

/// The first lanes that leave a point.
let branches (network: Network) (p: int) : int[] =
    network.Points[p].Outflows |> Array.filter (isFirstLane network)

/// Those of the supplies that can carry anything.
let usable (network: Network) (supplies: int[]) : int[] =
    supplies
    |> Array.filter (fun s -> not (network.Supplies[s].Capacity.IsAlways 0.0))
