namespace Hybrid.Resolved

open Hybrid

/// One item at one facility. A shortage that is not allowed costs infinity.
[<NoEquality; NoComparison>]
type internal StockPoint =
    {
        Facility: int
        Item: int
        Demand: Series
        Inbound: Series
        OpeningStock: float
        SafetyStock: Series
        StorageCapacity: Series
        HoldingCost: Series
        BacklogCost: Series
        LostSaleCost: Series
        BelowSafetyCost: Series
        /// A unit's weight in `SharedLimit`.
        Size: float
        /// The limit on its facility's space, or -1.
        SharedLimit: int
        /// What brings goods here, the first lane's first.
        Supplies: int[]
        /// The supplies that take goods from here.
        Outflows: int[]
    }

/// One item on one lane. Every series goes by the period of the order, not of its arrival.
[<NoEquality; NoComparison>]
type internal Supply =
    {
        Lane: int
        /// A stock point, or -1 for production.
        From: int
        To: int
        LeadTime: int
        SetupCost: Series
        UnitCost: Series
        Capacity: Series
        /// NaN where the order is free. A firm order need not keep the minimum or the multiple.
        FirmOrders: Series
        MinOrder: Series
        OrderMultiple: Series
        /// The weights of a setup and of a unit in `SharedLimit`.
        SetupTime: Series
        CapacityUse: Series
        /// Its lane's, or -1.
        SharedSetup: int
        /// The limit on its lane's load, or -1.
        SharedLimit: int
    }

/// A cost paid in each period in which any of some supplies is used.
[<NoEquality; NoComparison>]
type internal SharedSetup =
    {
        Lane: int
        Cost: Series
        Supplies: int[]
    }

/// A cap on a lane's load, the weighted sum of its supplies' setups and orders, or on a facility's space, the weighted
/// sum of its points' stocks. One of the two arrays is empty.
[<NoEquality; NoComparison>]
type internal SharedLimit =
    {
        Facility: int
        /// -1 for a limit on space.
        Lane: int
        Cap: Series
        Supplies: int[]
        Points: int[]
    }

/// Where a lane runs. `Position` is 0 for a facility's first lane, 1 for its first other supplier, and so on.
[<Struct>]
type internal LaneEnds =
    {
        Facility: int
        Supplier: int
        Position: int
    }

/// What a unit of shortfall costs where best effort allows it: of demand dropped, and of stock out of its limits.
type internal Leniency =
    { DroppedCost: float; StockCost: float }

/// An instance without defaults, inheritance or names. Point `facility * Items + item` is brought goods by the supply
/// of the same number, on its first lane; supply `lane * Items + item` is general. With one item nothing is shared: the
/// lane's setup cost and capacity are folded into its supply's, and the facility's storage into its point's.
[<NoEquality; NoComparison>]
type internal Network =
    {
        Periods: int
        /// At least 1.
        Items: int
        /// First lanes, numbered as their facilities, and then the others.
        Lanes: LaneEnds[]
        Points: StockPoint[]
        Supplies: Supply[]
        SharedSetups: SharedSetup[]
        SharedLimits: SharedLimit[]
        /// Every point, after the one that its first lane comes from.
        TopDown: int[]
        /// Paid per unit above a storage capacity, own or shared. Infinity, except under best effort.
        OverflowCost: float
    }

    member this.PointOf(facility: int, item: int) : int = facility * this.Items + item
