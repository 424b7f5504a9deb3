/// Ends defaults, inheritance and the three kinds of field.
module internal Hybrid.Resolved.Resolver

open System.Collections.Generic
open Hybrid

let private blank = ItemTerms.Create ""

/// Each item's terms on a lane or at a facility. Without items, the quantities stand on the facility or lane itself.
let private termsOf (items: Item[]) (given: IReadOnlyList<ItemTerms>) (unnamed: unit -> ItemTerms) : ItemTerms[] =
    if items.Length = 0 then
        [| unnamed () |]
    else
        let byName = given |> Seq.map (fun terms -> terms.Item, terms) |> readOnlyDict
        items |> Array.map (fun item -> byName.GetValueOrDefault(item.Name, blank))

/// The units that fit under a cap, beside a fixed part.
let private fitting (cap: Series) (fixedPart: Series) (each: Series) : Series =
    if cap.IsAlways infinity || (fixedPart.IsAlways 0.0 && each.IsAlways 1.0) then
        cap
    else
        cap
            .Zip(fixedPart, (-))
            .Zip(
                each,
                fun room weight ->
                    if room < 0.0 then 0.0
                    elif weight = 0.0 then infinity
                    else room / weight
            )

/// A firm order that is mere noise, and would arrive after the last period, is a firm order of nothing.
let private withoutLateNoise (periods: int) (leadTime: int) (firm: Series) : Series =
    let isNoise (order: float) : bool = order > 0.0 && order <= 1e-6

    if leadTime > 0 && Array.exists isNoise firm.Given then
        firm.ToArray periods
        |> Array.mapi (fun t order ->
            if leadTime >= periods - t && isNoise order then
                0.0
            else
                order)
        |> Series.Own
    else
        firm

let private lesser (own: Series) (shared: Series) : Series =
    if own.IsAlways infinity then
        shared
    else
        own.Zip(shared, min)

/// Numbers the positions that hold, from `first`; the others get -1.
let private numbered (first: int) (holds: bool[]) : int[] =
    holds
    |> Array.mapFold (fun next yes -> if yes then next, next + 1 else -1, next) first
    |> fst

let private supply (alone: bool) (ends: LaneEnds) (lane: Lane) (item: Item, size: Series) (terms: ItemTerms) : Supply =
    let setupTime = terms.SetupTime.OrElse lane.SetupTime
    let capacityUse = terms.CapacityUse.OrElse(lane.CapacityUse).OrElse size

    {
        Lane = -1
        From = ends.Supplier
        To = ends.Facility
        LeadTime = lane.LeadTime
        SetupCost =
            if not alone then terms.SetupCost
            elif terms.SetupCost.IsAlways 0.0 then lane.SetupCost
            else terms.SetupCost.Zip(lane.SetupCost, (+))
        UnitCost = terms.UnitCost.OrElse lane.UnitCost
        Capacity =
            if alone then
                lesser terms.Capacity (fitting lane.Capacity setupTime capacityUse)
            else
                terms.Capacity
        FirmOrders = terms.FirmOrders
        MinOrder = terms.MinOrder.OrElse lane.MinOrder
        OrderMultiple = terms.OrderMultiple.OrElse(item.OrderMultiple).OrElse lane.OrderMultiple
        SetupTime = setupTime
        CapacityUse = capacityUse
        SharedSetup = -1
        SharedLimit = -1
    }

let private point
    (alone: bool)
    (dropped: Series, outside: Series)
    (f: Facility)
    (item: Item, size: Series)
    (terms: ItemTerms)
    : StockPoint =
    {
        Facility = -1
        Item = -1
        Demand = terms.Demand
        Inbound = terms.Inbound
        OpeningStock = terms.OpeningStock
        SafetyStock = terms.SafetyStock
        StorageCapacity =
            if alone then
                lesser terms.StorageCapacity (fitting f.StorageCapacity Series.Zero size)
            else
                terms.StorageCapacity
        HoldingCost = terms.HoldingCost.OrElse(item.HoldingCost).OrElse f.HoldingCost
        BacklogCost = terms.BacklogCost.OrElse(item.BacklogCost).OrElse(f.BacklogCost).OrElse Series.Unlimited
        LostSaleCost = terms.LostSaleCost.OrElse(item.LostSaleCost).OrElse(f.LostSaleCost).OrElse dropped
        BelowSafetyCost = terms.BelowSafetyCost.OrElse(f.BelowSafetyCost).OrElse outside
        Size = item.Size
        SharedLimit = -1
        Supplies = [||]
        Outflows = [||]
    }

