namespace Hybrid.Mip

open System
open Hybrid.Resolved

/// The binary that an order needs. A supply has its own where a setup costs, takes time or brings a minimum, or where a
/// user's row names it (`watched`); otherwise it has its lane's, or none.
[<Sealed>]
type internal Gates(network: Network, watched: Set<int * int>) =
    new(network: Network) = Gates(network, Set.empty)

    member _.HasOwn(s: int, t: int) : bool =
        let supply = network.Supplies[s]

        supply.SetupCost[t] > 0.0
        || (supply.SetupTime[t] > 0.0 && supply.SharedLimit >= 0)
        || (supply.MinOrder[t] > 0.0 && Double.IsNaN supply.FirmOrders[t])
        || (not watched.IsEmpty && watched.Contains(s, t))

    member _.OfLane(s: int, t: int) : Variable option =
        let supply = network.Supplies[s]

        if
            supply.SharedSetup >= 0
            && network.SharedSetups[supply.SharedSetup].Cost[t] > 0.0
        then
            Some(LaneSetup(supply.Lane, t))
        else
            None

    member this.Of(s: int, t: int) : Variable option =
        if this.HasOwn(s, t) then
            Some(Setup(s, t))
        else
            this.OfLane(s, t)

    member this.EverGates(s: int) : bool =
        seq { 0 .. network.Periods - 1 } |> Seq.exists (fun t -> this.Of(s, t).IsSome)

    /// At least 1 if there is an order.
    member this.Opened(s: int, t: int) : Linear =
        match this.Of(s, t) with
        | Some gate -> Linear.Of gate
        | None -> Notation.number 1.0

    /// At least the lesser of the order and `amount`.
    member this.UpTo(amount: float, s: int, t: int) : Linear =
        match this.Of(s, t) with
        | Some gate -> amount * Linear.Of gate
        | None -> Notation.order s t
