namespace Hybrid.Mip

open System
open Hybrid

/// Limits that every plan keeps on the sum of the orders that have reached a facility, by facility and period.
[<Sealed>]
type internal Cumulative(instance: Instance) =
    let periods = instance.Periods
    let least = Array.zeroCreate<float[]> instance.Facilities.Count
    let most = Array.zeroCreate<float[]> instance.Facilities.Count

    let orderedBelow (arrived: float[][]) (i: int) (t: int) : float =
        instance.CustomersOf i
        |> Seq.sumBy (fun j -> arrived[j][t + min instance.Facilities[j].LeadTime (periods - 1 - t)])

    do
        for i in Seq.rev instance.TopDown do
            let f = instance.Facilities[i]
            least[i] <- Array.zeroCreate periods
            most[i] <- Array.zeroCreate periods
            let mutable used = -f.OpeningStock

            for t in 0 .. periods - 1 do
                used <- used + f.Demand[t] - f.Inbound[t]

                let firm =
                    if t >= f.LeadTime then
                        f.FirmOrders[t - f.LeadTime]
                    else
                        nan

                let before =
                    (if t = 0 then 0.0 else least[i][t - 1])
                    + (if Double.IsNaN firm then 0.0 else firm)

                let needed = used + f.SafetyStock[t] + orderedBelow least i t
                // Rounding in `used` must not pass for a demand, which would force a setup.
                least[i][t] <-
                    if needed > before + 1e-9 + 1e-13 * (f.OpeningStock + needed) then
                        needed
                    else
                        before

                most[i][t] <- used + f.StorageCapacity[t] + orderedBelow most i t

    /// Never falls over time; 0 before the first period.
    member _.Least(i: int, t: int) : float = if t < 0 then 0.0 else least[i][t]

    /// Infinite unless the facility and all below it have storage capacities; 0 before the first period.
    member _.Most(i: int, t: int) : float = if t < 0 then 0.0 else most[i][t]
