namespace Hybrid

open Hybrid.Resolved

/// A basic instance whose plans are plans of a wider one, at the same cost. It has no name for the one item, no shortage,
/// no further lanes and, if the tree is deeper than three levels, no levels that cost nothing.
[<Sealed>]
type internal Restriction private (whole: Instance, instance: Instance, kept: int[], exact: bool) =
    static let isBare (point: StockPoint) (supply: Supply) : bool =
        point.OpeningStock = 0.0
        && point.Inbound.IsAlways 0.0
        && point.SafetyStock.IsAlways 0.0
        && supply.FirmOrders.IsAlways nan

    static let isFree (supply: Supply) : bool =
        supply.SetupCost.IsAlways 0.0
        && supply.UnitCost.IsAlways 0.0
        && supply.Capacity.IsAlways infinity
        && supply.LeadTime = 0

    static let hasOptions (point: StockPoint) : bool =
        point.Supplies.Length > 1
        || [ point.BacklogCost; point.LostSaleCost; point.BelowSafetyCost ]
           |> List.exists (fun cost -> not (cost.IsAlways infinity))

    static let isLeftOut (whole: Instance) (i: int) : bool =
        let point, supply = whole.Network.Points[i], whole.Network.Supplies[i]
        let customers, idle = whole.CustomersOf(i).Count, point.Demand.IsAlways 0.0

        isBare point supply
        && (if supply.From < 0 && customers = 0 then
                idle && whole.Plants.Count > 1
            else
                whole.Levels > 3
                && isFree supply
                && (supply.From >= 0 || (idle && customers = 1)))

    static let restrict (whole: Instance) : Restriction | null =
        let network, left =
            whole.Network, Array.init whole.Facilities.Count (isLeftOut whole)

        let rec above (i: int) : int =
            if i >= 0 && left[i] then above (whole.SupplierOf i) else i

        let kept, gone =
            [| 0 .. left.Length - 1 |] |> Array.partition (fun i -> not left[i])

        let demands = network.Points |> Array.map _.Demand

        for i in gone do
            if above i >= 0 then
                demands[above i] <- demands[above i].Zip(demands[i], (+))

        let plain (i: int) : Facility =
            let point, supply, supplier =
                network.Points[i], network.Supplies[i], above (whole.SupplierOf i)

            Facility
                .Create(whole.Facilities[i].Name)
                .WithSupplier(
                    if supplier < 0 then
                        null
                    else
                        whole.Facilities[supplier].Name
                )
                .WithDemand(demands[i])
                .WithInbound(point.Inbound)
                .WithOpeningStock(point.OpeningStock)
                .WithSafetyStock(point.SafetyStock)
                .WithStorageCapacity(point.StorageCapacity)
                .WithHoldingCost(point.HoldingCost)
                .WithSetupCost(supply.SetupCost)
                .WithUnitCost(supply.UnitCost)
                .WithCapacity(supply.Capacity)
                .WithFirmOrders(supply.FirmOrders)
                .WithLeadTime(supply.LeadTime)

        // Stock at a free level could as well have stayed above it, or not have been made yet.
        let addsNothing (i: int) : bool =
            let point = network.Points[i]

            above i < 0
            || point.StorageCapacity.IsAlways 0.0
            || (network.Points[above i].StorageCapacity.IsAlways infinity
                && point.HoldingCost.Zip(network.Points[above i].HoldingCost, (-)).Given
                   |> Array.forall (fun more -> more >= 0.0))

        let roots = kept |> Array.filter (fun i -> above (whole.SupplierOf i) < 0)

        if
            roots.Length = 1
            && gone
               |> Array.forall (fun i -> above i >= 0 || network.Points[i].Demand.IsAlways 0.0)
        then
            let exact =
                Array.forall addsNothing gone && not (Array.exists hasOptions network.Points)

            Restriction(whole, Instance(Array.ofSeq whole.PeriodLabels, Array.map plain kept), kept, exact)
        else
            null

    /// Null if there is none: with several items or plants, lots, firm orders on further lanes, or best effort.
    static member Of(whole: Instance) : Restriction | null =
        let network = whole.Network

        let isPlain (s: int) (supply: Supply) : bool =
            if s < network.Points.Length then
                supply.MinOrder.IsAlways 0.0 && supply.OrderMultiple.IsAlways 0.0
            else
                not (supply.FirmOrders.Given |> Array.exists (fun order -> order > 0.0))

        if whole.IsBasic && whole.Levels <= 3 then
            Restriction(whole, whole, [| 0 .. whole.Facilities.Count - 1 |], true)
        elif
            network.Items = 1
            && network.OverflowCost = infinity
            && network.Supplies |> Seq.mapi isPlain |> Seq.forall id
        then
            restrict whole
        else
            null

    member _.Instance: Instance = instance

    /// Whether the two have the same optimum, so that a bound on this one holds for the other.
    member _.IsExact: bool = exact

    /// A facility's position in the wider instance.
    member _.Original(facility: int) : int = kept[facility]

    /// The wider instance's orders for these. A level that was left out passes on just what is taken from it.
    member _.Expand(orders: float[][]) : float[][] =
        if obj.ReferenceEquals(whole, instance) then
            orders
        else
            let network = whole.Network

            let wide =
                network.Supplies |> Array.map (fun _ -> Array.zeroCreate<float> network.Periods)

            kept |> Array.iteri (fun i original -> wide[original] <- orders[i])

            for i in Array.rev network.TopDown do
                if System.Array.BinarySearch(kept, i) < 0 then
                    wide[i] <- Shortage.outflow network wide network.Points[i]

            wide
