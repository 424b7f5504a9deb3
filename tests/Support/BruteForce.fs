/// The exact optimum of a tiny instance, by trying the setups. It shares no code with the solvers that it tests.
module Hybrid.Tests.BruteForce

open Hybrid

[<Literal>]
let private Noise = 1e-9

type private Arc =
    {
        From: int
        To: int
        Least: float
        Most: float
        Cost: float
    }

/// Sends every node's excess to the nodes that lack, along cheapest paths. Gives each arc's flow, if all of it gets there.
let private cheapestFlow (supply: float[]) (arcs: Arc[]) : float[] option =
    let flow = arcs |> Array.map _.Least
    let excess = Array.copy supply

    for arc in arcs do
        excess[arc.From] <- excess[arc.From] - arc.Least
        excess[arc.To] <- excess[arc.To] + arc.Least

    let moves =
        [|
            for k, a in Array.indexed arcs do
                yield! [ k, a.From, a.To, 1.0; k, a.To, a.From, -1.0 ]
        |]

    let room k sign =
        if sign > 0.0 then
            arcs[k].Most - flow[k]
        else
            flow[k] - arcs[k].Least

    let cheapestPaths () =
        let distance = excess |> Array.map (fun e -> if e > Noise then 0.0 else infinity)
        let via = Array.create supply.Length -1
        let mutable changed = true

        while changed do
            changed <- false

            for m in 0 .. moves.Length - 1 do
                let k, tail, head, sign = moves[m]

                if
                    room k sign > Noise
                    && distance[tail] + sign * arcs[k].Cost < distance[head] - Noise
                then
                    distance[head] <- distance[tail] + sign * arcs[k].Cost
                    via[head] <- m
                    changed <- true

        distance, via

    let rec send () =
        let distance, via = cheapestPaths ()

        let rec back node path =
            if via[node] < 0 then
                node, path
            else
                let k, tail, _, sign = moves[via[node]]
                back tail ((k, sign) :: path)

        match
            [ 0 .. supply.Length - 1 ]
            |> List.filter (fun n -> excess[n] < -Noise && distance[n] < infinity)
        with
        | [] ->
            if excess |> Array.forall (fun e -> abs e < 1e-7) then
                Some flow
            else
                None
        | lacking ->
            let sink = List.minBy (Array.get distance) lacking
            let source, path = back sink []

            let amount =
                List.min (excess[source] :: -excess[sink] :: [ for k, sign in path -> room k sign ])

            path |> List.iter (fun (k, sign) -> flow[k] <- flow[k] + sign * amount)
            excess[source] <- excess[source] - amount
            excess[sink] <- excess[sink] + amount
            send ()

    if arcs |> Array.exists (fun a -> a.Least > a.Most) then
        None
    else
        send ()

/// The orders with the least holding and unit cost that use only the open setups, and that cost.
let cheapest (instance: Instance) (isOpen: int -> int -> bool) : (float[][] * float) option =
    let periods = instance.Periods

    let cells =
        [|
            for i in 0 .. instance.Facilities.Count - 1 do
                for t in 0 .. periods - 1 -> i, t, instance.Facilities[i]
        |]

    let outside = cells.Length

    let node i t =
        if i < 0 || t >= periods then outside else i * periods + t

    let order (i, t, f: Facility) =
        let most =
            if isOpen i t && t + f.LeadTime < periods then
                f.Capacity[t]
            else
                0.0

        let firm = f.FirmOrders[t]

        let least, most =
            if System.Double.IsNaN firm then
                0.0, most
            else
                firm, min firm most

        {
            From = node (instance.SupplierOf i) t
            To = node i (t + f.LeadTime)
            Least = least
            Most = most
            Cost = f.UnitCost[t]
        }

    let stock (i, t, f: Facility) =
        {
            From = node i t
            To = node i (t + 1)
            Least = f.SafetyStock[t]
            Most = f.StorageCapacity[t]
            Cost = f.HoldingCost[t]
        }

    let supply =
        cells
        |> Array.map (fun (_, t, f) -> (if t = 0 then f.OpeningStock else 0.0) + f.Inbound[t] - f.Demand[t])

    let arcs = Array.append (Array.map order cells) (Array.map stock cells)

    cheapestFlow (Array.append supply [| -Array.sum supply |]) arcs
    |> Option.map (fun flow ->
        let orders =
            flow
            |> Array.take cells.Length
            |> Array.map (fun x -> if x < 1e-7 then 0.0 else x)

        Array.chunkBySize periods orders, Array.fold2 (fun sum x arc -> sum + x * arc.Cost) 0.0 flow arcs)

/// Whether the instance has a plan. Quick at any size that the generators give.
let feasible (instance: Instance) : bool =
    (cheapest instance (fun _ _ -> true)).IsSome

/// A cheapest plan, or None if there is no plan. Meant for up to about 16 facility-periods.
let plan (instance: Instance) : Plan option =
    // Undecided setups are open and free, so a branch that already costs as much as the best plan holds no better one.
    let rec search (best: Plan option) (closed: Set<int * int>) (paid: float) undecided relaxed =
        match relaxed, undecided with
        | None, _ -> best
        | Some(_, cost), _ when best |> Option.exists (fun b -> paid + cost >= b.Cost - Noise) -> best
        | Some(orders: float[][], _), [] ->
            match Checker.Check(instance, orders).Plan with
            | null -> failwith "The checker refuses a flow that keeps every limit."
            | found -> Some found
        | Some(orders, _), (i, t) :: rest ->
            let without = closed.Add(i, t)

            let flow =
                if orders[i][t] = 0.0 then
                    relaxed
                else
                    cheapest instance (fun i t -> not (without.Contains(i, t)))

            let best = search best without paid rest flow
            search best closed (paid + instance.Facilities[i].SetupCost[t]) rest relaxed

    let setups =
        [
            for i in instance.TopDown do
                for t in 0 .. instance.Periods - 1 -> i, t
        ]

    search None Set.empty 0.0 setups (cheapest instance (fun _ _ -> true))

/// The least cost of a plan, or None if there is no plan.
let optimum (instance: Instance) : float option = plan instance |> Option.map _.Cost
