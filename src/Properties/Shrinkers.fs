/// Makes a failing instance smaller.
[<RequireQualifiedAccess>]
module Hybrid.Properties.Shrinkers

open Hybrid

/// How to read a per-period field, and how to write it.
type private Field<'T> = ('T -> Series) * (Series -> 'T -> 'T)

let private ofItem: Field<Item> list =
    [
        _.HoldingCost, Item.withHoldingCost
        _.OrderMultiple, Item.withOrderMultiple
        _.BacklogCost, Item.withBacklogCost
        _.LostSaleCost, Item.withLostSaleCost
    ]

let private ofTerms: Field<ItemTerms> list =
    [
        _.Demand, ItemTerms.withDemand
        _.Inbound, ItemTerms.withInbound
        _.SafetyStock, ItemTerms.withSafetyStock
        _.FirmOrders, ItemTerms.withFirmOrders
        _.SetupCost, ItemTerms.withSetupCost
        _.Capacity, ItemTerms.withCapacity
        _.StorageCapacity, ItemTerms.withStorageCapacity
        _.HoldingCost, ItemTerms.withHoldingCost
        _.UnitCost, ItemTerms.withUnitCost
        _.BacklogCost, ItemTerms.withBacklogCost
        _.LostSaleCost, ItemTerms.withLostSaleCost
        _.BelowSafetyCost, ItemTerms.withBelowSafetyCost
        _.MinOrder, ItemTerms.withMinOrder
        _.OrderMultiple, ItemTerms.withOrderMultiple
        _.SetupTime, ItemTerms.withSetupTime
        _.CapacityUse, ItemTerms.withCapacityUse
    ]

let private ofLane: Field<Lane> list =
    [
        _.SetupCost, Lane.withSetupCost
        _.Capacity, Lane.withCapacity
        _.FirmOrders, Lane.withFirmOrders
        _.UnitCost, Lane.withUnitCost
        _.MinOrder, Lane.withMinOrder
        _.OrderMultiple, Lane.withOrderMultiple
        _.SetupTime, Lane.withSetupTime
        _.CapacityUse, Lane.withCapacityUse
    ]

let private ofFacility: Field<Facility> list =
    [
        _.Demand, Facility.withDemand
        _.Inbound, Facility.withInbound
        _.SafetyStock, Facility.withSafetyStock
        _.FirmOrders, Facility.withFirmOrders
        _.SetupCost, Facility.withSetupCost
        _.Capacity, Facility.withCapacity
        _.StorageCapacity, Facility.withStorageCapacity
        _.HoldingCost, Facility.withHoldingCost
        _.UnitCost, Facility.withUnitCost
        _.BacklogCost, Facility.withBacklogCost
        _.LostSaleCost, Facility.withLostSaleCost
        _.BelowSafetyCost, Facility.withBelowSafetyCost
        _.MinOrder, Facility.withMinOrder
        _.OrderMultiple, Facility.withOrderMultiple
        _.SetupTime, Facility.withSetupTime
        _.CapacityUse, Facility.withCapacityUse
    ]

let private cutTo (periods: int) (fields: Field<'T> list) (owner: 'T) : 'T =
    let cut (changed: 'T) ((get, set): Field<'T>) : 'T =
        if (get owner).IsConstant then
            changed
        else
            set (Series.Of((get owner).ToArray periods)) changed

    List.fold cut owner fields

/// The owner with one field back at its default, for each field that is not.
let private plainer (fields: Field<'T> list) (blank: 'T) (owner: 'T) : 'T seq =
    seq {
        for get, set in fields do
            if not ((get owner).IsConstant && (get owner).Item(0).Equals((get blank).Item 0)) then
                set (get blank) owner
    }

/// The list with one element changed, in each of its ways.
let private withOne (ways: 'T -> 'T seq) (all: 'T seq) : 'T list seq =
    let list = List.ofSeq all

    seq {
        for k, element in List.indexed list do
            for changed in ways element -> List.updateAt k changed list
    }

let private withoutOne (all: 'T seq) : 'T list seq =
    let list = List.ofSeq all
    Seq.init list.Length (fun k -> List.removeAt k list)

let private plainerTerms (all: ItemTerms seq) : ItemTerms list seq =
    let ways (terms: ItemTerms) : ItemTerms seq =
        seq {
            yield! plainer ofTerms (ItemTerms.Create terms.Item) terms

            if terms.OpeningStock > 0.0 then
                terms.WithOpeningStock 0.0
        }

    Seq.append (withoutOne all) (withOne ways all)

let private plainerLane (lane: Lane) : Lane seq =
    seq {
        yield! plainerTerms lane.Items |> Seq.map lane.WithItems
        yield! plainer ofLane (Lane.Create lane.Supplier) lane

        if lane.LeadTime > 0 then
            lane.WithLeadTime 0
    }

let private plainerFacility (f: Facility) : Facility seq =
    seq {
        yield!
            Seq.append (withoutOne f.OtherSuppliers) (withOne plainerLane f.OtherSuppliers)
            |> Seq.map f.WithOtherSuppliers

        yield! plainerTerms f.Items |> Seq.map f.WithItems
        yield! plainer ofFacility (Facility.Create f.Name) f

        if f.OpeningStock > 0.0 then
            f.WithOpeningStock 0.0

        if f.LeadTime > 0 then
            f.WithLeadTime 0
    }

let private mapTerms (change: ItemTerms seq -> ItemTerms seq) (f: Facility) : Facility =
    f.WithItems(change f.Items).WithOtherSuppliers [ for lane in f.OtherSuppliers -> lane.WithItems(change lane.Items) ]

/// The facility once another is gone: its first lane then comes from that one's supplier.
let private without (gone: Facility) (f: Facility) : Facility =
    let supplier = if f.Supplier = gone.Name then gone.Supplier else f.Supplier

    f
        .WithSupplier(supplier)
        .WithOtherSuppliers(
            f.OtherSuppliers
            |> Seq.filter (fun lane -> lane.Supplier <> gone.Name && lane.Supplier <> supplier)
        )

/// Valid instances that are one step smaller: without a facility, an item or the last period, or with one field fewer.
let instance (whole: Instance) : Instance seq =
    let labels, items, facilities =
        List.ofSeq whole.PeriodLabels, List.ofSeq whole.Items, List.ofSeq whole.Facilities

    let shorter = whole.Periods - 1

    let cut (f: Facility) : Facility =
        (cutTo shorter ofFacility f).WithOtherSuppliers(Seq.map (cutTo shorter ofLane) f.OtherSuppliers)
        |> mapTerms (Seq.map (cutTo shorter ofTerms))

    seq {
        for gone in facilities do
            labels, items, facilities |> List.except [ gone ] |> List.map (without gone)

        for gone in items do
            labels,
            List.except [ gone ] items,
            List.map (mapTerms (Seq.filter (fun terms -> terms.Item <> gone.Name))) facilities

        List.take shorter labels, List.map (cutTo shorter ofItem) items, List.map cut facilities

        for changed in withOne plainerFacility facilities do
            labels, items, changed

        for changed in withOne (fun (item: Item) -> plainer ofItem (Item.Create item.Name) item) items do
            labels, changed, facilities
    }
    |> Seq.choose (fun (labels, items, facilities) ->
        Instance.createWithItems labels items facilities |> Result.toOption)
