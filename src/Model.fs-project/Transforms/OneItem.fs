/// Networks of a single item, in which points are numbered as facilities and supplies as lanes. With free setups and
/// without lots, each is a flow problem.
module internal Hybrid.Transforms.OneItem

open System
open Hybrid
open Hybrid.Resolved

let private each (network: Network) (value: int -> float) : Series =
    Series.Own(Array.init network.Periods value)

let private capOf (network: Network) (limit: int) : Series =
    if limit < 0 then
        Series.Unlimited
    else
        network.SharedLimits[limit].Cap

/// The units of this weight that fit in some room.
let private fitting (room: float) (weight: float) : float =
    if room < 0.0 then 0.0
    elif weight = 0.0 then infinity
    else room / weight

/// An item under its own rules, without what it shares.
let apart (network: Network) (item: int) : Network =
    let count = network.Items
    let owners: int[] -> int[] = Array.map (fun index -> index / count)

    let point (facility: int) : StockPoint =
        let own = network.Points[network.PointOf(facility, item)]

        { own with
            Item = 0
            SharedLimit = -1
            Supplies = owners own.Supplies
            Outflows = owners own.Outflows
        }

    let supply (lane: int) (ends: LaneEnds) : Supply =
        { network.Supplies[lane * count + item] with
            From = ends.Supplier
            To = ends.Facility
            SharedSetup = -1
            SharedLimit = -1
        }

    if count = 1 then
        network
    else
        let facilities = network.Points.Length / count

        { network with
            Items = 1
            Points = Array.init facilities point
            Supplies = Array.mapi supply network.Lanes
            SharedSetups = [||]
            SharedLimits = [||]
            TopDown = Array.init facilities (fun k -> network.TopDown[k * count] / count)
        }

/// The most that an order can be, if no other item takes any of its lane.
let private largestOrder (network: Network) (supply: Supply) (t: int) : float =
    let room = (capOf network supply.SharedLimit)[t] - supply.SetupTime[t]
    let most = min supply.Capacity[t] (fitting room supply.CapacityUse[t])
    let multiple, slack = supply.OrderMultiple[t], Shortage.slack 0.0

    let whole =
        if multiple > 0.0 then
            multiple * floor ((most + slack) / multiple)
        else
            most

    if not (Double.IsNaN supply.FirmOrders[t]) then most
    elif whole < supply.MinOrder[t] - slack then 0.0
    else whole

/// An item with every shared limit to itself, and capacities cut to whole lots. Every plan's part for the item is a
/// flow in it. Shared space is left out unless `inSpace`.
let alone (network: Network) (item: int) (inSpace: bool) : Network =
    let own = apart network item

    let supply (lane: int) (local: Supply) : Supply =
        let whole = network.Supplies[lane * network.Items + item]
        let hasLots = not (whole.MinOrder.IsAlways 0.0 && whole.OrderMultiple.IsAlways 0.0)

        if whole.SharedLimit >= 0 || (hasLots && not (whole.Capacity.IsAlways infinity)) then
            { local with
                Capacity = each network (largestOrder network whole)
            }
        else
            local

    let point (facility: int) (local: StockPoint) : StockPoint =
        match network.Points[network.PointOf(facility, item)].SharedLimit with
        | limit when inSpace && limit >= 0 ->
            { local with
                StorageCapacity =
                    local.StorageCapacity.Zip(capOf network limit, fun most room -> min most (fitting room local.Size))
            }
        | _ -> local

    { own with
        Supplies = Array.mapi supply own.Supplies
        Points = Array.mapi point own.Points
    }

/// The items as one, each counted with a weight. Every plan, so weighted, is a flow in it. Its costs mean nothing.
let summed (network: Network) (weights: float[]) : Network =
    let shape = apart network 0

    let counted =
        [| 0 .. network.Items - 1 |] |> Array.filter (fun k -> weights[k] > 0.0)

    let sum (parts: 'T[]) (owner: int) (value: 'T -> int -> float) : Series =
        let total = Array.zeroCreate<float> network.Periods

        for k in counted do
            let part = parts[owner * network.Items + k]

            for t in 0 .. total.Length - 1 do
                total[t] <- total[t] + weights[k] * value part t

        Series.Own total

    // The most weight that fits under a shared limit: that of the item which makes the best use of it.
    let under (parts: 'T[]) (owner: int) (fits: 'T -> int -> float) (own: Series) : Series =
        each network (fun t ->
            (0.0, counted)
            ||> Array.fold (fun most k -> max most (weights[k] * fits parts[owner * network.Items + k] t))
            |> min own[t])

    let point (facility: int) (local: StockPoint) : StockPoint =
        let total = sum network.Points facility

        let allowed (price: StockPoint -> int -> float) : Series =
            let any = total (fun p t -> if Double.IsFinite(price p t) then 1.0 else 0.0)
            each network (fun t -> if any[t] > 0.0 then 0.0 else infinity)

        { local with
            Demand = total (fun p t -> p.Demand[t])
            Inbound = total (fun p t -> p.Inbound[t])
            OpeningStock = (total (fun p _ -> p.OpeningStock))[0]
            SafetyStock =
                total (fun p t ->
                    if Double.IsFinite p.BelowSafetyCost[t] then
                        0.0
                    else
                        p.SafetyStock[t])
            BelowSafetyCost = Series.Unlimited
            BacklogCost = allowed (fun p t -> p.BacklogCost[t])
            LostSaleCost = allowed (fun p t -> if p.Demand[t] > 0.0 then p.LostSaleCost[t] else infinity)
            StorageCapacity =
                total (fun p t -> p.StorageCapacity[t])
                |> under network.Points facility (fun p t -> fitting ((capOf network p.SharedLimit)[t]) p.Size)
        }

    let supply (lane: int) (local: Supply) : Supply =
        let total = sum network.Supplies lane
        let firm = total (fun s t -> s.FirmOrders[t])

        let most =
            total (fun s t ->
                if Double.IsNaN s.FirmOrders[t] then
                    s.Capacity[t]
                else
                    s.FirmOrders[t])
            |> under network.Supplies lane (fun s t ->
                fitting ((capOf network s.SharedLimit)[t] - s.SetupTime[t]) s.CapacityUse[t])

        { local with
            FirmOrders = firm
            Capacity = each network (fun t -> if Double.IsNaN firm[t] then most[t] else infinity)
        }

    { shape with
        Points = Array.mapi point shape.Points
        Supplies = Array.mapi supply shape.Supplies
    }

/// With room for each safety stock and firm order, and without the firm orders that would arrive too late.
let settled (network: Network) : Network =
    let point (p: StockPoint) : StockPoint =
        { p with
            StorageCapacity =
                each network (fun t ->
                    if Double.IsFinite p.BelowSafetyCost[t] then
                        p.StorageCapacity[t]
                    else
                        max p.StorageCapacity[t] p.SafetyStock[t])
        }

    let supply (s: Supply) : Supply =
        let firm =
            each network (fun t ->
                if s.LeadTime >= network.Periods - t && s.FirmOrders[t] > 0.0 then
                    0.0
                else
                    s.FirmOrders[t])

        { s with
            FirmOrders = firm
            Capacity = s.Capacity.Zip(firm, fun most order -> if order > most then order else most)
        }

    { network with
        Points = Array.map point network.Points
        Supplies = Array.map supply network.Supplies
    }
