namespace Hybrid.Mip

open System.Collections.Generic
open Hybrid.Resolved
open Hybrid.Mip.Notation

/// The echelons of some points of one item, seen as a single store. Its level is counted from the safety stock that it
/// always keeps, so that stock below that is owed, as backlog is.
[<Sealed>]
type internal Region(network: Network, gates: Gates, number: int, tops: int[]) =
    let members =
        tops
        |> Array.unfold (fun level ->
            if level.Length = 0 then
                None
            else
                Some(
                    level,
                    level
                    |> Array.collect (branches network)
                    |> Array.map (fun s -> network.Supplies[s].To)
                ))
        |> Array.concat

    let inside, entering =
        let isMember = HashSet members

        members
        |> Array.collect (fun p -> usable network network.Points[p].Supplies)
        |> Array.partition (fun s -> isMember.Contains network.Supplies[s].From)

    let gated, others =
        entering
        |> Array.partition (fun s -> Array.contains network.Supplies[s].To tops && gates.EverGates s)

    let crossing = inside |> Array.filter (isFirstLane network >> not)

    let kept =
        members |> Array.sumBy (fun p -> Array.min network.Points[p].SafetyStock.Given)

    let opening = Array.sumBy (fun p -> network.Points[p].OpeningStock) members - kept

    let each (part: Network -> int -> int -> Linear) (t: int) : Linear =
        sum [ for p in members -> part network p t ]

    /// The sum over the members of their inbound, or with a sign of -1 of their fixed outflow.
    let fixedFlow (sign: float) (t: int) : float =
        Array.sumBy (fun p -> max 0.0 (sign * network.Points[p].Inbound[t])) members
        + (if t = 0 then max 0.0 (sign * opening) else 0.0)

    /// A point's own for its echelon, and past the points' for all of an item.
    member _.Number: int = number

    /// The supplies into its tops that need a setup, and then -1 for everything else that enters, if anything does.
    member val Sources: int[] =
        [|
            yield! gated
            if
                others.Length > 0
                || Seq.exists (fun t -> fixedFlow 1.0 t > 0.0) (seq { 0 .. network.Periods - 1 })
            then
                -1
        |]

    member val Demand: float[] =
        Array.init network.Periods (fun t ->
            Array.sumBy (fun p -> network.Points[p].Demand[t]) members + fixedFlow -1.0 t)

    member _.Arrival(source: int, t: int) : Linear =
        if source >= 0 then
            arrival network source t
        else
            sum [ for s in others -> arrival network s t ] + fixedFlow 1.0 t

    member _.Lost(t: int) : Linear = each lost t

    /// Its level is what it holds less what it owes, and neither is negative.
    member _.Held(t: int) : Linear =
        sum [ for p in tops -> Echelon.echelon p t ]
        + sum [ for s in crossing -> underWay network s t ]
        + each belowSafety t
        - kept

    member _.Owed(t: int) : Linear = each backlog t + each belowSafety t

    member val MayOwe: bool =
        members
        |> Array.exists (fun p ->
            seq { 0 .. network.Periods - 1 }
            |> Seq.exists (fun t -> mayOwe network p t || mayDip network p t))
