/// The echelon stock formulation ES-LS, in which every point faces the demand of all below it on first lanes.
module internal Hybrid.Mip.Echelon

open Hybrid.Resolved
open Hybrid.Mip.Notation

let echelon (p: int) (t: int) : Linear = Linear.Of(EchelonStock(p, t))

/// Adds to each point's values those of all below it.
let private withAllBelow (network: Network) (add: 'T -> 'T -> 'T) (own: int -> int -> 'T) : 'T[][] =
    let total = Array.init network.Points.Length (own >> Array.init network.Periods)

    for p in Array.rev network.TopDown do
        for s in branches network p do
            total[p] <- Array.map2 add total[p] total[network.Supplies[s].To]

    total

/// The demand of each echelon in each period, less what enters it without an order.
let private drain (network: Network) : float[][] =
    withAllBelow network (+) (fun p t ->
        let point = network.Points[p]
        point.Demand[t] - point.Inbound[t] - (if t = 0 then point.OpeningStock else 0.0))

/// What each echelon gains beside its first lane: by further lanes, and by demand that it does not serve.
let private sideFlows (network: Network) : Linear[][] =
    withAllBelow network (+) (fun p t ->
        let point = network.Points[p]

        unserved network p t
        + sum [ for s in Array.tail point.Supplies -> arrival network s t ]
        - sum
            [
                for s in point.Outflows do
                    if not (isFirstLane network s) then
                        order s t
            ])

/// Stock on hand: the echelon stock, less the customers' and what is under way to them.
let stock (network: Network) (p: int) (t: int) : Linear =
    echelon p t
    - sum
        [
            for s in branches network p -> echelon network.Supplies[s].To t + underWay network s t
        ]

/// The echelon stocks of a plan.
let stocksOf (network: Network) (orders: float[][]) (held: float[][]) : float[][] =
    withAllBelow network (+) (fun p t ->
        let sent (s: int) : float =
            Array.sum (orders[s][max 0 (t - network.Supplies[s].LeadTime + 1) .. t])

        held[p][t] + Array.sumBy sent (branches network p))

let balance (network: Network) : Row seq =
    seq {
        let drain, side = drain network, sideFlows network

        for p, t in overTime network network.Points do
            let carried = if t = 0 then zero else echelon p (t - 1)
            let arrived = arrival network network.Points[p].Supplies[0] t
            Balance(p, t) @| (carried + arrived + side[p][t] == echelon p t + drain[p][t])
    }

/// The (l,S) rows of closed echelons, of at most `span` periods. Demand here is the growth of what must have arrived, and
/// stock is what has arrived beyond that, so that they hold with opening stock, inbound, safety stock and lead times too.
let coverage (network: Network) (gates: Gates) (arrived: Cumulative) (span: int) (points: int[]) : Row seq =
    seq {
        let drained = drain network |> Array.map (Array.scan (+) 0.0)

        for p in points do
            let supplies = usable network network.Points[p].Supplies

            for t in 0 .. network.Periods - 1 do
                let ahead =
                    if t = 0 then
                        zero
                    else
                        echelon p (t - 1) + (drained[p][t] - arrived.Least(p, t - 1))

                for l in t .. min network.Periods (t + span) - 1 do
                    let demandFrom (u: int) : float =
                        arrived.Least(p, l) - arrived.Least(p, u - 1)

                    if demandFrom l > 0.0 then
                        let covered =
                            [
                                for s in supplies do
                                    let lead = network.Supplies[s].LeadTime
                                    for u in max t lead .. l -> gates.UpTo(demandFrom u, s, u - lead)
                            ]

                        Coverage(p, t, l) @| (ahead + sum covered >== demandFrom t)
    }
