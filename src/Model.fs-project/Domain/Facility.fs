namespace Hybrid

open System
open System.Collections.Generic

[<NoEquality; NoComparison>]
type private FacilityFields =
    {
        Name: string
        Supplier: string | null
        Demand: Series
        SetupCost: Series
        HoldingCost: Series
        Capacity: Series
        StorageCapacity: Series
        UnitCost: Series
        SafetyStock: Series
        Inbound: Series
        FirmOrders: Series
        OpeningStock: float
        LeadTime: int
        BacklogCost: Series
        LostSaleCost: Series
        BelowSafetyCost: Series
        MinOrder: Series
        OrderMultiple: Series
        SetupTime: Series
        CapacityUse: Series
        OtherSuppliers: IReadOnlyList<Lane>
        Items: IReadOnlyList<ItemTerms>
    }

/// A plant, warehouse or retailer, with its first lane. Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type Facility private (fields: FacilityFields) =
    /// A facility with no supplier, demand, cost or limit.
    static member Create(name: string) : Facility =
        Facility
            {
                Name = name
                Supplier = null
                Demand = Series.Zero
                SetupCost = Series.Zero
                HoldingCost = Series.Zero
                Capacity = Series.Unlimited
                StorageCapacity = Series.Unlimited
                UnitCost = Series.Zero
                SafetyStock = Series.Zero
                Inbound = Series.Zero
                FirmOrders = Series.NotGiven
                OpeningStock = 0.0
                LeadTime = 0
                BacklogCost = Series.NotGiven
                LostSaleCost = Series.NotGiven
                BelowSafetyCost = Series.NotGiven
                MinOrder = Series.Zero
                OrderMultiple = Series.Zero
                SetupTime = Series.Zero
                CapacityUse = Series.NotGiven
                OtherSuppliers = [||]
                Items = [||]
            }

    /// Unique within an instance.
    member _.Name: string = fields.Name

    /// The name of the facility that it orders from; null for a plant.
    member _.Supplier: string | null = fields.Supplier

    /// What must be met in each period.
    member _.Demand: Series = fields.Demand

    /// Paid in each period with an order.
    member _.SetupCost: Series = fields.SetupCost

    /// Paid per unit in stock at the end of a period.
    member _.HoldingCost: Series = fields.HoldingCost

    /// The most it may produce or order; infinity is no limit.
    member _.Capacity: Series = fields.Capacity

    /// The most it may hold; infinity is no limit.
    member _.StorageCapacity: Series = fields.StorageCapacity

    /// Paid per unit produced or ordered.
    member _.UnitCost: Series = fields.UnitCost

    /// The least it must hold.
    member _.SafetyStock: Series = fields.SafetyStock

    /// Arrivals already under way, free of charge.
    member _.Inbound: Series = fields.Inbound

    /// Orders that must be exactly this; NaN leaves a period free.
    member _.FirmOrders: Series = fields.FirmOrders

    /// Stock before the first period.
    member _.OpeningStock: float = fields.OpeningStock

    /// Whole periods from order to arrival.
    member _.LeadTime: int = fields.LeadTime

    /// Paid per unit of own demand still owed at the end of a period. NaN allows none.
    member _.BacklogCost: Series = fields.BacklogCost

    /// Paid per unit of own demand that is never served. NaN allows none.
    member _.LostSaleCost: Series = fields.LostSaleCost

    /// Paid per unit by which stock ends a period below the safety stock. NaN allows none.
    member _.BelowSafetyCost: Series = fields.BelowSafetyCost

    /// An order is 0 or at least this.
    member _.MinOrder: Series = fields.MinOrder

    /// An order is a whole multiple of this; 0 is none.
    member _.OrderMultiple: Series = fields.OrderMultiple

    /// Capacity that an order takes, whatever its quantity.
    member _.SetupTime: Series = fields.SetupTime

    /// Capacity that a unit takes. NaN is the item's size.
    member _.CapacityUse: Series = fields.CapacityUse

    /// Its further lanes, which inherit nothing from it.
    member _.OtherSuppliers: IReadOnlyList<Lane> = fields.OtherSuppliers

    /// Items' own fields here and on its first lane.
    member _.Items: IReadOnlyList<ItemTerms> = fields.Items

    /// The lane that its own fields describe.
    member internal _.FirstLane: Lane =
        Lane
            .Create(fields.Supplier)
            .WithSetupCost(fields.SetupCost)
            .WithCapacity(fields.Capacity)
            .WithLeadTime(fields.LeadTime)
            .WithFirmOrders(fields.FirmOrders)
            .WithUnitCost(fields.UnitCost)
            .WithMinOrder(fields.MinOrder)
            .WithOrderMultiple(fields.OrderMultiple)
            .WithSetupTime(fields.SetupTime)
            .WithCapacityUse(fields.CapacityUse)
            .WithItems(fields.Items)

    /// A copy with another `Name`.
    member _.WithName(value: string) : Facility = Facility { fields with Name = value }

    /// A copy with another `Supplier`.
    member _.WithSupplier(value: string | null) : Facility =
        Facility { fields with Supplier = value }

    /// A copy with another `Demand`.
    member _.WithDemand(value: Series) : Facility = Facility { fields with Demand = value }

    /// A copy with another `SetupCost`.
    member _.WithSetupCost(value: Series) : Facility =
        Facility { fields with SetupCost = value }

    /// A copy with another `HoldingCost`.
    member _.WithHoldingCost(value: Series) : Facility =
        Facility { fields with HoldingCost = value }

    /// A copy with another `Capacity`.
    member _.WithCapacity(value: Series) : Facility =
        Facility { fields with Capacity = value }

    /// A copy with another `StorageCapacity`.
    member _.WithStorageCapacity(value: Series) : Facility =
        Facility { fields with StorageCapacity = value }

    /// A copy with another `UnitCost`.
    member _.WithUnitCost(value: Series) : Facility =
        Facility { fields with UnitCost = value }

    /// A copy with another `SafetyStock`.
    member _.WithSafetyStock(value: Series) : Facility =
        Facility { fields with SafetyStock = value }

    /// A copy with another `Inbound`.
    member _.WithInbound(value: Series) : Facility =
        Facility { fields with Inbound = value }

    /// A copy with another `FirmOrders`.
    member _.WithFirmOrders(value: Series) : Facility =
        Facility { fields with FirmOrders = value }

    /// A copy with another `OpeningStock`.
    member _.WithOpeningStock(value: float) : Facility =
        Facility { fields with OpeningStock = value }

    /// A copy with another `LeadTime`.
    member _.WithLeadTime(value: int) : Facility =
        Facility { fields with LeadTime = value }

    /// A copy with another `BacklogCost`.
    member _.WithBacklogCost(value: Series) : Facility =
        Facility { fields with BacklogCost = value }

    /// A copy with another `LostSaleCost`.
    member _.WithLostSaleCost(value: Series) : Facility =
        Facility { fields with LostSaleCost = value }

    /// A copy with another `BelowSafetyCost`.
    member _.WithBelowSafetyCost(value: Series) : Facility =
        Facility { fields with BelowSafetyCost = value }

    /// A copy with another `MinOrder`.
    member _.WithMinOrder(value: Series) : Facility =
        Facility { fields with MinOrder = value }

    /// A copy with another `OrderMultiple`.
    member _.WithOrderMultiple(value: Series) : Facility =
        Facility { fields with OrderMultiple = value }

    /// A copy with another `SetupTime`.
    member _.WithSetupTime(value: Series) : Facility =
        Facility { fields with SetupTime = value }

    /// A copy with another `CapacityUse`.
    member _.WithCapacityUse(value: Series) : Facility =
        Facility { fields with CapacityUse = value }

    /// A copy with other `OtherSuppliers`.
    member _.WithOtherSuppliers(value: IEnumerable<Lane>) : Facility =
        Facility
            { fields with
                OtherSuppliers = Array.AsReadOnly(Array.ofSeq value)
            }

    /// A copy with other `Items`.
    member _.WithItems(value: IEnumerable<ItemTerms>) : Facility =
        Facility
            { fields with
                Items = Array.AsReadOnly(Array.ofSeq value)
            }

    override _.ToString() : string = fields.Name

