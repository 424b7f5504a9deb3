namespace Hybrid

open System

/// The simplest policy: no batching and no stock built ahead.
[<AbstractClass; Sealed>]
type LotForLot =
    static member private Row(facility: Facility, outflow: float[]) : float[] =
        let orders = Array.zeroCreate<float> outflow.Length
        let noise = 1e-13 * Array.sum outflow
        let mutable level = facility.OpeningStock

        for t in 0 .. outflow.Length - 1 do
            level <- level + (facility.Inbound[t] - outflow[t])

            if t >= facility.LeadTime then
                let placed = t - facility.LeadTime
                let lacking = facility.SafetyStock[t] - level

                orders[placed] <-
                    if not (Double.IsNaN facility.FirmOrders[placed]) then
                        facility.FirmOrders[placed]
                    elif lacking > noise then
                        lacking
                    else
                        0.0

                level <- level + orders[placed]

        orders

    /// Orders, by facility and period, that bring each period's net demand just as it is needed. They allow for
    /// lead times, stock and firm orders, but not for limits, so the checker may refuse them.
    static member Orders(instance: Instance) : float[][] =
        let orders = Array.zeroCreate<float[]> instance.Facilities.Count

        for i in Seq.rev instance.TopDown do
            orders[i] <- LotForLot.Row(instance.Facilities[i], Checker.Outflow(instance, orders, i))

        orders
