/// Sets each facility's clock back by its lead times from the plant, so that every order arrives in the period in which
/// it leaves. The horizon grows by the longest such sum. Outside its own periods a facility cannot order and pays for
/// no stock.
module internal Hybrid.Transforms.LeadTimes

open Hybrid

let private shift (instance: Instance) : Reduced =
    let periods, count = instance.Periods, instance.Facilities.Count
    let lead = Array.init count (fun i -> min periods instance.Facilities[i].LeadTime)
    let behind = Array.zeroCreate<int> count

    for i in Seq.tail instance.TopDown do
        behind[i] <- behind[instance.SupplierOf i] + lead[i]

    let longest = Array.max behind
    let horizon = periods + longest

    // Where a facility's first period falls on the common clock. An order is counted at its arrival.
    let first (i: int) : int = longest - behind[i]

    let within (start: int) (length: int) (values: Series) : Series =
        if values.IsConstant && values[0] = 0.0 then
            values
        else
            Rows.series (
                Rows.tabulate horizon (fun t ->
                    if t >= start && t < start + length then
                        values[t - start]
                    else
                        0.0)
            )

    // For values that cannot matter outside the facility's periods: the nearest one keeps a constant constant.
    let extended (start: int) (values: Series) : Series =
        if values.IsConstant then
            values
        else
            Rows.series (Rows.tabulate horizon (fun t -> values[max 0 (min (periods - 1) (t - start))]))

    let rewrite (i: int) (f: Facility) : Facility =
        let firstArrival = first i + lead[i]

        f
            .WithLeadTime(0)
            .WithDemand(within (first i) periods f.Demand)
            .WithInbound(within (first i) periods f.Inbound)
            .WithHoldingCost(within (first i) periods f.HoldingCost)
            .WithStorageCapacity(extended (first i) f.StorageCapacity)
            .WithCapacity(within firstArrival (periods - lead[i]) f.Capacity)
            .WithSetupCost(extended firstArrival f.SetupCost)
            .WithUnitCost(extended firstArrival f.UnitCost)
            .WithSafetyStock(Rows.zero)
            .WithFirmOrders(Series.Constant nan)

    let restore (i: int) (row: float[]) : float[] =
        Rows.tabulate periods (fun t ->
            if t < periods - lead[i] then
                row[first i + lead[i] + t]
            else
                0.0)

    {
        Instance = Instance(Instance.Numbered horizon, instance.Facilities |> Seq.mapi rewrite |> Array.ofSeq)
        Offset = 0.0
        Restore = Array.mapi restore
        Shift = fun i -> first i + lead[i]
    }

/// For an instance without firm orders, opening stock or safety stock.
let remove (instance: Instance) : Reduced option =
    Some(
        if instance.Facilities |> Seq.exists (fun f -> f.LeadTime > 0) then
            shift instance
        else
            Reduced.unchanged instance
    )
