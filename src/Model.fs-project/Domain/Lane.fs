namespace Hybrid

open System
open System.Collections.Generic

[<NoEquality; NoComparison>]
type private LaneFields =
    {
        Supplier: string | null
        SetupCost: Series
        Capacity: Series
        LeadTime: int
        FirmOrders: Series
        UnitCost: Series
        MinOrder: Series
        OrderMultiple: Series
        SetupTime: Series
        CapacityUse: Series
        Items: IReadOnlyList<ItemTerms>
    }

/// A way for a facility to get goods. Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type Lane private (fields: LaneFields) =
    /// A lane from this supplier, with no cost, limit or lead time.
    static member Create(supplier: string | null) : Lane =
        Lane
            {
                Supplier = supplier
                SetupCost = Series.Zero
                Capacity = Series.Unlimited
                LeadTime = 0
                FirmOrders = Series.NotGiven
                UnitCost = Series.Zero
                MinOrder = Series.Zero
                OrderMultiple = Series.Zero
                SetupTime = Series.Zero
                CapacityUse = Series.NotGiven
                Items = [||]
            }

    /// The name of the facility that it comes from; null only on a plant's first lane, which produces.
    member _.Supplier: string | null = fields.Supplier

    /// Paid once in each period in which anything is ordered.
    member _.SetupCost: Series = fields.SetupCost

    /// The most that setup times and orders may take together; infinity is no limit.
    member _.Capacity: Series = fields.Capacity

    /// Whole periods from order to arrival.
    member _.LeadTime: int = fields.LeadTime

    /// Orders that must be exactly this; NaN leaves a period free.
    member _.FirmOrders: Series = fields.FirmOrders

    /// Paid per unit produced or ordered.
    member _.UnitCost: Series = fields.UnitCost

    /// An order is 0 or at least this.
    member _.MinOrder: Series = fields.MinOrder

    /// An order is a whole multiple of this; 0 is none.
    member _.OrderMultiple: Series = fields.OrderMultiple

    /// Capacity that an order takes, whatever its quantity.
    member _.SetupTime: Series = fields.SetupTime

    /// Capacity that a unit takes. NaN is the item's size.
    member _.CapacityUse: Series = fields.CapacityUse

    /// Items' own fields here.
    member _.Items: IReadOnlyList<ItemTerms> = fields.Items

    /// A copy with another `Supplier`.
    member _.WithSupplier(value: string | null) : Lane = Lane { fields with Supplier = value }

    /// A copy with another `SetupCost`.
    member _.WithSetupCost(value: Series) : Lane = Lane { fields with SetupCost = value }

    /// A copy with another `Capacity`.
    member _.WithCapacity(value: Series) : Lane = Lane { fields with Capacity = value }

    /// A copy with another `LeadTime`.
    member _.WithLeadTime(value: int) : Lane = Lane { fields with LeadTime = value }

    /// A copy with another `FirmOrders`.
    member _.WithFirmOrders(value: Series) : Lane = Lane { fields with FirmOrders = value }

    /// A copy with another `UnitCost`.
    member _.WithUnitCost(value: Series) : Lane = Lane { fields with UnitCost = value }

    /// A copy with another `MinOrder`.
    member _.WithMinOrder(value: Series) : Lane = Lane { fields with MinOrder = value }

    /// A copy with another `OrderMultiple`.
    member _.WithOrderMultiple(value: Series) : Lane =
        Lane { fields with OrderMultiple = value }

    /// A copy with another `SetupTime`.
    member _.WithSetupTime(value: Series) : Lane = Lane { fields with SetupTime = value }

    /// A copy with another `CapacityUse`.
    member _.WithCapacityUse(value: Series) : Lane =
        Lane { fields with CapacityUse = value }

    /// A copy with other `Items`.
    member _.WithItems(value: IEnumerable<ItemTerms>) : Lane =
        Lane
            { fields with
                Items = Array.AsReadOnly(Array.ofSeq value)
            }

    override _.ToString() : string = string fields.Supplier

/// Pipe-friendly construction.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Lane =
    /// A lane from this supplier, with no cost, limit or lead time.
    let create (supplier: string) : Lane = Lane.Create supplier

    /// A copy with another `SetupCost`.
    let withSetupCost (value: Series) (lane: Lane) : Lane = lane.WithSetupCost value

    /// A copy with another `Capacity`.
    let withCapacity (value: Series) (lane: Lane) : Lane = lane.WithCapacity value

    /// A copy with another `LeadTime`.
    let withLeadTime (value: int) (lane: Lane) : Lane = lane.WithLeadTime value

    /// A copy with another `FirmOrders`.
    let withFirmOrders (value: Series) (lane: Lane) : Lane = lane.WithFirmOrders value

    /// A copy with another `UnitCost`.
    let withUnitCost (value: Series) (lane: Lane) : Lane = lane.WithUnitCost value

    /// A copy with another `MinOrder`.
    let withMinOrder (value: Series) (lane: Lane) : Lane = lane.WithMinOrder value

    /// A copy with another `OrderMultiple`.
    let withOrderMultiple (value: Series) (lane: Lane) : Lane = lane.WithOrderMultiple value

    /// A copy with another `SetupTime`.
    let withSetupTime (value: Series) (lane: Lane) : Lane = lane.WithSetupTime value

    /// A copy with another `CapacityUse`.
    let withCapacityUse (value: Series) (lane: Lane) : Lane = lane.WithCapacityUse value

    /// A copy with other `Items`.
    let withItems (value: ItemTerms seq) (lane: Lane) : Lane = lane.WithItems value
