namespace Hybrid.Mip

open System.Collections.Generic
open Hybrid.Resolved
open Hybrid.Mip.Notation

/// The facility-location form of a region, which does for any region what (l,S) rows do for a closed echelon: each
/// period's demand is shared among the arrivals less than `span` periods before it, and half as many after it.
[<Sealed>]
type internal FacilityLocation(network: Network, gates: Gates, region: Region, span: int) =
    let r, last, demand = region.Number, network.Periods - 1, region.Demand
    let delay = if region.MayOwe then span / 2 else 0
    let share (s: int, u: int, t: int) : Linear = Linear.Of(Share(r, s, u, t))
    let hasEarly (t: int) : bool = t >= span && demand[t] > 0.0
    let hasLate (t: int) : bool = region.MayOwe && demand[t] > 0.0

    let early (t: int) : Linear =
        if hasEarly t then Linear.Of(Early(r, t)) else zero

    let late (t: int) : Linear =
        if hasLate t then Linear.Of(Late(r, t)) else zero

    /// The source, the arrival and the period of each share of a period's demand.
    let sharesOf (t: int) : (int * int * int) list =
        [
            if demand[t] > 0.0 then
                for s in region.Sources do
                    let lead = if s < 0 then 0 else network.Supplies[s].LeadTime
                    for u in max lead (t - span + 1) .. min last (t + delay) -> s, u, t
        ]

    let sharesIn (first: int) (final: int) (counts: int -> int -> bool) : Linear =
        sum
            [
                for t in max 0 first .. min last final do
                    for s, u, _ in sharesOf t do
                        if counts s u then
                            share (s, u, t)
            ]

    member _.Columns: Column seq =
        seq {
            for t in 0..last do
                for s, u, _ in sharesOf t do
                    continuous demand[t] (Share(r, s, u, t))

                if hasEarly t then
                    continuous demand[t] (Early(r, t))

                if hasLate t then
                    continuous demand[t] (Late(r, t))
        }

    member _.Rows: Row seq =
        seq {
            for t in 0..last do
                if demand[t] > 0.0 then
                    SharesMeet(r, t)
                    @| (sum (List.map share (sharesOf t)) + early t + late t + region.Lost t
                        == demand[t])

                for s, u, _ in sharesOf t do
                    if s >= 0 && gates.Of(s, u - network.Supplies[s].LeadTime).IsSome then
                        ShareForcing(r, s, u, t)
                        @| (share (s, u, t)
                            <== demand[t] * gates.Opened(s, u - network.Supplies[s].LeadTime))

                for source in region.Sources do
                    SharesArrive(r, source, t)
                    @| (sharesIn (t - delay) (t + span) (fun s u -> s = source && u = t)
                        <== region.Arrival(source, t))

                let held =
                    sharesIn (t + 1) (t + span) (fun _ u -> u <= t)
                    + sum [ for l in t + 1 .. min last (t + span) -> early l ]

                SharesHeld(r, t) @| (held <== region.Held t)

                if region.MayOwe then
                    let owed =
                        sharesIn (t - delay) t (fun _ u -> u > t)
                        + sum [ for l in max 0 (t - delay) .. t -> late l ]

                    SharesOwed(r, t) @| (owed <== region.Owed t)
        }

    /// A plan's shares, first in, first out, from the values of its other variables. Those that are 0 are left out.
    member _.SharesOf(valueOf: Linear -> float) : KeyValuePair<Variable, float> seq =
        let arrivals =
            [|
                for u in 0..last do
                    for s in region.Sources -> s, u, valueOf (region.Arrival(s, u))
            |]

        let before = arrivals |> Array.scan (fun total (_, _, amount) -> total + amount) 0.0

        seq {
            for t in 0..last do
                // All that has left by now, of which this period's demand is the last.
                let stop =
                    before[(t + 1) * region.Sources.Length]
                    - valueOf (region.Held t - region.Owed t)

                let first = stop - (demand[t] - valueOf (region.Lost t))
                let between (low: float) (high: float) : float = max 0.0 (min stop high - max first low)
                KeyValuePair(Early(r, t), between -infinity before[max 0 (t - span + 1) * region.Sources.Length])
                KeyValuePair(Late(r, t), between before[(min last (t + delay) + 1) * region.Sources.Length] infinity)

                for k in
                    max 0 (t - span + 1) * region.Sources.Length .. (min last (t + delay) + 1) * region.Sources.Length
                                                                    - 1 do
                    let s, u, _ = arrivals[k]
                    KeyValuePair(Share(r, s, u, t), between before[k] before[k + 1])
        }
        |> Seq.filter (fun pair -> pair.Value > 0.0)
