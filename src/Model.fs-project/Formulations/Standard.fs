/// The standard formulation, and the rows that the echelon formulation shares with it.
module internal Hybrid.Mip.Standard

open System
open Hybrid
open Hybrid.Mip.Notation

let stock (i: int) (t: int) : Linear = Linear.Stock(i, t)

/// Stock carried in, plus what arrives, covers what leaves and what is kept.
let balance (instance: Instance) : Row seq =
    seq {
        for i, t in cells instance do
            let f = instance.Facilities[i]
            let carried = if t = 0 then number f.OpeningStock else stock i (t - 1)
            let shipped = sum [ for j in instance.CustomersOf i -> order j t ]

            Balance(i, t)
            @| (carried + arrival instance i t + f.Inbound[t]
                == shipped + f.Demand[t] + stock i t)
    }

/// An order needs a setup, and a firm order is placed as it stands.
let ordering (instance: Instance) (limits: float[][]) : Row seq =
    seq {
        for i, t in cells instance do
            let firm = instance.Facilities[i].FirmOrders[t]

            if limits[i][t] > 0.0 then
                SetupForcing(i, t) @| (order i t <== limits[i][t] * setup i t)

            if not (Double.IsNaN firm) then
                FirmOrder(i, t) @| (order i t == firm)
    }

/// Physical stock stays between the safety stock and the storage capacity.
let storing (instance: Instance) (physical: int -> int -> Linear) : Row seq =
    seq {
        for i, t in cells instance do
            let f, held = instance.Facilities[i], physical i t

            // A single variable is at least 0 by its bound.
            if f.SafetyStock[t] > 0.0 || held.Terms.Length > 1 then
                LeastStock(i, t) @| (held >== f.SafetyStock[t])

            if Double.IsFinite f.StorageCapacity[t] then
                MostStock(i, t) @| (held <== f.StorageCapacity[t])
    }

let cost (instance: Instance) (physical: int -> int -> Linear) : Linear =
    sum (
        seq {
            for i, t in cells instance do
                let f = instance.Facilities[i]

                f.SetupCost[t] * setup i t
                + f.UnitCost[t] * order i t
                + f.HoldingCost[t] * physical i t
        }
    )
