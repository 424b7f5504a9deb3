/// What every plan keeps, and the relaxations of the paper's formulations do not.
module internal Hybrid.Mip.Strengthening

open System
open Hybrid
open Hybrid.Mip.Notation

/// Longer (l,S) rows make most of the model and add next to nothing to its bound.
[<Literal>]
let Span = 6

/// Demand is often an exact multiple of a capacity, and rounding must not add a setup.
let private exceeds (need: float) (room: float) : bool = need > room + Checker.Slack need

/// An order is no larger than the room for it.
let tighten (instance: Instance) (arrived: Cumulative) (limits: float[][]) : float[][] =
    limits
    |> Array.mapi (fun i row ->
        row
        |> Array.mapi (fun t limit ->
            if limit = 0.0 then
                0.0
            else
                let due = t + instance.Facilities[i].LeadTime
                min limit (max 0.0 (arrived.Most(i, due) - arrived.Least(i, due - 1)))))

/// Up to each period there are as many setups as it takes the largest orders to bring what must have arrived.
let setupCounts (instance: Instance) (arrived: Cumulative) (limits: float[][]) : Row seq =
    seq {
        for i in 0 .. instance.Facilities.Count - 1 do
            let f = instance.Facilities[i]

            let needed (t: int) : int =
                limits[i][.. t - f.LeadTime]
                |> Array.sortDescending
                |> Array.scan (+) 0.0
                |> Array.sumBy (fun brought -> if exceeds (arrived.Least(i, t)) brought then 1 else 0)

            if Array.exists Double.IsFinite f.Capacity.Given then
                let counts = Array.init instance.Periods needed

                for t in 0 .. instance.Periods - 1 do
                    if counts[t] > (if t = 0 then 0 else counts[t - 1]) then
                        SetupCount(i, t) @| (arrivals instance i 0 t >== float counts[t])
    }

/// An order arrives before even a full store runs out.
let refills (instance: Instance) (arrived: Cumulative) : Row seq =
    seq {
        for i, t in cells instance do
            let full = arrived.Most(i, t - 1)

            if Double.IsFinite full then
                match
                    seq { t .. instance.Periods - 1 }
                    |> Seq.tryFind (fun l -> exceeds (arrived.Least(i, l)) full)
                with
                | Some last -> Refill(i, t) @| (arrivals instance i t last >== 1.0)
                | None -> ()
    }
