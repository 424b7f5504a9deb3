namespace Hybrid

[<NoEquality; NoComparison>]
type private ItemTermsFields =
    {
        Item: string
        Demand: Series
        OpeningStock: float
        Inbound: Series
        SafetyStock: Series
        FirmOrders: Series
        SetupCost: Series
        Capacity: Series
        StorageCapacity: Series
        HoldingCost: Series
        UnitCost: Series
        BacklogCost: Series
        LostSaleCost: Series
        BelowSafetyCost: Series
        MinOrder: Series
        OrderMultiple: Series
        SetupTime: Series
        CapacityUse: Series
    }

/// One item's own fields at a facility or on a lane. A rate that is NaN is the item's, or else the facility's or lane's.
/// Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type ItemTerms private (fields: ItemTermsFields) =
    /// Terms for the item with this name, with nothing given.
    static member Create(item: string) : ItemTerms =
        ItemTerms
            {
                Item = item
                Demand = Series.Zero
                OpeningStock = 0.0
                Inbound = Series.Zero
                SafetyStock = Series.Zero
                FirmOrders = Series.NotGiven
                SetupCost = Series.Zero
                Capacity = Series.Unlimited
                StorageCapacity = Series.Unlimited
                HoldingCost = Series.NotGiven
                UnitCost = Series.NotGiven
                BacklogCost = Series.NotGiven
                LostSaleCost = Series.NotGiven
                BelowSafetyCost = Series.NotGiven
                MinOrder = Series.NotGiven
                OrderMultiple = Series.NotGiven
                SetupTime = Series.NotGiven
                CapacityUse = Series.NotGiven
            }

    /// The item's name.
    member _.Item: string = fields.Item

    /// What customers ask for in each period.
    member _.Demand: Series = fields.Demand

    /// Stock before the first period.
    member _.OpeningStock: float = fields.OpeningStock

    /// Arrivals already under way, free of charge.
    member _.Inbound: Series = fields.Inbound

    /// The least that must be held.
    member _.SafetyStock: Series = fields.SafetyStock

    /// Orders that must be exactly this; NaN leaves a period free.
    member _.FirmOrders: Series = fields.FirmOrders

    /// Paid in each period in which this item is ordered, beside the lane's.
    member _.SetupCost: Series = fields.SetupCost

    /// The most of this item that may be ordered; infinity is no limit.
    member _.Capacity: Series = fields.Capacity

    /// The most of this item that may be held; infinity is no limit.
    member _.StorageCapacity: Series = fields.StorageCapacity

    /// Paid per unit in stock at the end of a period.
    member _.HoldingCost: Series = fields.HoldingCost

    /// Paid per unit produced or ordered.
    member _.UnitCost: Series = fields.UnitCost

    /// Paid per unit of own demand still owed at the end of a period.
    member _.BacklogCost: Series = fields.BacklogCost

    /// Paid per unit of own demand that is never served.
    member _.LostSaleCost: Series = fields.LostSaleCost

    /// Paid per unit by which stock ends a period below the safety stock.
    member _.BelowSafetyCost: Series = fields.BelowSafetyCost

    /// An order is 0 or at least this.
    member _.MinOrder: Series = fields.MinOrder

    /// An order is a whole multiple of this; 0 is none.
    member _.OrderMultiple: Series = fields.OrderMultiple

    /// Capacity that an order takes, whatever its quantity.
    member _.SetupTime: Series = fields.SetupTime

    /// Capacity that a unit takes.
    member _.CapacityUse: Series = fields.CapacityUse

    /// A copy with another `Item`.
    member _.WithItem(value: string) : ItemTerms = ItemTerms { fields with Item = value }

    /// A copy with another `Demand`.
    member _.WithDemand(value: Series) : ItemTerms =
        ItemTerms { fields with Demand = value }

    /// A copy with another `OpeningStock`.
    member _.WithOpeningStock(value: float) : ItemTerms =
        ItemTerms { fields with OpeningStock = value }

    /// A copy with another `Inbound`.
    member _.WithInbound(value: Series) : ItemTerms =
        ItemTerms { fields with Inbound = value }

    /// A copy with another `SafetyStock`.
    member _.WithSafetyStock(value: Series) : ItemTerms =
        ItemTerms { fields with SafetyStock = value }

    /// A copy with another `FirmOrders`.
    member _.WithFirmOrders(value: Series) : ItemTerms =
        ItemTerms { fields with FirmOrders = value }

    /// A copy with another `SetupCost`.
    member _.WithSetupCost(value: Series) : ItemTerms =
        ItemTerms { fields with SetupCost = value }

    /// A copy with another `Capacity`.
    member _.WithCapacity(value: Series) : ItemTerms =
        ItemTerms { fields with Capacity = value }

    /// A copy with another `StorageCapacity`.
    member _.WithStorageCapacity(value: Series) : ItemTerms =
        ItemTerms { fields with StorageCapacity = value }

    /// A copy with another `HoldingCost`.
    member _.WithHoldingCost(value: Series) : ItemTerms =
        ItemTerms { fields with HoldingCost = value }

    /// A copy with another `UnitCost`.
    member _.WithUnitCost(value: Series) : ItemTerms =
        ItemTerms { fields with UnitCost = value }

    /// A copy with another `BacklogCost`.
    member _.WithBacklogCost(value: Series) : ItemTerms =
        ItemTerms { fields with BacklogCost = value }

    /// A copy with another `LostSaleCost`.
    member _.WithLostSaleCost(value: Series) : ItemTerms =
        ItemTerms { fields with LostSaleCost = value }

    /// A copy with another `BelowSafetyCost`.
    member _.WithBelowSafetyCost(value: Series) : ItemTerms =
        ItemTerms { fields with BelowSafetyCost = value }

    /// A copy with another `MinOrder`.
    member _.WithMinOrder(value: Series) : ItemTerms =
        ItemTerms { fields with MinOrder = value }

    /// A copy with another `OrderMultiple`.
    member _.WithOrderMultiple(value: Series) : ItemTerms =
        ItemTerms { fields with OrderMultiple = value }

    /// A copy with another `SetupTime`.
    member _.WithSetupTime(value: Series) : ItemTerms =
        ItemTerms { fields with SetupTime = value }

    /// A copy with another `CapacityUse`.
    member _.WithCapacityUse(value: Series) : ItemTerms =
        ItemTerms { fields with CapacityUse = value }

    override _.ToString() : string = string fields.Item

