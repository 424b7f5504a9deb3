namespace Hybrid

open System
open Hybrid.Resolved

/// The simplest policy: no batching and no stock built ahead.
[<AbstractClass; Sealed>]
type LotForLot =
    static member private Fill(network: Network, orders: float[][], p: int) : unit =
        let point, supply, row = network.Points[p], network.Supplies[p], orders[p]

        let outflow, inflow =
            Shortage.outflow network orders point, Shortage.inflow network orders point

        let noise = 1e-13 * Array.sum outflow
        let mutable level = point.OpeningStock

        for t in 0 .. outflow.Length - 1 do
            level <- level + (inflow[t] - outflow[t])
            let placed, lacking = t - supply.LeadTime, point.SafetyStock[t] - level

            if placed >= 0 && Double.IsNaN supply.FirmOrders[placed] && lacking > noise then
                let least, multiple =
                    max lacking supply.MinOrder[placed], supply.OrderMultiple[placed]

                row[placed] <-
                    if multiple > 0.0 then
                        multiple * ceil ((least - noise) / multiple)
                    else
                        least

                level <- level + row[placed]

    /// Orders on first lanes, in the rows of `Checker.Check`, that bring each period's net demand just as it is needed.
    /// They allow for lead times, stock, firm orders and lots, but not for limits, so the checker may refuse them.
    static member Orders(instance: Instance) : float[][] =
        let network = instance.Network

        let firm (supply: Supply) (t: int) : float =
            if supply.LeadTime < network.Periods - t && supply.FirmOrders[t] > 0.0 then
                supply.FirmOrders[t]
            else
                0.0

        let orders = network.Supplies |> Array.map (firm >> Array.init network.Periods)

        for p in Array.rev network.TopDown do
            LotForLot.Fill(network, orders, p)

        orders