/// Pipe-friendly construction of facilities.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Facility =
    /// A facility with no supplier, demand, cost or limit.
    let create (name: string) : Facility = Facility.Create name

    /// A copy with another `Supplier`.
    let withSupplier (value: string) (facility: Facility) : Facility = facility.WithSupplier value

    /// A copy with another `Demand`.
    let withDemand (value: Series) (facility: Facility) : Facility = facility.WithDemand value

    /// A copy with another `SetupCost`.
    let withSetupCost (value: Series) (facility: Facility) : Facility = facility.WithSetupCost value

    /// A copy with another `HoldingCost`.
    let withHoldingCost (value: Series) (facility: Facility) : Facility = facility.WithHoldingCost value

    /// A copy with another `Capacity`.
    let withCapacity (value: Series) (facility: Facility) : Facility = facility.WithCapacity value

    /// A copy with another `StorageCapacity`.
    let withStorageCapacity (value: Series) (facility: Facility) : Facility = facility.WithStorageCapacity value

    /// A copy with another `UnitCost`.
    let withUnitCost (value: Series) (facility: Facility) : Facility = facility.WithUnitCost value

    /// A copy with another `SafetyStock`.
    let withSafetyStock (value: Series) (facility: Facility) : Facility = facility.WithSafetyStock value

    /// A copy with another `Inbound`.
    let withInbound (value: Series) (facility: Facility) : Facility = facility.WithInbound value

    /// A copy with another `FirmOrders`.
    let withFirmOrders (value: Series) (facility: Facility) : Facility = facility.WithFirmOrders value

    /// A copy with another `OpeningStock`.
    let withOpeningStock (value: float) (facility: Facility) : Facility = facility.WithOpeningStock value

    /// A copy with another `LeadTime`.
    let withLeadTime (value: int) (facility: Facility) : Facility = facility.WithLeadTime value

    /// A copy with another `BacklogCost`.
    let withBacklogCost (value: Series) (facility: Facility) : Facility = facility.WithBacklogCost value

    /// A copy with another `LostSaleCost`.
    let withLostSaleCost (value: Series) (facility: Facility) : Facility = facility.WithLostSaleCost value

    /// A copy with another `BelowSafetyCost`.
    let withBelowSafetyCost (value: Series) (facility: Facility) : Facility = facility.WithBelowSafetyCost value

    /// A copy with another `MinOrder`.
    let withMinOrder (value: Series) (facility: Facility) : Facility = facility.WithMinOrder value

    /// A copy with another `OrderMultiple`.
    let withOrderMultiple (value: Series) (facility: Facility) : Facility = facility.WithOrderMultiple value

    /// A copy with another `SetupTime`.
    let withSetupTime (value: Series) (facility: Facility) : Facility = facility.WithSetupTime value

    /// A copy with another `CapacityUse`.
    let withCapacityUse (value: Series) (facility: Facility) : Facility = facility.WithCapacityUse value

    /// A copy with other `OtherSuppliers`.
    let withOtherSuppliers (value: Lane seq) (facility: Facility) : Facility = facility.WithOtherSuppliers value

    /// A copy with other `Items`.
    let withItems (value: ItemTerms seq) (facility: Facility) : Facility = facility.WithItems value
