namespace Hybrid

/// A cost, split by kind.
[<Struct>]
type Costs internal (setup: float, holding: float, unit: float, backlog: float, lostSales: float, belowSafety: float) =
    /// Paid for placing orders.
    member _.Setup: float = setup

    /// Paid for keeping stock.
    member _.Holding: float = holding

    /// Paid per unit ordered.
    member _.Unit: float = unit

    /// Paid for serving demand late.
    member _.Backlog: float = backlog

    /// Paid for demand that is never served.
    member _.LostSales: float = lostSales

    /// Paid for stock below the safety stock.
    member _.BelowSafety: float = belowSafety

    /// All kinds together.
    member _.Total: float = setup + holding + unit + backlog + lostSales + belowSafety

    member internal _.Plus(other: Costs) : Costs =
        Costs(
            setup + other.Setup,
            holding + other.Holding,
            unit + other.Unit,
            backlog + other.Backlog,
            lostSales + other.LostSales,
            belowSafety + other.BelowSafety
        )
