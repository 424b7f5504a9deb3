/// What follows from a plan's orders at one stock point.
module internal Hybrid.Shortage

open System
open Hybrid.Resolved

/// Rounding noise that a stock point with this total outflow is forgiven.
let slack (outflow: float) : float = 1e-6 + 1e-9 * outflow

/// Its own demand and the orders placed on it, in each period.
let outflow (network: Network) (orders: float[][]) (point: StockPoint) : float[] =
    let total = point.Demand.ToArray network.Periods

    for s in point.Outflows do
        let row = orders[s]

        for t in 0 .. total.Length - 1 do
            total[t] <- total[t] + row[t]

    total

/// Inbound goods and its own orders, by the period of arrival.
let inflow (network: Network) (orders: float[][]) (point: StockPoint) : float[] =
    let total = point.Inbound.ToArray network.Periods

    for s in point.Supplies do
        let row, lead = orders[s], network.Supplies[s].LeadTime

        for t in lead .. total.Length - 1 do
            total[t] <- total[t] + row[t - lead]

    total

/// Backlog and lost sales: serve the oldest demand first, owe what may be owed and can be made up later, and lose the
/// rest. What can be neither owed nor lost counts as served, so that the stock shows it.
let workOut (network: Network) (orders: float[][]) (point: StockPoint) : float[] * float[] =
    if point.BacklogCost.IsAlways infinity && point.LostSaleCost.IsAlways infinity then
        [||], [||]
    else
        let last = network.Periods - 1
        let leaving, available = outflow network orders point, inflow network orders point
        let noise = 1e-3 * slack (Array.sum leaving)

        let mayOwe (t: int) : bool =
            t < last && Double.IsFinite point.BacklogCost[t]

        let mustServe (t: int) : float =
            if Double.IsFinite point.LostSaleCost[t] then
                0.0
            else
                point.Demand[t]

        let mutable level = point.OpeningStock

        for t in 0..last do
            level <- level + (available[t] - leaving[t] + point.Demand[t])

            available[t] <-
                level
                - (if Double.IsFinite point.BelowSafetyCost[t] then
                       0.0
                   else
                       point.SafetyStock[t])

        // The most that can have been served by each period, and the most demand up to it that can be accepted.
        let acceptable = Array.copy available

        for t in last - 1 .. -1 .. 0 do
            available[t] <- min available[t] available[t + 1]
            acceptable[t] <- min (if mayOwe t then infinity else available[t]) (acceptable[t + 1] - mustServe (t + 1))

        let backlog, lost =
            Array.zeroCreate<float> network.Periods, Array.zeroCreate<float> network.Periods

        let mutable accepted = 0.0
        let mutable served = 0.0

        for t in 0..last do
            let refused =
                min (point.Demand[t] - mustServe t) (accepted + point.Demand[t] - acceptable[t])

            lost[t] <- if refused > noise then refused else 0.0
            accepted <- accepted + point.Demand[t] - lost[t]
            let owed = accepted - max served available[t]
            backlog[t] <- if mayOwe t && owed > noise then owed else 0.0
            served <- accepted - backlog[t]

        backlog, lost

/// The orders with the backlog and lost sales that follow from them.
let complete (network: Network) (orders: float[][]) : Decisions =
    let backlog, lost =
        network.Points |> Array.map (workOut network orders) |> Array.unzip

    {
        Orders = orders
        Backlog = backlog
        Lost = lost
    }
