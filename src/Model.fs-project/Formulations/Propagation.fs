/// Lowers big-Ms to what the balances allow: an order is no more than its supplier can have, and no more than its customer can
/// use, store and send on. Lots and cycles make the first limits far larger than that.
module internal Hybrid.Mip.Propagation

open Hybrid.Resolved
open Hybrid.Mip.Notation

/// Each carries the limits once down the network and once up. Further passes only help along further lanes.
[<Literal>]
let private Passes = 3

/// Limits that every plan within the given ones keeps, by supply and period.
let tighten (network: Network) (given: float[][]) : float[][] =
    let limits = Array.map Array.copy given

    let lower (s: int) (t: int) (most: float) : unit =
        if t >= 0 && most < limits[s][t] then
            limits[s][t] <- OrderLimits.inLots network.Supplies[s] t (max 0.0 most)

    let placed (s: int) (arrival: int) : int = arrival - network.Supplies[s].LeadTime

    let sendOn (p: int) : unit =
        let point = network.Points[p]
        let mutable held = point.OpeningStock

        for t in 0 .. network.Periods - 1 do
            let arriving =
                point.Supplies
                |> Array.sumBy (fun s -> if placed s t < 0 then 0.0 else limits[s][placed s t])

            let served =
                if mayOwe network p t || mayLose network p t then
                    0.0
                else
                    point.Demand[t]

            let spare = held + point.Inbound[t] + arriving - served
            point.Outflows |> Array.iter (fun s -> lower s t spare)
            held <- min (room network p t) (max 0.0 spare)

    let takeIn (p: int) : unit =
        let point = network.Points[p]
        let mutable due = 0.0

        for t in 0 .. network.Periods - 1 do
            due <- point.Demand[t] + (if mayOwe network p (t - 1) then due else 0.0)
            let leaving = point.Outflows |> Array.sumBy (fun s -> limits[s][t])
            let intake = room network p t + due + leaving - point.Inbound[t]
            point.Supplies |> Array.iter (fun s -> lower s (placed s t) intake)

    for _ in 1..Passes do
        Array.iter sendOn network.TopDown
        Array.iter takeIn (Array.rev network.TopDown)

    limits
