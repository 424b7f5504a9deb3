/// Adds facilities that hold nothing and order for free, and so change no plan's cost, to give a tree the paper's
/// shape. They come after the others, which keep their positions.
module internal Hybrid.Transforms.PassThrough

open Hybrid

let private unusedName (instance: Instance) (name: string) : string =
    Seq.initInfinite (fun primes -> name + String.replicate primes "'")
    |> Seq.find (fun candidate -> instance.IndexOf candidate < 0)

// The supplier's holding cost is never paid here, but keeps the echelon cost at 0.
let private below (instance: Instance) (name: string) (supplier: Facility) : Facility =
    Facility
        .Create(unusedName instance name)
        .WithSupplier(supplier.Name)
        .WithStorageCapacity(Rows.zero)
        .WithHoldingCost(supplier.HoldingCost)

let private extend (instance: Instance) (kept: Facility[]) (added: Facility[]) : Reduced =
    { Reduced.withFacilities (Array.append kept added) instance with
        Restore = Array.take kept.Length
    }

/// Moves the demand of each supplier, and of a plant on its own, to a new leaf.
let demandToLeaves (instance: Instance) : Reduced option =
    let facilities = Array.ofSeq instance.Facilities

    let moves (i: int) : bool =
        facilities.Length = 1
        || (instance.CustomersOf(i).Count > 0 && not (facilities[i].Demand.IsAlways 0.0))

    let leaf (i: int) : Facility =
        (below instance $"(demand {i})" facilities[i]).WithDemand facilities[i].Demand

    match Array.filter moves [| 0 .. facilities.Length - 1 |] with
    | [||] -> Some(Reduced.unchanged instance)
    | moved ->
        Some(
            extend
                instance
                (facilities
                 |> Array.mapi (fun i f -> if moves i then f.WithDemand Rows.zero else f))
                (Array.map leaf moved)
        )

/// Puts the leaves that the plant supplies under one new warehouse.
let directToWarehouse (instance: Instance) : Reduced option =
    let direct (i: int) : bool =
        instance.LevelOf i = 1 && instance.CustomersOf(i).Count = 0

    if instance.CustomersOf instance.Plant |> Seq.exists direct then
        let warehouse = below instance "(direct)" instance.Facilities[instance.Plant]

        let kept =
            instance.Facilities
            |> Seq.mapi (fun i f -> if direct i then f.WithSupplier warehouse.Name else f)

        Some(extend instance (Array.ofSeq kept) [| warehouse |])
    else
        Some(Reduced.unchanged instance)
