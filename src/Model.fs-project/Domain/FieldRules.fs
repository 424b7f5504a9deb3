namespace Hybrid

open System
open System.Collections.Generic
open System.Globalization

/// Where in an instance a field stands.
[<NoEquality; NoComparison>]
type internal Place =
    {
        Facility: Nullable<int>
        OtherSupplier: Nullable<int>
        Item: string | null
        Words: unit -> string
    }

    member this.FaultIn (period: Nullable<int>) (field: string) (cause: string) : InstanceError =
        InstanceError(this.Facility, this.OtherSupplier, this.Item, this.Words(), field, period, cause)

    member this.Fault (field: string) (cause: string) : InstanceError = this.FaultIn (Nullable()) field cause

    member this.OnLane (position: int) (lane: Lane) : Place =
        { this with
            OtherSupplier = Nullable position
            Words = fun () -> $"{this.Words()}lane from \"{lane.Supplier}\", "
        }

    member this.ForItem(name: string) : Place =
        { this with
            Item = name
            Words = fun () -> $"{this.Words()}item \"{name}\", "
        }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Place =
    let nowhere: Place =
        {
            Facility = Nullable()
            OtherSupplier = Nullable()
            Item = null
            Words = fun () -> ""
        }

    let ofFacility (facilities: Facility[]) (i: int) : Place =
        { nowhere with
            Facility = Nullable i
            Words = fun () -> $"facility \"{facilities[i].Name}\", "
        }

