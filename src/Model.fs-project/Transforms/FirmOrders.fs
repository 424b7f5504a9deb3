/// A firm order is inbound to its facility and demand on the supplier, in a period that allows no other order.
module internal Hybrid.Transforms.FirmOrders

open System
open Hybrid

let private hasAny (facility: Facility) : bool = not (facility.FirmOrders.IsAlways nan)

let private quantity (facility: Facility) (t: int) : float =
    if Double.IsNaN facility.FirmOrders[t] then
        0.0
    else
        facility.FirmOrders[t]

let private canBePlaced (periods: int) (facility: Facility) : bool =
    let slack = Checker.Slack(Array.sum (Rows.tabulate periods (quantity facility)))

    let limit (t: int) : float =
        if facility.LeadTime < periods - t then
            facility.Capacity[t]
        else
            0.0

    seq { 0 .. periods - 1 }
    |> Seq.forall (fun t -> quantity facility t <= limit t + slack)

let private cost (periods: int) (facility: Facility) : float =
    Rows.tabulate periods (fun t ->
        let order = quantity facility t

        if order > 0.0 then
            facility.SetupCost[t] + facility.UnitCost[t] * order
        else
            0.0)
    |> Array.sum

let private receive (periods: int) (f: Facility) : Facility =
    let inbound =
        Rows.tabulate periods (fun t -> f.Inbound[t] + (if t >= f.LeadTime then quantity f (t - f.LeadTime) else 0.0))

    let capacity =
        Rows.tabulate periods (fun t -> if Double.IsNaN f.FirmOrders[t] then f.Capacity[t] else 0.0)

    f.WithInbound(Rows.series inbound).WithCapacity(Rows.series capacity).WithFirmOrders(Series.Constant nan)

let private ship (periods: int) (customers: Facility[]) (supplier: Facility) : Facility =
    let demand = supplier.Demand.ToArray periods

    for customer in customers do
        for t in 0 .. periods - 1 do
            demand[t] <- demand[t] + quantity customer t

    supplier.WithDemand(Rows.series demand)

let private restore (instance: Instance) (orders: float[][]) : float[][] =
    orders
    |> Array.mapi (fun i row ->
        let firm = instance.Network.Supplies[i].FirmOrders
        Rows.tabulate row.Length (fun t -> if Double.IsNaN firm[t] then row[t] else firm[t]))

let remove (instance: Instance) : Reduced option =
    let resolved (i: int) (facility: Facility) : Facility =
        if hasAny facility then
            facility.WithFirmOrders instance.Network.Supplies[i].FirmOrders
        else
            facility

    let periods = instance.Periods
    let facilities = instance.Facilities |> Seq.mapi resolved |> Array.ofSeq
    let firm = Array.filter hasAny facilities

    let rewrite (i: int) (facility: Facility) : Facility =
        let received =
            if hasAny facility then
                receive periods facility
            else
                facility

        match
            instance.CustomersOf i
            |> Seq.map (Array.get facilities)
            |> Seq.filter hasAny
            |> Array.ofSeq
        with
        | [||] -> received
        | customers -> ship periods customers received

    if Array.isEmpty firm then
        Some(Reduced.unchanged instance)
    elif Array.forall (canBePlaced periods) firm then
        Some
            { Reduced.withFacilities (Array.mapi rewrite facilities) instance with
                Offset = Array.sumBy (cost periods) firm
                Restore = restore instance
            }
    else
        None
