namespace Hybrid

open System
open System.Collections.Generic

/// A valid tree of facilities over a horizon. Facilities keep their given order; they and periods count from 0.
[<Sealed>]
type Instance internal (labels: string[], facilities: Facility[]) =
    let index = Validation.indexByName facilities
    let supplierOf = Validation.suppliers facilities index
    let plant = Array.IndexOf(supplierOf, -1)

    let customers =
        let lists = Array.init facilities.Length (fun _ -> List<int>())

        supplierOf
        |> Array.iteri (fun i s ->
            if s >= 0 then
                lists[s].Add i)

        lists |> Array.map (fun list -> list.AsReadOnly())

    let levels =
        [| plant |]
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

    static member internal Numbered(periods: int) : string[] =
        Array.init (max 0 periods) (fun t -> string (t + 1))

    /// An instance with labelled periods. Throws `ArgumentException`, listing every fault, if it is not valid.
    static member Create(periods: IEnumerable<string>, facilities: IEnumerable<Facility>) : Instance =
        let labels, facilities = Array.ofSeq periods, Array.ofSeq facilities

        match Validation.errors labels facilities with
        | [] -> Instance(labels, facilities)
        | errors -> raise (ArgumentException(String.Join(Environment.NewLine, errors)))

    /// An instance with periods labelled 1, 2, 3…. Throws `ArgumentException` if it is not valid.
    static member Create(periods: int, facilities: IEnumerable<Facility>) : Instance =
        match Validation.sizeErrors 1L (int64 periods) with
        | [] -> Instance.Create(Instance.Numbered periods, facilities)
        | error :: _ -> raise (ArgumentException(string error))

    /// The number of periods.
    member _.Periods: int = labels.Length

    /// A label for each period.
    member val PeriodLabels: IReadOnlyList<string> = Array.AsReadOnly labels

    /// The facilities, in their given order.
    member val Facilities: IReadOnlyList<Facility> = Array.AsReadOnly facilities

    /// The position of the plant.
    member _.Plant: int = plant

    /// The number of levels; 3 in the paper's networks.
    member _.Levels: int = levels.Length

    /// Every facility's position, suppliers before their customers.
    member val TopDown: IReadOnlyList<int> = Array.AsReadOnly(Array.concat levels)

    /// The position of a facility's supplier; -1 for the plant.
    member _.SupplierOf(facility: int) : int = supplierOf[facility]

    /// The positions of the facilities that this one supplies.
    member _.CustomersOf(facility: int) : IReadOnlyList<int> = customers[facility]

    /// How many steps a facility is below the plant.
    member _.LevelOf(facility: int) : int = levelOf[facility]

    /// The position of the facility with this name, or -1.
    member _.IndexOf(name: string) : int =
        match index.TryGetValue name with
        | true, i -> i
        | _ -> -1

    /// The same periods with other facilities. Throws `ArgumentException` if the result is not valid.
    member _.WithFacilities(facilities: IEnumerable<Facility>) : Instance = Instance.Create(labels, facilities)

/// Construction of instances without exceptions.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Instance =
    /// An instance with labelled periods, or every reason why there is none.
    let create (periods: string seq) (facilities: Facility seq) : Result<Instance, InstanceError list> =
        let labels, facilities = Array.ofSeq periods, Array.ofSeq facilities

        match Validation.errors labels facilities with
        | [] -> Ok(Instance(labels, facilities))
        | errors -> Error errors