let private lanesOf (facilities: Facility[]) (index: Dictionary<string, int>) : (LaneEnds * Lane)[] =
    let placed (facility: int) (position: int) (lane: Lane) : LaneEnds * Lane =
        let supplier =
            match lane.Supplier with
            | null -> -1
            | name -> index[name]

        {
            Facility = facility
            Supplier = supplier
            Position = position
        },
        lane

    [|
        for i, f in Array.indexed facilities -> placed i 0 f.FirstLane
        for i, f in Array.indexed facilities do
            for k in 0 .. f.OtherSuppliers.Count - 1 -> placed i (k + 1) f.OtherSuppliers[k]
    |]

/// The lanes that have each facility at the given end.
let private lanesAt (count: int) (ends: LaneEnds[]) (side: LaneEnds -> int) : int[][] =
    let lists = Array.init count (fun _ -> List<int>())

    for l in 0 .. ends.Length - 1 do
        if side ends[l] >= 0 then
            lists[side ends[l]].Add l

    lists |> Array.map _.ToArray()

let resolve
    (periods: int)
    (items: Item[])
    (facilities: Facility[])
    (index: Dictionary<string, int>)
    (topDown: int[])
    (leniency: Leniency option)
    : Network =
    let kinds =
        (if items.Length = 0 then [| Item.Create "" |] else items)
        |> Array.map (fun item -> item, Series.Constant item.Size)

    let count, alone = kinds.Length, kinds.Length = 1
    let ends, lanes = Array.unzip (lanesOf facilities index)

    let into, outOf =
        lanesAt facilities.Length ends _.Facility, lanesAt facilities.Length ends _.Supplier

    let eachItem (owner: int) : int[] =
        Array.init count (fun k -> owner * count + k)

    let shares (value: Series) (none: float) : bool = not (alone || value.IsAlways none)

    let setupOf =
        lanes |> Array.map (fun lane -> shares lane.SetupCost 0.0) |> numbered 0

    let loadOf =
        lanes |> Array.map (fun lane -> shares lane.Capacity infinity) |> numbered 0

    let spaceOf =
        facilities
        |> Array.map (fun f -> shares f.StorageCapacity infinity)
        |> numbered (Array.max loadOf + 1)

    let prices =
        defaultArg
            leniency
            {
                DroppedCost = infinity
                StockCost = infinity
            }

    let shortfalls =
        Series.Constant prices.DroppedCost, Series.Constant prices.StockCost

    let suppliesOn (l: int) : Supply[] =
        termsOf items lanes[l].Items (fun () -> blank.WithFirmOrders lanes[l].FirmOrders)
        |> Array.mapi (fun k terms ->
            { supply alone ends[l] lanes[l] kinds[k] terms with
                Lane = l
                FirmOrders = withoutLateNoise periods lanes[l].LeadTime terms.FirmOrders
                From =
                    if ends[l].Supplier < 0 then
                        -1
                    else
                        ends[l].Supplier * count + k
                To = ends[l].Facility * count + k
                SharedSetup = setupOf[l]
                SharedLimit = loadOf[l]
            })

    let pointsAt (i: int) : StockPoint[] =
        let f = facilities[i]

        termsOf items f.Items (fun () ->
            blank.WithDemand(f.Demand).WithInbound(f.Inbound).WithOpeningStock(f.OpeningStock).WithSafetyStock
                f.SafetyStock)
        |> Array.mapi (fun k terms ->
            { point alone shortfalls f kinds[k] terms with
                Facility = i
                Item = k
                SharedLimit = spaceOf[i]
                Supplies = into[i] |> Array.map (fun l -> l * count + k)
                Outflows = outOf[i] |> Array.map (fun l -> l * count + k)
            })

    {
        Periods = periods
        Items = count
        Lanes = ends
        Points = Array.init facilities.Length pointsAt |> Array.concat
        Supplies = Array.init lanes.Length suppliesOn |> Array.concat
        SharedSetups =
            [|
                for l in 0 .. lanes.Length - 1 do
                    if setupOf[l] >= 0 then
                        {
                            Lane = l
                            Cost = lanes[l].SetupCost
                            Supplies = eachItem l
                        }
            |]
        SharedLimits =
            [|
                for l in 0 .. lanes.Length - 1 do
                    if loadOf[l] >= 0 then
                        {
                            Facility = ends[l].Facility
                            Lane = l
                            Cap = lanes[l].Capacity
                            Supplies = eachItem l
                            Points = [||]
                        }
                for i in 0 .. facilities.Length - 1 do
                    if spaceOf[i] >= 0 then
                        {
                            Facility = i
                            Lane = -1
                            Cap = facilities[i].StorageCapacity
                            Supplies = [||]
                            Points = eachItem i
                        }
            |]
        TopDown = Array.collect eachItem topDown
        OverflowCost = prices.StockCost
    }
