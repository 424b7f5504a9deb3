namespace Hybrid

open Hybrid.Transforms

/// An instance in the form that the search and the bound work on, with the way back.
///
/// It has a plant, warehouses that each have customers, and leaves. It has no lead times, firm orders, opening stock or safety stock.
/// Only leaves have demand, never above their capacity in the period, and only the plant and warehouses have inbound.
[<Sealed>]
type internal Reduction private (reduced: Reduced) =
    /// Null if the tree has more than three levels, or if there is plainly no plan.
    static member ToThreeLevels(instance: Instance) : Reduction | null =
        (if instance.Levels > 3 then None else FirmOrders.remove instance)
        |> Reduced.andThen StandingStock.remove
        |> Reduced.andThen LeafInbound.remove
        |> Reduced.andThen LeadTimes.remove
        |> Reduced.andThen EarlyDemand.pull
        |> Reduced.andThen PassThrough.demandToLeaves
        |> Reduced.andThen PassThrough.directToWarehouse
        |> Option.map Reduction
        |> Option.toObj

    /// The reduced instance. The original's facilities keep their positions; the horizon may be longer.
    member _.Instance: Instance = reduced.Instance

    /// What a plan costs in the original, less what it costs here.
    member _.Offset: float = reduced.Offset

    /// The original's orders for these reduced ones. The two may share rows.
    member _.Restore(orders: float[][]) : float[][] = reduced.Restore orders
