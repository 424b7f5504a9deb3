/// The standard formulation, and the rows that the echelon formulation shares with it. `physical` is the stock on hand.
module internal Hybrid.Mip.Standard

open System
open Hybrid.Resolved
open Hybrid.Mip.Notation

let stock (p: int) (t: int) : Linear = Linear.Of(Stock(p, t))

let private mayOverflow (network: Network) (cap: float) : bool =
    Double.IsFinite network.OverflowCost && Double.IsFinite cap

let private overflow (network: Network) (cap: float) (variable: Variable) : Linear =
    if mayOverflow network cap then Linear.Of variable else zero

let private packOf (supply: Supply) (t: int) : float =
    if Double.IsNaN supply.FirmOrders[t] then
        supply.OrderMultiple[t]
    else
        0.0

/// Every variable but the stocks, with its cost.
let decisions (network: Network) (gates: Gates) (limits: float[][]) : (Column * float) seq =
    seq {
        for s, t in overTime network network.Supplies do
            let supply, limit = network.Supplies[s], limits[s][t]

            if gates.HasOwn(s, t) then
                integer (if limit > 0.0 then 1.0 else 0.0) (Setup(s, t)), supply.SetupCost[t]

            continuous limit (Order(s, t)), supply.UnitCost[t]

            if packOf supply t > 0.0 then
                integer (round (limit / packOf supply t)) (Packs(s, t)), 0.0

        for k, t in overTime network network.SharedSetups do
            if network.SharedSetups[k].Cost[t] > 0.0 then
                integer 1.0 (LaneSetup(network.SharedSetups[k].Lane, t)), network.SharedSetups[k].Cost[t]

        for p, t in overTime network network.Points do
            let point = network.Points[p]

            if mayOwe network p t then
                continuous infinity (Backlog(p, t)), point.BacklogCost[t]

            if mayLose network p t then
                continuous point.Demand[t] (Lost(p, t)), point.LostSaleCost[t]

            if mayDip network p t then
                continuous point.SafetyStock[t] (BelowSafety(p, t)), point.BelowSafetyCost[t]

            if mayOverflow network point.StorageCapacity[t] then
                continuous infinity (Overflow(p, t)), network.OverflowCost

        for k, t in overTime network network.SharedLimits do
            if
                network.SharedLimits[k].Lane < 0
                && mayOverflow network network.SharedLimits[k].Cap[t]
            then
                continuous infinity (SharedOverflow(k, t)), network.OverflowCost
    }

let holdingCost (network: Network) (physical: int -> int -> Linear) : Linear =
    sum (seq { for p, t in overTime network network.Points -> network.Points[p].HoldingCost[t] * physical p t })

/// Stock carried in, plus what arrives, covers what leaves and what is kept.
let balance (network: Network) : Row seq =
    seq {
        for p, t in overTime network network.Points do
            let point = network.Points[p]
            let carried = if t = 0 then number point.OpeningStock else stock p (t - 1)

            let arrived =
                sum [ for s in point.Supplies -> arrival network s t ] + point.Inbound[t]

            let shipped = sum [ for s in point.Outflows -> order s t ]
            let served = number point.Demand[t] - unserved network p t
            Balance(p, t) @| (carried + arrived == shipped + served + stock p t)
    }

/// What is served is never negative, so goods for other points cannot be borrowed.
let serving (network: Network) : Row seq =
    seq {
        for p, t in overTime network network.Points do
            if mayOwe network p t then
                Served(p, t) @| (unserved network p t <== network.Points[p].Demand[t])
    }

/// An order needs its setups, and keeps its minimum and its multiple, or else is firm.
let ordering (network: Network) (gates: Gates) (limits: float[][]) : Row seq =
    seq {
        for s, t in overTime network network.Supplies do
            let supply = network.Supplies[s]

            if limits[s][t] > 0.0 && gates.Of(s, t).IsSome then
                SetupForcing(s, t) @| (order s t <== limits[s][t] * gates.Opened(s, t))

            match gates.OfLane(s, t) with
            | Some lane when gates.HasOwn(s, t) -> LaneForcing(s, t) @| (setup s t <== Linear.Of lane)
            | _ -> ()

            if not (Double.IsNaN supply.FirmOrders[t]) then
                FirmOrder(s, t) @| (order s t == supply.FirmOrders[t])
            elif supply.MinOrder[t] > 0.0 then
                LeastOrder(s, t) @| (order s t >== supply.MinOrder[t] * setup s t)

            if packOf supply t > 0.0 then
                WholePacks(s, t) @| (order s t == packOf supply t * Linear.Of(Packs(s, t)))
    }

/// Stock on hand stays between the safety stock and the storage capacity, or pays for the difference.
let storing (network: Network) (physical: int -> int -> Linear) : Row seq =
    seq {
        for p, t in overTime network network.Points do
            let point, held = network.Points[p], physical p t

            // A single variable is at least 0 by its bound.
            if point.SafetyStock[t] > 0.0 || held.Terms.Length > 1 then
                LeastStock(p, t) @| (held + belowSafety network p t >== point.SafetyStock[t])

            if Double.IsFinite point.StorageCapacity[t] then
                MostStock(p, t)
                @| (held - overflow network point.StorageCapacity[t] (Overflow(p, t))
                    <== point.StorageCapacity[t])
    }

/// The items of a lane share its capacity, and those of a facility its space.
let sharing (network: Network) (gates: Gates) (physical: int -> int -> Linear) : Row seq =
    let load (t: int) (s: int) : Linear =
        let supply = network.Supplies[s]

        supply.CapacityUse[t] * order s t
        + (if gates.HasOwn(s, t) then
               supply.SetupTime[t] * setup s t
           else
               zero)

    seq {
        for k, t in overTime network network.SharedLimits do
            let limit = network.SharedLimits[k]

            if Double.IsFinite limit.Cap[t] && limit.Lane >= 0 then
                let running =
                    gates.OfLane(limit.Supplies[0], t)
                    |> Option.fold (fun _ -> Linear.Of) (number 1.0)

                Shared(k, t)
                @| (sum (Seq.map (load t) limit.Supplies) <== limit.Cap[t] * running)
            elif Double.IsFinite limit.Cap[t] then
                let space = sum [ for p in limit.Points -> network.Points[p].Size * physical p t ]

                Shared(k, t)
                @| (space - overflow network limit.Cap[t] (SharedOverflow(k, t)) <== limit.Cap[t])
    }
