/// The exact optimum of a small instance, from a plain MIP written straight from the facilities' fields.
/// It shares no code with the resolver, the checker or the formulations that it tests.
module Hybrid.Tests.Textbook

open System
open System.Collections.Generic
open FsCheck
open FsCheck.FSharp
open Google.OrTools.LinearSolver
open Hybrid

/// Multiples round a cycle can keep the model branching for ever.
exception private UndecidedException

[<Literal>]
let private Settings =
    "limits/totalnodes = 1000\nseparating/maxroundsroot = 2\nmisc/catchctrlc = FALSE"

type private Terms = (float * Variable) list

let private given (layers: Series list) (t: int) : float option =
    layers |> List.map (fun layer -> layer[t]) |> List.tryFind (Double.IsNaN >> not)

let private rate (layers: Series list) (t: int) : float = defaultArg (given layers t) 0.0

let private lanesOf (f: Facility) : Lane list =
    let first =
        Lane.Create(f.Supplier).WithSetupCost(f.SetupCost).WithCapacity(f.Capacity).WithLeadTime(f.LeadTime)
        |> _.WithFirmOrders(f.FirmOrders).WithUnitCost(f.UnitCost).WithMinOrder(f.MinOrder).WithItems(f.Items)
        |> _.WithOrderMultiple(f.OrderMultiple).WithSetupTime(f.SetupTime).WithCapacityUse(f.CapacityUse)

    first :: List.ofSeq f.OtherSuppliers

