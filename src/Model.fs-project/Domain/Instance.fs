namespace Hybrid

open System
open System.Collections.Generic
open Hybrid.Resolved

/// A valid network of facilities over a horizon. Facilities and items keep their given order; they and periods count
/// from 0. Suppliers, customers and levels are those of the first lanes, which form a tree under each plant.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Instance internal (labels: string[], items: Item[], facilities: Facility[], leniency: Leniency option) =
    let index = Validation.indexByName facilities
    let supplierOf = Validation.suppliers facilities index

    let plants =
        [| 0 .. facilities.Length - 1 |] |> Array.filter (fun i -> supplierOf[i] < 0)

    let customers =
        let lists = Array.init facilities.Length (fun _ -> List<int>())

        supplierOf
        |> Array.iteri (fun i s ->
            if s >= 0 then
                lists[s].Add i)

        lists |> Array.map (fun list -> list.AsReadOnly())

    let levels =
        plants
        |> Array.unfold (fun level ->
            if level.Length = 0 then
                None
            else
                Some(level, level |> Array.collect (fun i -> Array.ofSeq customers[i])))

    let levelOf =
        let result = Array.zeroCreate<int> facilities.Length

        levels
        |> Array.iteri (fun level members -> members |> Array.iter (fun i -> result[i] <- level))

        result

    let network =
        lazy (Resolver.resolve labels.Length items facilities index (Array.concat levels) leniency)

    let itemIndex =
        lazy (items |> Seq.mapi (fun k item -> item.Name, k) |> readOnlyDict)

    let isBasic (f: Facility) : bool =
        f.OtherSuppliers.Count = 0
        && [ f.BacklogCost; f.LostSaleCost; f.BelowSafetyCost; f.CapacityUse ]
           |> List.forall (fun s -> s.IsAlways nan)
        && [ f.MinOrder; f.OrderMultiple; f.SetupTime ]
           |> List.forall (fun s -> s.IsAlways 0.0)

    let basic =
        lazy
            (items.Length = 0
             && plants.Length = 1
             && leniency.IsNone
             && Array.forall isBasic facilities)

    /// For facilities that are known to be valid.
    internal new(labels: string[], facilities: Facility[]) = Instance(labels, [||], facilities, None)

    static member internal Numbered(periods: int) : string[] =
        Array.init (max 0 periods) (fun t -> string (t + 1))

    /// An instance with items. Throws `ArgumentException`, listing every fault, if it is not valid.
    static member CreateWithItems
        (periods: IEnumerable<string>, items: IEnumerable<Item>, facilities: IEnumerable<Facility>)
        : Instance =
        let labels, items, facilities =
            Array.ofSeq periods, Array.ofSeq items, Array.ofSeq facilities

        match Validation.errors labels items facilities with
        | [] -> Instance(labels, items, facilities, None)
        | errors -> raise (ArgumentException(String.Join(Environment.NewLine, errors)))

    /// An instance with items and periods labelled 1, 2, 3…. Throws `ArgumentException` if it is not valid.
    static member CreateWithItems
        (periods: int, items: IEnumerable<Item>, facilities: IEnumerable<Facility>)
        : Instance =
        match Validation.sizeErrors 1L (int64 periods) with
        | [] -> Instance.CreateWithItems(Instance.Numbered periods, items, facilities)
        | error :: _ -> raise (ArgumentException(string error))

    /// An instance with labelled periods. Throws `ArgumentException`, listing every fault, if it is not valid.
    static member Create(periods: IEnumerable<string>, facilities: IEnumerable<Facility>) : Instance =
        Instance.CreateWithItems(periods, [||], facilities)

    /// An instance with periods labelled 1, 2, 3…. Throws `ArgumentException` if it is not valid.
    static member Create(periods: int, facilities: IEnumerable<Facility>) : Instance =
        Instance.CreateWithItems(periods, [||], facilities)

    /// The number of periods.
    member _.Periods: int = labels.Length

    /// A label for each period.
    member val PeriodLabels: IReadOnlyList<string> = Array.AsReadOnly labels

    /// The facilities, in their given order.
    member val Facilities: IReadOnlyList<Facility> = Array.AsReadOnly facilities

    /// The items, in their given order; empty if there is one item without a name.
    member val Items: IReadOnlyList<Item> = Array.AsReadOnly items

    /// The positions of the facilities that produce.
    member val Plants: IReadOnlyList<int> = Array.AsReadOnly plants

    /// The position of the plant. Throws `InvalidOperationException` if there are several.
    member _.Plant: int =
        if plants.Length = 1 then
            plants[0]
        else
            invalidOp $"The instance has {plants.Length} plants: use Plants."

    /// The number of levels; 3 in the paper's networks.
    member _.Levels: int = levels.Length

    /// Every facility's position, suppliers before their customers.
    member val TopDown: IReadOnlyList<int> = Array.AsReadOnly(Array.concat levels)

    /// The position of a facility's first supplier; -1 for a plant.
    member _.SupplierOf(facility: int) : int = supplierOf[facility]

    /// The positions of the facilities whose first supplier this one is.
    member _.CustomersOf(facility: int) : IReadOnlyList<int> = customers[facility]

    /// How many steps a facility is below its plant.
    member _.LevelOf(facility: int) : int = levelOf[facility]

    /// The position of the facility with this name, or -1.
    member _.IndexOf(name: string) : int =
        match index.TryGetValue name with
        | true, i -> i
        | _ -> -1

    /// The position of the item with this name, or -1.
    member _.IndexOfItem(name: string) : int =
        match itemIndex.Value.TryGetValue name with
        | true, k -> k
        | _ -> -1

    /// The number of rows in a table of orders: one for each item on each lane. With one item and no other suppliers,
    /// the rows are the facilities.
    member _.SupplyCount: int = network.Value.Supplies.Length

    /// The row of an item on a facility's lane: 0 is its first lane, 1 its first other supplier, and so on. The rows of
    /// first lanes come first, and also number the rows of backlog and lost sales. Without items, `item` is 0.
    member _.SupplyOf(facility: int, item: int, lane: int) : int =
        if item < 0 || item >= network.Value.Items then
            raise (ArgumentOutOfRangeException(nameof item))

        network.Value.Points[network.Value.PointOf(facility, item)].Supplies[lane]

    /// The same periods and items with other facilities. Throws `ArgumentException` if the result is not valid.
    member _.WithFacilities(facilities: IEnumerable<Facility>) : Instance =
        Instance.CreateWithItems(labels, items, facilities)

    member internal this.Display: string = this.ToString()

    /// Its size, in one line.
    override _.ToString() : string =
        let lanes = facilities |> Array.sumBy _.OtherSuppliers.Count

        String.Join(
            ", ",
            [
                Printing.counted facilities.Length "facility" "facilities"
                + " on "
                + Printing.counted levels.Length "level" "levels"
                if plants.Length > 1 then
                    $"{plants.Length} plants"
                if lanes > 0 then
                    Printing.counted lanes "further lane" "further lanes"
                if items.Length > 0 then
                    Printing.counted items.Length "item" "items"
                Printing.counted labels.Length "period" "periods"
            ]
        )

    /// What the checker, the formulations and the searches work on. It is resolved once, when first asked for.
    member internal _.Network: Network = network.Value

    /// Whether it needs nothing beyond `hybrid-instance/1`.
    member internal _.IsBasic: bool = basic.Value

    /// The same instance, in which shortfalls are allowed at these prices.
    member internal _.Lenient(prices: Leniency) : Instance =
        Instance(labels, items, facilities, Some prices)

/// Construction of instances without exceptions.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Instance =
    /// An instance with labelled periods and items, or every reason why there is none.
    let createWithItems
        (periods: string seq)
        (items: Item seq)
        (facilities: Facility seq)
        : Result<Instance, InstanceError list> =
        let labels, items, facilities =
            Array.ofSeq periods, Array.ofSeq items, Array.ofSeq facilities

        match Validation.errors labels items facilities with
        | [] -> Ok(Instance(labels, items, facilities, None))
        | errors -> Error errors

    /// An instance with labelled periods, or every reason why there is none.
    let create (periods: string seq) (facilities: Facility seq) : Result<Instance, InstanceError list> =
        createWithItems periods [] facilities
