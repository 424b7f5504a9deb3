namespace Hybrid.Phases

open Hybrid
open Hybrid.Resolved

/// A setup: whether a facility orders an item on one of its lanes in a period. All four count from 0.
[<Struct>]
type Cell =
    {
        /// The facility's position.
        Facility: int
        /// 0 in an instance without items.
        Item: int
        /// 0 is the facility's first lane, 1 its first other supplier.
        Lane: int
        /// The period in which the order is placed.
        Period: int
    }

/// The setups of an instance.
[<RequireQualifiedAccess>]
module Cells =
    let internal ofSupply (network: Network) (s: int) (t: int) : Cell =
        let supply = network.Supplies[s]

        {
            Facility = network.Points[supply.To].Facility
            Item = network.Points[supply.To].Item
            Lane = network.Lanes[supply.Lane].Position
            Period = t
        }

    /// The row of a setup's orders, as `Instance.SupplyOf` numbers them.
    let supplyOf (instance: Instance) (cell: Cell) : int =
        instance.SupplyOf(cell.Facility, cell.Item, cell.Lane)

    /// The setups from period `first` to just before `stop` that are decisions: they cost, take time or bring a minimum.
    let between (instance: Instance) (first: int) (stop: int) : Cell list =
        let gates = Mip.Gates instance.Network

        [
            for s in 0 .. instance.SupplyCount - 1 do
                for t in first .. stop - 1 do
                    if gates.Of(s, t).IsSome then
                        ofSupply instance.Network s t
        ]

    /// Whether a setup is open, given which supplies order when. One that is only its lane's is open with the lane.
    let internal isOpen (instance: Instance) (orders: int -> int -> bool) : Cell -> bool =
        let network = instance.Network
        let gates = Mip.Gates network

        fun cell ->
            let s = supplyOf instance cell

            match gates.Of(s, cell.Period) with
            | Some(Mip.LaneSetup _) ->
                network.SharedSetups[network.Supplies[s].SharedSetup].Supplies
                |> Array.exists (fun other -> orders other cell.Period)
            | _ -> orders s cell.Period
