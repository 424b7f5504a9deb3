/// The big-M of the setup rows: how large an order has to be at most, for some optimal plan.
///
/// Write safety stock and firm orders as demand in one place and free supply in another, and take an optimal plan that
/// orders least. An order then carries goods for demand downstream, free supply from upstream, and a surplus that is
/// produced and left over, or goes round a cycle. Each path of that surplus has an order that its lot size keeps from
/// shrinking, so the lots along the way bound it. In the paper's instances only the remaining demand is left.
module internal Hybrid.Mip.OrderLimits

open System
open System.Collections.Generic
open Hybrid
open Hybrid.Resolved
open Hybrid.Mip.Notation

let private fromThenOn (row: float[]) : float[] = Array.scanBack (+) row 0.0
let private upToThen (row: float[]) : float[] = Array.scan (+) 0.0 row |> Array.tail

/// What a point may want from each period on, and what it may have spare up to each period.
let private wantedAndSpare (network: Network) (p: int) : float[] * float[] =
    let point, periods = network.Points[p], network.Periods
    let isLeaf = Array.isEmpty (usable network point.Outflows)

    let given (t: int) : float =
        point.Inbound[t]
        + (if t = 0 then point.OpeningStock else 0.0)
        + Array.sumBy (fun s -> firm network.Supplies[s] (t - network.Supplies[s].LeadTime)) point.Supplies
        - Array.sumBy (fun s -> firm network.Supplies[s] t) point.Outflows

    let safety = point.SafetyStock.ToArray periods

    if mayFallShort network p then
        // Nothing cancels: demand may wait or go, and a priced safety stock may be given up and built again.
        let owed = Array.zeroCreate<float>(periods + 1)

        for t in 0 .. periods - 1 do
            owed[t + 1] <-
                if mayOwe network p t then
                    owed[t] + point.Demand[t]
                else
                    0.0

        let kept =
            if isLeaf then
                Array.scanBack max safety 0.0
            else
                fromThenOn safety

        let asked =
            fromThenOn (Array.init periods (fun t -> point.Demand[t] + max 0.0 -(given t)))

        Array.map3 (fun a b c -> a + b + c) asked owed kept,
        upToThen (Array.init periods (fun t -> max 0.0 (given t) + safety[t]))
    else
        let net =
            Array.init periods (fun t -> point.Demand[t] + safety[t] - (if t = 0 then 0.0 else safety[t - 1]) - given t)

        // Supply that cannot be passed on meets the next demand.
        if isLeaf then
            for t in 0 .. periods - 2 do
                if net[t] < 0.0 then
                    net[t + 1] <- net[t + 1] + net[t]
                    net[t] <- 0.0

        fromThenOn (Array.map (max 0.0) net), upToThen (net |> Array.map (fun e -> max 0.0 -e))

/// For each point, its own numbers plus those of every point that its links lead to, each link with its own and its
/// delay. No point gets more than its item's total, which is what those get from which a cycle can be reached.
let private gather (network: Network) (links: int -> (int * int * float[]) list) (own: float[][]) : float[][] =
    let linked = Array.init own.Length links
    let add (first: float[]) (second: float[]) : float[] = Array.map2 (+) first second

    let totals =
        Array.indexed own
        |> Array.groupBy (fun (p, _) -> network.Points[p].Item)
        |> Array.map (fun (item, points) ->
            item,
            points
            |> Seq.collect (fun (p, row) -> row :: [ for _, _, extra in linked[p] -> extra ])
            |> Seq.reduce add)
        |> readOnlyDict

    let result = network.Points |> Array.map (fun point -> totals[point.Item])

    let waiting =
        linked |> Array.map (List.sumBy (fun (q, _, _) -> if q >= 0 then 1 else 0))

    let dependants = Array.init own.Length (fun _ -> List<int>())

    linked
    |> Array.iteri (fun p ->
        List.iter (fun (q, _, _) ->
            if q >= 0 then
                dependants[q].Add p))

    let ready =
        Queue(Seq.filter (fun p -> waiting[p] = 0) (seq { 0 .. own.Length - 1 }))

    while ready.Count > 0 do
        let p = ready.Dequeue()

        let through (t: int) (q: int, delay: int, extra: float[]) : float =
            extra[t]
            + (if q < 0 then
                   0.0
               else
                   result[q][t + min delay (extra.Length - 1 - t)])

        result[p] <-
            result[p]
            |> Array.mapi (fun t total -> min total (own[p][t] + List.sumBy (through t) linked[p]))

        for next in dependants[p] do
            waiting[next] <- waiting[next] - 1

            if waiting[next] = 0 then
                ready.Enqueue next

    result

let private downstream (network: Network) (each: int -> float[]) (p: int) : (int * int * float[]) list =
    [
        for s in usable network network.Points[p].Outflows ->
            network.Supplies[s].To, network.Supplies[s].LeadTime, each s
    ]

let private upstream (network: Network) (each: int -> float[]) (p: int) : (int * int * float[]) list =
    [
        for s in usable network network.Points[p].Supplies -> network.Supplies[s].From, 0, each s
    ]

