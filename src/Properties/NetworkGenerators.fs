/// Tiny random instances with items, lanes, shortage and lots. Quantities are small whole numbers, so that limits bind.
module Hybrid.Properties.NetworkGenerators

open FsCheck
open FsCheck.FSharp
open Hybrid

/// What an instance may have beyond the fields of `hybrid-instance/1`.
type Feature =
    /// Named items, with sizes and with costs and limits of their own.
    | Items
    /// With items, setup costs and limits on the lanes and facilities as well.
    | Sharing
    /// Several plants, and further lanes, which may form cycles.
    | Lanes
    /// Backlog, lost sales and a priced safety stock.
    | Shortage
    /// Minimum orders and multiples.
    | Lots
    /// Setup times and capacity use.
    | SetupTimes

/// Every feature.
let allFeatures: Feature list =
    [ Items; Sharing; Lanes; Shortage; Lots; SetupTimes ]

let private number low high = Gen.choose (low, high) |> Gen.map float

let private quarters high =
    number 0 (4 * high) |> Gen.map (fun x -> x / 4.0)

let private oneIn (odds: int) (rare: Gen<'T>) (usual: 'T) =
    Gen.frequency [ odds - 1, Gen.constant usual; 1, rare ]

/// Sets each field, in one case out of the odds beside it.
let private withSome (fields: (int * Gen<'T -> 'T>) list) (blank: 'T) : Gen<'T> =
    fields
    |> Gen.collectToList (fun (odds, set) -> oneIn odds set id)
    |> Gen.map (List.fold (|>) blank)

type private Draw(features: Feature list, periods: int, items: string list) =
    let has feature = List.contains feature features
    let named = not items.IsEmpty

    let only (holds: bool) (fields: 'T list) = if holds then fields else []

    let varying (value: Gen<float>) =
        Gen.arrayOfLength periods value |> Gen.map Series.Of

    let series (value: Gen<float>) =
        Gen.frequency [ 2, Gen.map Series.Constant value; 1, varying value ]

    // A rate may be left out in some periods.
    let rate (value: Gen<float>) =
        Gen.frequency [ 2, Gen.map Series.Constant value; 1, varying (oneIn 2 value nan) ]

    let demand = varying (Gen.frequency [ 1, Gen.constant 0.0; 3, number 1 12 ])
    let inbound = varying (oneIn 3 (number 1 15) 0.0)
    let firm = varying (oneIn 3 (number 0 20) nan)
    let safety, opening = series (number 0 5), number 1 25
    let minimum, multiple = number 2 20, Gen.elements [ 0.0; 1.0; 2.5; 4.0; 6.0; 10.0 ]
    let setupTime, capacityUse = number 1 8, Gen.elements [ 0.0; 0.5; 1.0; 2.0 ]

    let capacity (scale: int) =
        series (Gen.frequency [ 1, Gen.constant 0.0; 11, number (8 * scale) (40 * scale) ])

    let storage (scale: int) = series (number 0 (25 * scale))
    let shares, scale = not named || has Sharing, max 1 items.Length

    let laneTerms: (int * Gen<ItemTerms -> ItemTerms>) list =
        [
            2, Gen.map ItemTerms.withSetupCost (series (number 0 40))
            6, Gen.map ItemTerms.withCapacity (capacity 1)
            4, Gen.map ItemTerms.withUnitCost (rate (quarters 3))
            12, Gen.map ItemTerms.withFirmOrders firm
            yield!
                only
                    (has Lots)
                    [
                        6, Gen.map ItemTerms.withMinOrder (rate minimum)
                        6, Gen.map ItemTerms.withOrderMultiple (rate multiple)
                    ]
            yield!
                only
                    (has SetupTimes)
                    [
                        2, Gen.map ItemTerms.withSetupTime (rate setupTime)
                        4, Gen.map ItemTerms.withCapacityUse (rate capacityUse)
                    ]
        ]

    let stockTerms (sells: bool) : (int * Gen<ItemTerms -> ItemTerms>) list =
        [
            (if sells then 1 else 5), Gen.map ItemTerms.withDemand demand
            3, Gen.map ItemTerms.withOpeningStock opening
            8, Gen.map ItemTerms.withInbound inbound
            4, Gen.map ItemTerms.withSafetyStock safety
            8, Gen.map ItemTerms.withStorageCapacity (storage 1)
            3, Gen.map ItemTerms.withHoldingCost (rate (quarters 3))
            yield!
                only
                    (has Shortage)
                    [
                        5, Gen.map ItemTerms.withBacklogCost (rate (quarters 5))
                        5, Gen.map ItemTerms.withLostSaleCost (rate (quarters 12))
                        3, Gen.map ItemTerms.withBelowSafetyCost (rate (quarters 4))
                    ]
        ]

    let terms (fields: (int * Gen<ItemTerms -> ItemTerms>) list) =
        items
        |> Gen.collectToList (ItemTerms.Create >> withSome fields)
        |> Gen.map Seq.ofList

    member _.Item(name: string) : Gen<Item> =
        Item.Create name
        |> withSome
            [
                2, Gen.map Item.withSize (Gen.elements [ 0.0; 0.5; 0.5; 2.0; 2.0; 3.0 ])
                4, Gen.map Item.withHoldingCost (rate (quarters 3))
                yield! only (has Lots) [ 5, Gen.map Item.withOrderMultiple (rate multiple) ]
                yield!
                    only
                        (has Shortage)
                        [
                            5, Gen.map Item.withBacklogCost (rate (quarters 5))
                            5, Gen.map Item.withLostSaleCost (rate (quarters 12))
                        ]
            ]

    member _.Lane(supplier: string | null) : Gen<Lane> =
        let fields: (int * Gen<Lane -> Lane>) list =
            [
                3, Gen.map Lane.withUnitCost (series (quarters 3))
                6, Gen.map Lane.withLeadTime (Gen.elements [ 1; 1; 2 ])
                1, Gen.map Lane.withItems (terms laneTerms)
                yield! only (not named) [ 8, Gen.map Lane.withFirmOrders firm ]
                yield!
                    only
                        shares
                        [
                            1,
                            Gen.map Lane.withSetupCost (series (Gen.frequency [ 1, Gen.constant 0.0; 4, number 1 60 ]))
                            (if has SetupTimes then 2 else 3), Gen.map Lane.withCapacity (capacity scale)
                        ]
                yield!
                    only
                        (has Lots)
                        [
                            4, Gen.map Lane.withMinOrder (series minimum)
                            4, Gen.map Lane.withOrderMultiple (series multiple)
                        ]
                yield!
                    only
                        (has SetupTimes)
                        [
                            3, Gen.map Lane.withSetupTime (series setupTime)
                            4, Gen.map Lane.withCapacityUse (rate capacityUse)
                        ]
            ]

        withSome fields (Lane.Create supplier)

    member this.Facility(name: string, supplier: string | null, others: string list, sells: bool) : Gen<Facility> =
        let fields: (int * Gen<Facility -> Facility>) list =
            [
                1, Gen.map Facility.withHoldingCost (series (quarters 3))
                1, Gen.map Facility.withItems (terms (laneTerms @ stockTerms sells))
                yield! only shares [ 4, Gen.map Facility.withStorageCapacity (storage scale) ]
                yield!
                    only
                        (not named)
                        [
                            (if sells then 1 else 4), Gen.map Facility.withDemand demand
                            3, Gen.map Facility.withOpeningStock opening
                            6, Gen.map Facility.withInbound inbound
                            3, Gen.map Facility.withSafetyStock safety
                        ]
                yield!
                    only
                        (has Shortage)
                        [
                            3, Gen.map Facility.withBacklogCost (rate (quarters 5))
                            3, Gen.map Facility.withLostSaleCost (rate (quarters 12))
                            2, Gen.map Facility.withBelowSafetyCost (rate (quarters 4))
                        ]
            ]

        gen {
            let! first = this.Lane supplier
            let! further = Gen.collectToList this.Lane others
            let! facility = withSome fields (Facility.Create name)

            return
                facility.WithSupplier(supplier).WithOtherSuppliers(further).WithSetupCost(first.SetupCost)
                |> _.WithCapacity(first.Capacity).WithLeadTime(first.LeadTime).WithFirmOrders(first.FirmOrders)
                |> _.WithUnitCost(first.UnitCost).WithMinOrder(first.MinOrder).WithOrderMultiple(first.OrderMultiple)
                |> _.WithSetupTime(first.SetupTime).WithCapacityUse(first.CapacityUse)
        }

/// Instances with these features, and at most these counts, in any order. Many are infeasible.
let withFeaturesUpTo (features: Feature list) (facilities: int) (items: int) (periods: int) : Gen<Instance> =
    gen {
        let has feature = List.contains feature features

        let! periods =
            Gen.frequency [ 1, Gen.constant 1; 9, Gen.choose (min 2 periods, periods) ]

        let! count =
            Gen.frequency [ 1, Gen.constant 1; 7, Gen.choose (min 2 facilities, facilities) ]

        let! kinds = Gen.frequency [ 1, Gen.constant 1; 5, Gen.choose (min 2 items, items) ]
        let names = if has Items then List.init kinds (sprintf "I%d") else []
        let draw, name = Draw(features, periods, names), sprintf "F%d"

        let! suppliers =
            [ 0 .. count - 1 ]
            |> Gen.collectToList (fun i -> Gen.choose ((if i = 0 || has Lanes then -1 else 0), i - 1))

        let facility i =
            gen {
                let! others =
                    [ 0 .. count - 1 ]
                    |> List.filter (fun j -> has Lanes && j <> i && j <> suppliers[i])
                    |> Gen.collectToList (fun j -> oneIn 3 (Gen.constant [ name j ]) [])

                let supplier: string | null = if suppliers[i] < 0 then null else name suppliers[i]
                return! draw.Facility(name i, supplier, List.concat others, not (List.contains i suppliers))
            }

        let! items = Gen.collectToList draw.Item names
        let! shuffled = Gen.collectToList facility [ 0 .. count - 1 ] |> Gen.bind Gen.shuffle
        return Instance.CreateWithItems(periods, items, shuffled)
    }

/// Any mix of some features, with at most these counts.
let mixOfUpTo (features: Feature list) (facilities: int) (items: int) (periods: int) : Gen<Instance> =
    features
    |> Gen.collectToList (fun feature -> oneIn 3 (Gen.constant []) [ feature ])
    |> Gen.bind (fun chosen -> withFeaturesUpTo (List.concat chosen) facilities items periods)

/// Any mix of all features, with at most these counts.
let anyUpTo (facilities: int) (items: int) (periods: int) : Gen<Instance> =
    mixOfUpTo allFeatures facilities items periods

/// Any mix of all features, small enough to solve exactly in milliseconds.
let tiny: Gen<Instance> =
    anyUpTo 4 3 4
    |> Gen.filter (fun instance -> instance.SupplyCount * instance.Periods <= 32)
