/// Tiny random instances. Quantities are small whole numbers, so that limits bind and ties occur.
module Hybrid.Tests.Generators

open FsCheck
open FsCheck.FSharp
open Hybrid

let private number low high = Gen.choose (low, high) |> Gen.map float

let private mostly (usual: 'T) (other: Gen<'T>) =
    Gen.frequency [ 3, Gen.constant usual; 1, other ]

let private varying periods (value: Gen<float>) =
    Gen.arrayOfLength periods value |> Gen.map Series.Of

let private series periods (value: Gen<float>) =
    Gen.oneof [ Gen.map Series.Constant value; varying periods value ]

let private quarters high =
    number 0 (4 * high) |> Gen.map (fun x -> x / 4.0)

let private named i (supplier: int) =
    let facility = Facility.Create $"F{i}"

    if supplier < 0 then
        facility
    else
        facility.WithSupplier $"F{supplier}"

let private paperFacility periods (suppliers: int list) i =
    gen {
        let facility = named i suppliers[i]

        if i = 0 then
            let! setup = number 50 300
            return facility.WithSetupCost(Series.Constant setup).WithHoldingCost(Series.Constant 0.25)
        elif suppliers[i] = 0 then
            let! setup = number 10 80
            return facility.WithSetupCost(Series.Constant setup).WithHoldingCost(Series.Constant 0.5)
        else
            let! setup = number 1 30
            let! holding = Gen.elements [ 0.5; 0.75; 1.0 ]
            let! demand = varying periods (number 1 30)

            return
                facility.WithSetupCost(Series.Constant setup).WithHoldingCost(Series.Constant holding).WithDemand demand
    }

/// The paper's three levels, costs and limits, with at most these counts. A tight plant can make one infeasible.
let paperLikeUpTo (warehouses: int) (retailers: int) (periods: int) : Gen<Instance> =
    gen {
        let! periods = Gen.choose (1, periods)
        let! warehouses = Gen.choose (1, min warehouses retailers)
        let! retailers = Gen.choose (warehouses, retailers)

        let suppliers =
            -1 :: List.replicate warehouses 0
            @ [ for r in 0 .. retailers - 1 -> 1 + r % warehouses ]

        let! facilities =
            [ 0 .. suppliers.Length - 1 ]
            |> Gen.collectToList (paperFacility periods suppliers)

        let! limited = Gen.subListOf [ Role.Plant; Role.Warehouse; Role.Retailer ]
        let! factor = Gen.elements [ 1.5; 1.75; 2.0 ]

        let limit instance role =
            LevelLimits.WithFactor(instance, role, factor)

        return List.fold limit (Instance.Create(periods, facilities)) limited
    }

let private costed periods (suppliers: int list) i =
    gen {
        let! setup = series periods (Gen.frequency [ 1, Gen.constant 0.0; 6, number 1 60 ])
        let! holding = series periods (quarters 3)
        let some = varying periods (Gen.frequency [ 1, Gen.constant 0.0; 3, number 1 12 ])

        let! demand =
            if List.contains i suppliers then
                mostly (Series.Constant 0.0) some
            else
                some

        let! capacity =
            mostly (Series.Constant infinity) (series periods (Gen.frequency [ 1, Gen.constant 0.0; 9, number 8 40 ]))

        let! storage = mostly (Series.Constant infinity) (series periods (number 0 25))

        return
            (named i suppliers[i]).WithSetupCost(setup).WithHoldingCost(holding).WithDemand(demand)
            |> Facility.withCapacity capacity
            |> Facility.withStorageCapacity storage
    }

let private planned periods (facility: Facility) =
    gen {
        let zero = Series.Constant 0.0
        let! unitCost = mostly zero (series periods (quarters 4))
        let! safety = mostly zero (series periods (number 0 5))
        let! inbound = mostly zero (varying periods (mostly 0.0 (number 1 15)))
        let! firm = mostly (Series.Constant nan) (varying periods (mostly nan (number 0 20)))
        let! lead = mostly 0 (Gen.choose (1, 2))

        let! opening =
            if lead > 0 then
                number (8 * lead) (20 * lead)
            else
                mostly 0.0 (number 1 25)

        return
            facility.WithUnitCost(unitCost).WithSafetyStock(safety).WithInbound(inbound)
            |> Facility.withFirmOrders firm
            |> Facility.withLeadTime lead
            |> Facility.withOpeningStock opening
    }

let private tree facilities periods (extend: int -> Facility -> Gen<Facility>) =
    gen {
        let! periods = Gen.choose (1, periods)
        let! count = Gen.choose (1, facilities)

        let! suppliers =
            [ 0 .. count - 1 ]
            |> Gen.collectToList (fun i -> if i = 0 then Gen.constant -1 else Gen.choose (0, i - 1))

        let! facilities =
            [ 0 .. count - 1 ]
            |> Gen.collectToList (costed periods suppliers >> Gen.bind (extend periods))

        let! shuffled = Gen.shuffle facilities
        return Instance.Create(periods, shuffled)
    }

/// Any tree in any order, with demand anywhere, zero demand, costs that vary, holding that may be cheaper downstream
/// and limits at every level; but no stock, lead time, unit cost or firm order. Some are infeasible.
let anyTreeUpTo (facilities: int) (periods: int) : Gen<Instance> =
    tree facilities periods (fun _ -> Gen.constant)

/// As `anyTreeUpTo`, with every other field too. Many are infeasible.
let everyFieldUpTo (facilities: int) (periods: int) : Gen<Instance> = tree facilities periods planned

let private fewSetups (generator: Gen<Instance>) =
    generator
    |> Gen.filter (fun instance -> instance.Facilities.Count * instance.Periods <= 16)

/// Paper-like and small enough for `BruteForce`.
let paperLike: Gen<Instance> = fewSetups (paperLikeUpTo 2 3 4)

/// Any tree, small enough for `BruteForce`.
let anyTree: Gen<Instance> = fewSetups (anyTreeUpTo 5 5)

/// Every field, small enough for `BruteForce`.
let everyField: Gen<Instance> = fewSetups (everyFieldUpTo 5 5)

/// A mix of the three kinds.
let tiny: Gen<Instance> = Gen.frequency [ 1, paperLike; 1, anyTree; 2, everyField ]
