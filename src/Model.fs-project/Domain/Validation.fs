/// The rules that make facilities an instance.
module internal Hybrid.Validation

open System
open System.Collections.Generic

let private overall (field: string) (cause: string) : InstanceError = Place.nowhere.Fault field cause

let private at (facilities: Facility[]) (i: int) (field: string) (cause: string) : InstanceError =
    (Place.ofFacility facilities i).Fault field cause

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

/// The same with further lanes and items. `lanes` counts each facility's first too; `items` may be 0.
let networkSizeErrors (facilities: int64) (lanes: int64) (items: int64) (periods: int64) : InstanceError list =
    match sizeErrors facilities periods with
    | [] when items > int64 InputLimits.Items ->
        [
            overall "items" $"there are {items}, but there must be at most {InputLimits.Items}"
        ]
    | [] when lanes * max 1L items * periods > InputLimits.FacilityPeriods ->
        let size = $"{lanes} lanes by {max 1L items} items by {periods} periods"
        [ overall "facilities" $"{size} is past the limit of 20 million" ]
    | errors -> errors

/// The position of the first facility with each name.
let indexByName (facilities: Facility[]) : Dictionary<string, int> =
    let index = Dictionary<string, int>(facilities.Length, StringComparer.Ordinal)
    facilities |> Array.iteri (fun i f -> index.TryAdd(f.Name, i) |> ignore)
    index

let private otherSupplierErrors
    (facilities: Facility[])
    (index: Dictionary<string, int>)
    (i: int)
    : InstanceError list =
    let f = facilities[i]
    let seen = HashSet<string | null>([ f.Supplier ])

    [
        for k, lane in Seq.indexed f.OtherSuppliers do
            let fault = ((Place.ofFacility facilities i).OnLane k lane).Fault "supplier"

            match lane.Supplier with
            | null -> fault "a further lane must name its supplier"
            | supplier when not (index.ContainsKey supplier) -> fault $"unknown supplier \"{supplier}\""
            | supplier when supplier = f.Name -> fault "a facility cannot supply itself"
            | supplier when not (seen.Add supplier) -> fault $"the supplier \"{supplier}\" is named twice"
            | _ -> ()
    ]

let private nameErrors (facilities: Facility[]) (index: Dictionary<string, int>) : InstanceError list =
    [
        if facilities |> Array.forall (fun f -> not (isNull f.Supplier)) then
            overall "supplier" "every facility has a supplier, so there is no plant and the suppliers form a cycle"
        for i, f in Array.indexed facilities do
            if String.IsNullOrWhiteSpace f.Name then
                at facilities i "name" "the name is empty"
            elif index[f.Name] <> i then
                at facilities i "name" "the name is used twice"

            match f.Supplier with
            | null -> ()
            | supplier ->
                if not (index.ContainsKey supplier) then
                    at facilities i "supplier" $"unknown supplier \"{supplier}\""

            if f.OtherSuppliers.Count > 0 then
                yield! otherSupplierErrors facilities index i
    ]

/// Each facility's supplier by position; -1 for a plant.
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
let errors (labels: string[]) (items: Item[]) (facilities: Facility[]) : InstanceError list =
    let lanes = facilities |> Array.sumBy (fun f -> 1L + int64 f.OtherSuppliers.Count)

    match networkSizeErrors (int64 facilities.Length) lanes (int64 items.Length) (int64 labels.Length) with
    | [] ->
        let index = indexByName facilities

        [
            yield! labelErrors labels
            match nameErrors facilities index with
            | [] -> yield! treeErrors facilities (suppliers facilities index)
            | errors -> yield! errors
            yield! FieldRules.errors labels.Length items facilities
        ]
    | errors -> errors
