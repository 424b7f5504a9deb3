namespace Hybrid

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
    }

/// A plant, warehouse or retailer. Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type Facility private (fields: FacilityFields) =
    static let zero = Series.Constant 0.0
    static let unlimited = Series.Constant infinity

    /// A facility with no supplier, demand, cost or limit.
    static member Create(name: string) : Facility =
        Facility
            {
                Name = name
                Supplier = null
                Demand = zero
                SetupCost = zero
                HoldingCost = zero
                Capacity = unlimited
                StorageCapacity = unlimited
                UnitCost = zero
                SafetyStock = zero
                Inbound = zero
                FirmOrders = Series.Constant nan
                OpeningStock = 0.0
                LeadTime = 0
            }

    /// Unique within an instance.
    member _.Name: string = fields.Name

    /// The name of the facility that it orders from; null for the plant.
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
