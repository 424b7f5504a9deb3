namespace Hybrid.Mip

open System
open Hybrid
open Hybrid.Resolved
open Hybrid.Mip.Notation

/// Limits that every plan keeps on the sum of the orders that have reached a stock point, by point and period. They are
/// known for a closed echelon: one that allows no shortage, and that goods enter only at its top and leave only as demand.
[<Sealed>]
type internal Cumulative(network: Network) =
    let periods = network.Periods
    let closed = Array.zeroCreate<bool> network.Points.Length
    let least = Array.zeroCreate<float[]> network.Points.Length
    let most = Array.zeroCreate<float[]> network.Points.Length

    let orderedBelow (arrived: float[][]) (below: int[]) (t: int) : float =
        below
        |> Array.sumBy (fun s ->
            arrived[network.Supplies[s].To][t + min network.Supplies[s].LeadTime (periods - 1 - t)])

    /// Rounds up to whole packs, if all arrivals come in the same.
    let packed (point: StockPoint) : float -> float =
        match usable network point.Supplies |> Array.map (Array.get network.Supplies) with
        | [| only |] when
            only.OrderMultiple[0] > 0.0
            && only.OrderMultiple.IsAlways only.OrderMultiple[0]
            && only.FirmOrders.IsAlways nan
            ->
            let pack = only.OrderMultiple[0]
            fun amount -> max amount (pack * ceil ((amount - Checker.Slack amount) / pack))
        | _ -> id

    let accumulate (p: int) (below: int[]) : unit =
        let point = network.Points[p]
        let roundUp = packed point
        let mutable used = -point.OpeningStock

        for t in 0 .. periods - 1 do
            used <- used + point.Demand[t] - point.Inbound[t]

            let promised =
                point.Supplies
                |> Array.sumBy (fun s -> firm network.Supplies[s] (t - network.Supplies[s].LeadTime))

            let before = (if t = 0 then 0.0 else least[p][t - 1]) + promised
            let needed = used + point.SafetyStock[t] + orderedBelow least below t
            // Rounding in `used` must not pass for a demand, which would force a setup.
            least[p][t] <-
                if needed > before + 1e-9 + 1e-13 * (point.OpeningStock + needed) then
                    roundUp needed
                else
                    before

            most[p][t] <- used + room network p t + orderedBelow most below t

    do
        for p in Array.rev network.TopDown do
            let below = branches network p

            let isSoleSource (s: int) : bool =
                let customer = network.Supplies[s].To

                closed[customer]
                && usable network network.Points[customer].Supplies |> Array.forall ((=) s)

            least[p] <- Array.zeroCreate periods
            most[p] <- Array.create periods infinity

            closed[p] <-
                not (mayFallShort network p)
                && Array.forall isSoleSource below
                && usable network network.Points[p].Outflows |> Array.forall (isFirstLane network)

            if closed[p] then
                accumulate p below

    member _.IsClosed(p: int) : bool = closed[p]

    /// Never falls over time; 0 before the first period.
    member _.Least(p: int, t: int) : float = if t < 0 then 0.0 else least[p][t]

    /// Infinite unless the point and all below it have storage capacities; 0 before the first period.
    member _.Most(p: int, t: int) : float = if t < 0 then 0.0 else most[p][t]
