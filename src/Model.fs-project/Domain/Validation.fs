/// The rules that make facilities an instance.
module internal Hybrid.Validation

open System
open System.Collections.Generic
open System.Globalization

let private overall (field: string) (cause: string) : InstanceError =
    InstanceError(Nullable(), "", field, Nullable(), cause)

let private at (facilities: Facility[]) (i: int) (field: string) (cause: string) : InstanceError =
    InstanceError(Nullable i, facilities[i].Name, field, Nullable(), cause)

/// Readers call this as soon as they know the counts, before they allocate anything.
let sizeErrors (facilities: int64) (periods: int64) : InstanceError list =
    [
        if periods < 1L || periods > int64 InputLimits.Periods then
            overall "periods" $"there are {periods}, but there must be from 1 to {InputLimits.Periods}"
        elif facilities < 1L || facilities > int64 InputLimits.Facilities then
            overall "facilities" $"there are {facilities}, but there must be from 1 to {InputLimits.Facilities}"
        elif facilities * periods > InputLimits.FacilityPeriods then
            overall "facilities" $"{facilities} facilities by {periods} periods is past the limit of 20 million"
    ]

let private inRange (value: float) : bool =
    value >= 0.0 && value <= InputLimits.Number

let private outOfRange (value: float) : string =
    let text = value.ToString CultureInfo.InvariantCulture

    if value < 0.0 then
        $"{text} is negative"
    else
        $"{text} is not a number from 0 to 1e12"

let private numberErrors (periods: int) (facilities: Facility[]) (i: int) : InstanceError list =
    let f = facilities[i]

    // `blank` is the one value outside the range that the field may hold.
    let series (field: string) (values: Series) (blank: float) : InstanceError list =
        if not values.IsConstant && values.Given.Length <> periods then
            [
                at facilities i field $"the list has {values.Given.Length} entries, but there are {periods} periods"
            ]
        else
            match values.Given |> Array.tryFindIndex (fun v -> not (inRange v || v.Equals blank)) with
            | Some t ->
                let period = if values.IsConstant then Nullable() else Nullable t
                [ InstanceError(Nullable i, f.Name, field, period, outOfRange values[t]) ]
            | None -> []

    [
        yield! series "demand" f.Demand 0.0
        yield! series "setupCost" f.SetupCost 0.0
        yield! series "holdingCost" f.HoldingCost 0.0
        yield! series "capacity" f.Capacity infinity
        yield! series "storageCapacity" f.StorageCapacity infinity
        yield! series "unitCost" f.UnitCost 0.0
        yield! series "safetyStock" f.SafetyStock 0.0
        yield! series "inbound" f.Inbound 0.0
        yield! series "firmOrders" f.FirmOrders nan
        if not (inRange f.OpeningStock) then
            at facilities i "openingStock" (outOfRange f.OpeningStock)
        if f.LeadTime < 0 then
            at facilities i "leadTime" $"{f.LeadTime} is negative"
    ]

/// The position of the first facility with each name.
let indexByName (facilities: Facility[]) : Dictionary<string, int> =
    let index = Dictionary<string, int>(facilities.Length, StringComparer.Ordinal)
    facilities |> Array.iteri (fun i f -> index.TryAdd(f.Name, i) |> ignore)
    index

let private nameErrors (facilities: Facility[]) (index: Dictionary<string, int>) : InstanceError list =
    let plant = facilities |> Array.tryFindIndex (fun f -> isNull f.Supplier)

    [
        if plant.IsNone then
            overall "supplier" "every facility has a supplier, so there is no plant and the suppliers form a cycle"
        for i, f in Array.indexed facilities do
            if String.IsNullOrWhiteSpace f.Name then
                at facilities i "name" "the name is empty"
            elif index[f.Name] <> i then
                at facilities i "name" "the name is used twice"

            match f.Supplier, plant with
            | null, Some first when first <> i ->
                at
                    facilities
                    i
                    "supplier"
                    $"it has none, nor has \"{facilities[first].Name}\", but there is only one plant"
            | null, _ -> ()
            | supplier, _ ->
                if not (index.ContainsKey(string supplier)) then
                    at facilities i "supplier" $"unknown supplier \"{supplier}\""
    ]

/// Each facility's supplier by position; -1 for the plant.
let suppliers (facilities: Facility[]) (index: Dictionary<string, int>) : int[] =
    facilities
    |> Array.map (fun f ->
        match f.Supplier with
        | null -> -1
        | supplier -> index[supplier])

let private treeErrors (facilities: Facility[]) (supplierOf: int[]) : InstanceError list =
    let climb (start: int) (steps: int) : int =
        let mutable i = start

        for _ in 1..steps do
            if i >= 0 then
                i <- supplierOf[i]

        i

    match
        seq { 0 .. facilities.Length - 1 }
        |> Seq.tryFind (fun i -> climb i InputLimits.Levels >= 0)
    with
    | None -> []
    | Some i ->
        match climb i facilities.Length with
        | -1 ->
            [
                at facilities i "supplier" $"the network is deeper than the limit of {InputLimits.Levels} levels"
            ]
        | onCycle ->
            [
                at facilities onCycle "supplier" "its suppliers form a cycle that never reaches the plant"
            ]

let private labelErrors (labels: string[]) : InstanceError list =
    [
        for label, count in Array.countBy id labels do
            if count > 1 then
                overall "periods" $"the label \"{label}\" is used {count} times"
    ]

/// Every broken rule; empty if the facilities make an instance.
let errors (labels: string[]) (facilities: Facility[]) : InstanceError list =
    match sizeErrors (int64 facilities.Length) (int64 labels.Length) with
    | [] ->
        let index = indexByName facilities

        [
            yield! labelErrors labels
            match nameErrors facilities index with
            | [] -> yield! treeErrors facilities (suppliers facilities index)
            | errors -> yield! errors
            for i in 0 .. facilities.Length - 1 do
                yield! numberErrors labels.Length facilities i
        ]
    | errors -> errors
