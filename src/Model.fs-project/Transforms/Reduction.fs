namespace Hybrid

open Hybrid.Transforms

/// An instance in a form that the search and the bounds work on, with the way back. It has the same optimum.
[<Sealed>]
type internal Reduction private (reduced: Reduced) =
    static member private Netted(instance: Instance) : Reduced option =
        (if instance.IsBasic then
             FirmOrders.remove instance
         else
             None)
        |> Reduced.andThen StandingStock.remove
        |> Reduced.andThen LeafInbound.remove
        |> Reduced.andThen LeadTimes.remove

    /// The same tree, of any depth, without lead times, firm orders, opening stock or safety stock.
    /// Any facility may have demand, and any supplier inbound.
    /// Null if the instance is not basic, or if there is plainly no plan.
    static member ToNetDemand(instance: Instance) : Reduction | null =
        Reduction.Netted instance |> Option.map Reduction |> Option.toObj

    /// A plant, warehouses that each have customers, and leaves, without lead times, firm orders, opening stock or
    /// safety stock. Only leaves have demand, never above their capacity in the period, and only the others inbound.
    /// Null if the instance is not basic, if the tree has more than three levels, or if there is plainly no plan.
    static member ToThreeLevels(instance: Instance) : Reduction | null =
        (if instance.Levels > 3 then
             None
         else
             Reduction.Netted instance)
        |> Reduced.andThen EarlyDemand.pull
        |> Reduced.andThen PassThrough.demandToLeaves
        |> Reduced.andThen PassThrough.directToWarehouse
        |> Option.map Reduction
        |> Option.toObj

    /// The reduced instance. The original's facilities keep their positions; the horizon may be longer.
    member _.Instance: Instance = reduced.Instance

    /// What a plan costs in the original, less what it costs here.
    member _.Offset: float = reduced.Offset

    /// What an original facility orders in period `t`, it orders here in period `t + Shift`.
    /// That may lie past the horizon, for an order that could not arrive.
    member _.Shift(facility: int) : int = reduced.Shift facility

    /// The original's orders for these reduced ones. The two may share rows.
    member _.Restore(orders: float[][]) : float[][] = reduced.Restore orders
