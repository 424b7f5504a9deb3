/// The big-M of the setup rows: how large an order has to be at most, for some optimal plan.
///
/// Write safety stock and firm orders as demand in one place and free supply in another. In an optimal plan that
/// produces least, nothing produced is left over. So an order carries only goods for later demand at or below its
/// facility, and free supply from above that is passed down. In the paper's instances this is the remaining demand.
module internal Hybrid.Mip.OrderLimits

open System
open Hybrid

let private firm (f: Facility) (t: int) : float =
    if t < 0 || Double.IsNaN f.FirmOrders[t] then
        0.0
    else
        f.FirmOrders[t]

/// Demand where positive, free supply where negative.
let private netDemand (instance: Instance) (i: int) : float[] =
    let f, customers = instance.Facilities[i], instance.CustomersOf i

    let net =
        Array.init instance.Periods (fun t ->
            let kept =
                f.SafetyStock[t] - (if t = 0 then f.OpeningStock else f.SafetyStock[t - 1])

            let promised = customers |> Seq.sumBy (fun j -> firm instance.Facilities[j] t)
            f.Demand[t] + kept + promised - f.Inbound[t] - firm f (t - f.LeadTime))

    // Supply that cannot be passed down meets the next demand.
    if customers.Count = 0 then
        for t in 0 .. net.Length - 2 do
            if net[t] < 0.0 then
                net[t + 1] <- net[t + 1] + net[t]
                net[t] <- 0.0

    net

/// By facility and period. `surplus` is room for goods that no demand asks for.
let compute (instance: Instance) (surplus: float) : float[][] =
    let periods, count = instance.Periods, instance.Facilities.Count
    let net = Array.init count (netDemand instance)

    let wanted =
        net
        |> Array.map (fun row -> Array.scanBack (fun e later -> max e 0.0 + later) row 0.0)

    let above = Array.init count (fun _ -> Array.zeroCreate<float> periods)

    let arrives (i: int) (t: int) : int =
        t + min instance.Facilities[i].LeadTime (periods - t)

    for i in Seq.rev instance.TopDown do
        for j in instance.CustomersOf i do
            for t in 0 .. periods - 1 do
                wanted[i][t] <- wanted[i][t] + wanted[j][arrives j t]

    for i in instance.TopDown do
        let supplied = net[i] |> Array.scan (fun earlier e -> earlier + max -e 0.0) 0.0

        for j in instance.CustomersOf i do
            above[j] <- Array.init periods (fun t -> above[i][t] + supplied[t + 1])

    Array.init count (fun i ->
        let f = instance.Facilities[i]

        Array.init periods (fun t ->
            if arrives i t = periods then
                0.0
            elif Double.IsNaN f.FirmOrders[t] then
                min f.Capacity[t] (wanted[i][arrives i t] + above[i][t] + surplus)
            else
                min f.Capacity[t] f.FirmOrders[t]))
