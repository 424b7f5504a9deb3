/// What every plan keeps in a closed echelon, and the relaxations of the paper's formulations do not.
module internal Hybrid.Mip.Strengthening

open System
open Hybrid
open Hybrid.Resolved
open Hybrid.Mip.Notation

/// Longer (l,S) rows make most of the model and add next to nothing to its bound.
[<Literal>]
let Span = 6

/// Demand is often an exact multiple of a capacity, and rounding must not add a setup.
let private exceeds (need: float) (room: float) : bool = need > room + Checker.Slack need

/// The supply and the period of each order that can reach a point from `first` to `last`.
let private reaching (network: Network) (limits: float[][]) (p: int) (first: int) (last: int) : (int * int) list =
    [
        for s in network.Points[p].Supplies do
            let lead = network.Supplies[s].LeadTime

            for t in max 0 (first - lead) .. last - lead do
                if limits[s][t] > 0.0 then
                    s, t
    ]

/// An order is no larger than the room for it.
let tighten (network: Network) (arrived: Cumulative) (limits: float[][]) : float[][] =
    limits
    |> Array.mapi (fun s ->
        let supply = network.Supplies[s]

        Array.mapi (fun t limit ->
            if limit = 0.0 then
                0.0
            else
                let due = t + supply.LeadTime
                let room = arrived.Most(supply.To, due) - arrived.Least(supply.To, due - 1)
                min limit (max 0.0 room) |> OrderLimits.inLots supply t))

/// Up to each period there are as many setups as it takes the largest orders to bring what must have arrived.
let setupCounts (network: Network) (gates: Gates) (arrived: Cumulative) (limits: float[][]) (points: int[]) : Row seq =
    let isLimited (s: int) : bool =
        network.Supplies[s].SharedLimit >= 0
        || Array.exists Double.IsFinite network.Supplies[s].Capacity.Given

    seq {
        for p in points do
            let needed (last: int) : int =
                [ for s, t in reaching network limits p 0 last -> limits[s][t] ]
                |> List.sortDescending
                |> List.scan (+) 0.0
                |> List.sumBy (fun brought -> if exceeds (arrived.Least(p, last)) brought then 1 else 0)

            if Array.forall isLimited network.Points[p].Supplies then
                let counts = Array.init network.Periods needed

                for t in 0 .. network.Periods - 1 do
                    if counts[t] > (if t = 0 then 0 else counts[t - 1]) then
                        SetupCount(p, t)
                        @| (sum (List.map gates.Opened (reaching network limits p 0 t)) >== float counts[t])
    }

/// An order arrives before even a full store runs out.
let refills (network: Network) (gates: Gates) (arrived: Cumulative) (limits: float[][]) (points: int[]) : Row seq =
    seq {
        for p in points do
            for t in 0 .. network.Periods - 1 do
                let full = arrived.Most(p, t - 1)

                if Double.IsFinite full then
                    match
                        seq { t .. network.Periods - 1 }
                        |> Seq.tryFind (fun l -> exceeds (arrived.Least(p, l)) full)
                    with
                    | Some last ->
                        Refill(p, t)
                        @| (sum (List.map gates.Opened (reaching network limits p t last)) >== 1.0)
                    | None -> ()
    }