/// The least amount that is a whole number of each pack, if it is not far above the largest.
let private commonMultiple (packs: float list) : float option =
    let fits (amount: float) (pack: float) : bool =
        abs (Math.IEEERemainder(amount, pack)) <= 1e-12 * amount

    Seq.init 10_000 (fun k -> float (k + 1) * List.max packs)
    |> Seq.tryFind (fun amount -> List.forall (fits amount) packs)

/// For each item whose goods can pass two lanes with multiples, the step in which a surplus shrinks on all lanes at once.
let private steps (network: Network) : Map<int, float option> =
    let packsOf (s: int) : float list =
        network.Supplies[s].OrderMultiple.Given
        |> Seq.filter (fun pack -> pack > 0.0)
        |> Seq.distinct
        |> List.ofSeq

    let itemOf (s: int) : int =
        network.Points[network.Supplies[s].To].Item

    match
        usable network [| 0 .. network.Supplies.Length - 1 |]
        |> Array.filter (packsOf >> List.isEmpty >> not)
    with
    | [||] -> Map.empty
    | packed ->
        let packedBelow =
            network.Points
            |> Array.map (fun _ -> [| 0.0 |])
            |> gather network (downstream network (fun s -> [| float (packsOf s).Length |]))

        packed
        |> Array.groupBy itemOf
        |> Array.filter (snd >> Array.exists (fun s -> packedBelow[network.Supplies[s].To][0] > 0.0))
        |> Array.map (fun (item, supplies) ->
            item, supplies |> Seq.collect packsOf |> Seq.distinct |> List.ofSeq |> commonMultiple)
        |> Map.ofArray

/// Whether `compute` is proven. It is an estimate where an item's multiples have no common multiple of a usable size.
let areProven (network: Network) : bool =
    steps network |> Map.forall (fun _ step -> step.IsSome)

/// What the capacities allow of an order.
let private allowed (network: Network) (supply: Supply) (t: int) : float =
    if supply.LeadTime >= network.Periods - t then
        0.0
    elif supply.SharedLimit < 0 then
        supply.Capacity[t]
    else
        match network.SharedLimits[supply.SharedLimit].Cap[t] - supply.SetupTime[t] with
        | left when left < 0.0 -> 0.0
        | left when supply.CapacityUse[t] > 0.0 -> min supply.Capacity[t] (left / supply.CapacityUse[t])
        | _ -> supply.Capacity[t]

/// The largest order up to a limit that keeps the minimum and the multiple.
let inLots (supply: Supply) (t: int) (limit: float) : float =
    let pack, slack = supply.OrderMultiple[t], 1e-3 * Checker.Slack limit

    let whole =
        if pack > 0.0 then
            pack * floor ((limit + slack) / pack)
        else
            limit

    if not (Double.IsNaN supply.FirmOrders[t]) then limit
    elif whole < supply.MinOrder[t] - slack then 0.0
    elif whole > 0.0 then max whole supply.MinOrder[t]
    else 0.0

let private within (network: Network) (lots: float[][]) (surplus: Supply -> float) : float[][] =
    let periods = network.Periods

    let wanted, spare =
        Array.init network.Points.Length (wantedAndSpare network) |> Array.unzip

    let below = gather network (downstream network (fun s -> fromThenOn lots[s])) wanted
    let above = gather network (upstream network (fun s -> upToThen lots[s])) spare

    network.Supplies
    |> Array.mapi (fun s supply ->
        Array.init periods (fun t ->
            match allowed network supply t with
            | 0.0 -> 0.0
            | most when not (Double.IsNaN supply.FirmOrders[t]) -> min most supply.FirmOrders[t]
            | most ->
                let passedDown = if supply.From < 0 then 0.0 else above[supply.From][t]

                min most (below[supply.To][t + supply.LeadTime] + passedDown + lots[s][t] + surplus supply)
                |> inLots supply t))

/// By supply and period. `surplus` is further room, for goods that a user's rows ask for.
let compute (network: Network) (surplus: float) : float[][] =
    let periods, steps = network.Periods, steps network

    // The surplus that each order can be the cause of. A common step must also fit through the stock that follows it.
    let lots =
        network.Supplies
        |> Array.map (fun supply ->
            Array.init periods (fun t ->
                match steps.TryFind network.Points[supply.To].Item with
                | Some(Some step) -> supply.MinOrder[t] + 2.0 * step
                | _ -> supply.MinOrder[t] + supply.OrderMultiple[t]))

    within network lots (fun _ -> surplus)

/// Limits with room for the item's largest lot just once. They are nearly always enough, but that is not proven.
let narrow (network: Network) : float[][] =
    let largest, none =
        Array.zeroCreate<float> network.Items, Array.zeroCreate<float> network.Periods

    let itemOf (supply: Supply) : int = network.Points[supply.To].Item

    for supply in network.Supplies do
        largest[itemOf supply] <-
            max largest[itemOf supply] (Array.max supply.MinOrder.Given + Array.max supply.OrderMultiple.Given)

    within network (network.Supplies |> Array.map (fun _ -> none)) (fun supply -> largest[itemOf supply])

/// Whether `narrow` more than halves a limit.
let areWide (network: Network) : bool =
    hasLots network
    && Array.exists2 (Array.exists2 (fun wide cut -> wide > 2.0 * cut)) (compute network 0.0) (narrow network)