/// The values that each field may hold, and where it may stand.
module internal FieldRules =
    let private inRange (value: float) : bool =
        value >= 0.0 && value <= InputLimits.Number

    let private outOfRange (value: float) : string =
        let text = value.ToString CultureInfo.InvariantCulture

        if value < 0.0 then
            $"{text} is negative"
        else
            $"{text} is not a number from 0 to 1e12"

    let private number (place: Place) (field: string) (value: float) : InstanceError list =
        if inRange value then
            []
        else
            [ place.Fault field (outOfRange value) ]

    /// `blank` is the one value outside the range that the field may hold.
    let private seriesAt
        (periods: int)
        (place: Place)
        (field: string)
        (values: Series)
        (blank: float)
        : InstanceError list =
        if not values.IsConstant && values.Given.Length <> periods then
            [
                place.Fault field $"the list has {values.Given.Length} entries, but there are {periods} periods"
            ]
        else
            match values.Given |> Array.tryFindIndex (fun v -> not (inRange v || v.Equals blank)) with
            | Some t ->
                [
                    place.FaultIn (if values.IsConstant then Nullable() else Nullable t) field (outOfRange values[t])
                ]
            | None -> []

    let private misplaced (place: Place) (cause: string) (fields: (string * bool) list) : InstanceError list =
        [
            for field, isDefault in fields do
                if not isDefault then
                    place.Fault field cause
        ]

    [<Literal>]
    let BelongsToAnItem =
        "the instance has items, so this quantity belongs under one of them, in \"items\""

    let private itemErrors (periods: int) (seen: HashSet<string>) (item: Item) : InstanceError list =
        let place = Place.nowhere.ForItem item.Name
        let series = seriesAt periods place

        [
            if String.IsNullOrWhiteSpace item.Name then
                place.Fault "name" "the name is empty"
            elif not (seen.Add item.Name) then
                place.Fault "name" "the name is used twice"
            yield! number place "size" item.Size
            yield! series "holdingCost" item.HoldingCost nan
            yield! series "orderMultiple" item.OrderMultiple nan
            yield! series "backlogCost" item.BacklogCost nan
            yield! series "lostSaleCost" item.LostSaleCost nan
        ]

    let private termsErrors (periods: int) (place: Place) (terms: ItemTerms) : InstanceError list =
        let series = seriesAt periods place

        [
            yield! series "demand" terms.Demand 0.0
            yield! series "inbound" terms.Inbound 0.0
            yield! series "safetyStock" terms.SafetyStock 0.0
            yield! series "firmOrders" terms.FirmOrders nan
            yield! series "setupCost" terms.SetupCost 0.0
            yield! series "capacity" terms.Capacity infinity
            yield! series "storageCapacity" terms.StorageCapacity infinity
            yield! series "holdingCost" terms.HoldingCost nan
            yield! series "unitCost" terms.UnitCost nan
            yield! series "backlogCost" terms.BacklogCost nan
            yield! series "lostSaleCost" terms.LostSaleCost nan
            yield! series "belowSafetyCost" terms.BelowSafetyCost nan
            yield! series "minOrder" terms.MinOrder nan
            yield! series "orderMultiple" terms.OrderMultiple nan
            yield! series "setupTime" terms.SetupTime nan
            yield! series "capacityUse" terms.CapacityUse nan
            yield! number place "openingStock" terms.OpeningStock
            if place.OtherSupplier.HasValue then
                yield!
                    misplaced
                        place
                        "this belongs to the facility, not to one of its further lanes"
                        [
                            "demand", terms.Demand.IsAlways 0.0
                            "inbound", terms.Inbound.IsAlways 0.0
                            "safetyStock", terms.SafetyStock.IsAlways 0.0
                            "openingStock", terms.OpeningStock = 0.0
                            "storageCapacity", terms.StorageCapacity.IsAlways infinity
                            "holdingCost", terms.HoldingCost.IsAlways nan
                            "backlogCost", terms.BacklogCost.IsAlways nan
                            "lostSaleCost", terms.LostSaleCost.IsAlways nan
                            "belowSafetyCost", terms.BelowSafetyCost.IsAlways nan
                        ]
        ]

    let private laneErrors (periods: int) (items: HashSet<string>) (place: Place) (lane: Lane) : InstanceError list =
        let series, seen = seriesAt periods place, HashSet<string>()

        [
            yield! series "setupCost" lane.SetupCost 0.0
            yield! series "capacity" lane.Capacity infinity
            yield! series "unitCost" lane.UnitCost 0.0
            yield! series "firmOrders" lane.FirmOrders nan
            yield! series "minOrder" lane.MinOrder 0.0
            yield! series "orderMultiple" lane.OrderMultiple 0.0
            yield! series "setupTime" lane.SetupTime 0.0
            yield! series "capacityUse" lane.CapacityUse nan
            if lane.LeadTime < 0 then
                place.Fault "leadTime" $"{lane.LeadTime} is negative"
            if items.Count > 0 then
                yield! misplaced place BelongsToAnItem [ "firmOrders", lane.FirmOrders.IsAlways nan ]
            for terms in lane.Items do
                let own = place.ForItem terms.Item

                if not (items.Contains terms.Item) then
                    own.Fault "items" $"unknown item \"{terms.Item}\""
                elif not (seen.Add terms.Item) then
                    own.Fault "items" $"the item \"{terms.Item}\" is named twice"

                yield! termsErrors periods own terms
        ]

    let private facilityErrors
        (periods: int)
        (items: HashSet<string>)
        (place: Place)
        (f: Facility)
        : InstanceError list =
        let series = seriesAt periods place

        [
            yield! series "demand" f.Demand 0.0
            yield! series "holdingCost" f.HoldingCost 0.0
            yield! series "storageCapacity" f.StorageCapacity infinity
            yield! series "safetyStock" f.SafetyStock 0.0
            yield! series "inbound" f.Inbound 0.0
            yield! series "backlogCost" f.BacklogCost nan
            yield! series "lostSaleCost" f.LostSaleCost nan
            yield! series "belowSafetyCost" f.BelowSafetyCost nan
            yield! number place "openingStock" f.OpeningStock
            if items.Count > 0 then
                yield!
                    misplaced
                        place
                        BelongsToAnItem
                        [
                            "demand", f.Demand.IsAlways 0.0
                            "inbound", f.Inbound.IsAlways 0.0
                            "safetyStock", f.SafetyStock.IsAlways 0.0
                            "openingStock", f.OpeningStock = 0.0
                        ]
            yield! laneErrors periods items place f.FirstLane
            for k, lane in Seq.indexed f.OtherSuppliers do
                yield! laneErrors periods items (place.OnLane k lane) lane
        ]

    let errors (periods: int) (items: Item[]) (facilities: Facility[]) : InstanceError list =
        let names = HashSet<string>(StringComparer.Ordinal)
        let ofItems = items |> List.ofArray |> List.collect (itemErrors periods names)

        [
            yield! ofItems
            for i in 0 .. facilities.Length - 1 do
                yield! facilityErrors periods names (Place.ofFacility facilities i) facilities[i]
        ]