/// Pipe-friendly construction.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ItemTerms =
    /// Terms for the item with this name, with nothing given.
    let create (item: string) : ItemTerms = ItemTerms.Create item

    /// A copy with another `Demand`.
    let withDemand (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithDemand value

    /// A copy with another `OpeningStock`.
    let withOpeningStock (value: float) (terms: ItemTerms) : ItemTerms = terms.WithOpeningStock value

    /// A copy with another `Inbound`.
    let withInbound (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithInbound value

    /// A copy with another `SafetyStock`.
    let withSafetyStock (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithSafetyStock value

    /// A copy with another `FirmOrders`.
    let withFirmOrders (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithFirmOrders value

    /// A copy with another `SetupCost`.
    let withSetupCost (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithSetupCost value

    /// A copy with another `Capacity`.
    let withCapacity (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithCapacity value

    /// A copy with another `StorageCapacity`.
    let withStorageCapacity (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithStorageCapacity value

    /// A copy with another `HoldingCost`.
    let withHoldingCost (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithHoldingCost value

    /// A copy with another `UnitCost`.
    let withUnitCost (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithUnitCost value

    /// A copy with another `BacklogCost`.
    let withBacklogCost (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithBacklogCost value

    /// A copy with another `LostSaleCost`.
    let withLostSaleCost (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithLostSaleCost value

    /// A copy with another `BelowSafetyCost`.
    let withBelowSafetyCost (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithBelowSafetyCost value

    /// A copy with another `MinOrder`.
    let withMinOrder (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithMinOrder value

    /// A copy with another `OrderMultiple`.
    let withOrderMultiple (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithOrderMultiple value

    /// A copy with another `SetupTime`.
    let withSetupTime (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithSetupTime value

    /// A copy with another `CapacityUse`.
    let withCapacityUse (value: Series) (terms: ItemTerms) : ItemTerms = terms.WithCapacityUse value