/// With `lenient`, demand may be dropped and stock may leave its limits.
type private Model(instance: Instance, lenient: bool) =
    let solver = Solver.CreateSolver "SCIP"
    let periods, unnamed = [ 0 .. instance.Periods - 1 ], instance.Items.Count = 0

    let items =
        if unnamed then
            [ Item.Create "" ]
        else
            List.ofSeq instance.Items

    let cost, dropped, outside =
        List<float * Variable>(), List<float * Variable>(), List<float * Variable>()

    let moves = List<(string * string * int) * (float * Variable)>()

    let entry (item: Item) (all: ItemTerms seq) : ItemTerms =
        all
        |> Seq.tryFind (fun terms -> terms.Item = item.Name)
        |> Option.defaultValue (ItemTerms.Create item.Name)

    let onLane (lane: Lane) (item: Item) : ItemTerms =
        if unnamed then
            (entry item []).WithFirmOrders lane.FirmOrders
        else
            entry item lane.Items

    let atFacility (f: Facility) (item: Item) : ItemTerms =
        if unnamed then
            (entry item []).WithDemand(f.Demand).WithInbound(f.Inbound).WithOpeningStock(f.OpeningStock)
            |> _.WithSafetyStock(f.SafetyStock)
        else
            entry item f.Items

    // Several times every quantity of the item that the instance names.
    let huge (item: Item) : float =
        Seq.sum
            [
                for f in instance.Facilities do
                    let own = atFacility f item
                    own.OpeningStock

                    for t in periods do
                        own.Demand[t] + own.Inbound[t] + own.SafetyStock[t]

                        for lane in lanesOf f do
                            let terms = onLane lane item
                            rate [ terms.FirmOrders ] t + rate [ terms.MinOrder; lane.MinOrder ] t
                            4.0 * rate [ terms.OrderMultiple; item.OrderMultiple; lane.OrderMultiple ] t
            ]
        * 4.0

    let row (least: float) (terms: Terms) (most: float) : unit =
        let rule = solver.MakeConstraint(least, most)

        for factor, variable in terms do
            rule.SetCoefficient(variable, rule.GetCoefficient variable + factor)

    let amount (account: List<float * Variable>) (price: float) (most: float) : Variable =
        let variable = solver.MakeNumVar(0.0, most, "")
        account.Add(price, variable)
        variable

    let whole (price: float) (most: float) : Variable =
        let variable = amount cost price most
        variable.SetInteger true
        variable

    let stored (terms: Terms) (limit: float) : unit =
        row
            -infinity
            (if lenient then
                 (-1.0, amount outside 1.0 infinity) :: terms
             else
                 terms)
            limit

    let order (f: Facility) (lane: Lane) (t: int) (joint: Variable) (item: Item, most: float) : Terms =
        let terms = onLane lane item
        let arrives = lane.LeadTime < instance.Periods - t

        let x =
            amount cost (rate [ terms.UnitCost; lane.UnitCost ] t) (if arrives then terms.Capacity[t] else 0.0)

        let y = whole terms.SetupCost[t] 1.0
        row -infinity [ 1.0, x; -most, y ] 0.0
        row -infinity [ 1.0, y; -1.0, joint ] 0.0
        moves.Add((f.Name, item.Name, t + lane.LeadTime), (1.0, x))
        moves.Add((lane.Supplier, item.Name, t), (-1.0, x))

        match given [ terms.FirmOrders ] t with
        | Some firm -> row firm [ 1.0, x ] firm
        | None ->
            row 0.0 [ 1.0, x; -(rate [ terms.MinOrder; lane.MinOrder ] t), y ] infinity

            let multiple =
                rate [ terms.OrderMultiple; item.OrderMultiple; lane.OrderMultiple ] t

            if multiple > 0.0 then
                row 0.0 [ 1.0, x; -multiple, whole 0.0 (ceil (most / multiple)) ] 0.0

        [
            rate [ terms.SetupTime; lane.SetupTime ] t, y
            rate [ terms.CapacityUse; lane.CapacityUse; Series.Constant item.Size ] t, x
        ]

    let shortage (price: float option) (account: List<float * Variable>) (most: float) : Variable =
        match price with
        | Some price -> amount cost price most
        | None -> amount account 1.0 (if lenient then most else 0.0)

    let stockPoint (f: Facility) (item: Item) : Variable[] =
        let own = atFacility f item

        let stock =
            [|
                for t in periods -> amount cost (rate [ own.HoldingCost; item.HoldingCost; f.HoldingCost ] t) infinity
            |]

        let owed =
            [|
                for t in periods ->
                    match given [ own.BacklogCost; item.BacklogCost; f.BacklogCost ] t with
                    | Some price when t < instance.Periods - 1 -> amount cost price infinity
                    | _ -> amount cost 0.0 0.0
            |]

        for t in periods do
            let lost =
                shortage (given [ own.LostSaleCost; item.LostSaleCost; f.LostSaleCost ] t) dropped own.Demand[t]

            let below =
                shortage (given [ own.BelowSafetyCost; f.BelowSafetyCost ] t) outside own.SafetyStock[t]

            let served = amount cost 0.0 infinity

            let before (series: Variable[]) (sign: float) =
                if t = 0 then [] else [ sign, series[t - 1] ]

            row own.Demand[t] ([ 1.0, served; 1.0, lost; 1.0, owed[t] ] @ before owed -1.0) own.Demand[t]

            let moved =
                [
                    for place, term in moves do
                        if place = (f.Name, item.Name, t) then
                            term
                ]

            let free = own.Inbound[t] + (if t = 0 then own.OpeningStock else 0.0)
            row -free ([ -1.0, served; -1.0, stock[t] ] @ before stock 1.0 @ moved) -free
            row own.SafetyStock[t] [ 1.0, stock[t]; 1.0, below ] infinity

            // One item's stock is above its limits by so many units, whichever limit is the lower.
            if items.Length = 1 && item.Size > 0.0 then
                stored [ 1.0, stock[t] ] (min own.StorageCapacity[t] (f.StorageCapacity[t] / item.Size))
            else
                stored [ 1.0, stock[t] ] own.StorageCapacity[t]

        stock

    do
        let largest = [ for item in items -> item, huge item ]

        for f in instance.Facilities do
            for lane in lanesOf f do
                for t in periods do
                    row -infinity (List.collect (order f lane t (whole lane.SetupCost[t] 1.0)) largest) lane.Capacity[t]

        for f in instance.Facilities do
            let stocks = [ for item in items -> item.Size, stockPoint f item ]

            for t in (if items.Length > 1 then periods else []) do
                stored [ for size, stock in stocks -> size, stock[t] ] f.StorageCapacity[t]

    /// The least value of a sum, which later calls must keep.
    let least (account: List<float * Variable>) : float option =
        let objective = solver.Objective()
        objective.Clear()
        account |> Seq.iter (fun (price, x) -> objective.SetCoefficient(x, price))
        use exact = new MPSolverParameters()
        exact.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0.0)
        exact.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9)
        exact.SetIntegerParam(MPSolverParameters.IntegerParam.INCREMENTALITY, 0)
        solver.SetSolverSpecificParametersAsString Settings |> ignore
        solver.SetTimeLimit 20_000L

        match solver.Solve exact with
        | Solver.ResultStatus.INFEASIBLE -> None
        | Solver.ResultStatus.OPTIMAL ->
            let value = objective.Value()
            row -infinity (List.ofSeq account) (value + 1e-7)
            Some value
        | _ -> raise UndecidedException

    member _.LeastCost() : float option = least cost
    member _.LeastDropped() : float option = least dropped
    member _.LeastOutside() : float option = least outside

    interface IDisposable with
        member _.Dispose() = solver.Dispose()

/// The least cost of a plan, if there is one.
let optimum (instance: Instance) : float option =
    use model = new Model(instance, false)
    model.LeastCost()

let feasible (instance: Instance) : bool =
    use model = new Model(instance, false)
    model.LeastDropped().IsSome

/// The least demand dropped, then the least stock outside its limits, then the least cost.
/// None if the firm orders cannot be kept.
let bestEffort (instance: Instance) : (float * float * float) option =
    use model = new Model(instance, true)

    model.LeastDropped()
    |> Option.map (fun dropped ->
        let outside = model.LeastOutside().Value
        dropped, outside, model.LeastCost().Value)

/// The instances that one of the functions above settles within its nodes, nearly all, each with its answer.
let answered (answer: Instance -> 'T) (instances: Gen<Instance>) : Gen<Instance * 'T> =
    let attempt (instance: Instance) =
        try
            Some(instance, answer instance)
        with UndecidedException ->
            None

    instances |> Gen.map attempt |> Gen.filter Option.isSome |> Gen.map Option.get
