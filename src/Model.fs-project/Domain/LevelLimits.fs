namespace Hybrid

/// The three roles in the paper's networks. In a deeper tree, all between the plant and the leaves are warehouses.
type Role =
    /// A facility without a supplier, which produces.
    | Plant = 0
    /// A facility that has a supplier and supplies others.
    | Warehouse = 1
    /// A facility that has a supplier and supplies none.
    | Retailer = 2

/// The paper's limits: a factor times the mean demand a period.
[<AbstractClass; Sealed>]
type LevelLimits =
    /// A facility's role.
    static member RoleOf(instance: Instance, facility: int) : Role =
        if instance.SupplierOf facility < 0 then
            Role.Plant
        elif instance.CustomersOf(facility).Count > 0 then
            Role.Warehouse
        else
            Role.Retailer

    /// Each facility's demand over the horizon, by size, with that of all below it.
    static member internal TotalDemand(instance: Instance) : float[] =
        let total = Array.zeroCreate<float> instance.Facilities.Count

        for point in instance.Network.Points do
            total[point.Facility] <-
                total[point.Facility]
                + point.Size * Array.sum (point.Demand.ToArray instance.Periods)

        for i in Seq.rev instance.TopDown do
            if instance.SupplierOf i >= 0 then
                total[instance.SupplierOf i] <- total[instance.SupplierOf i] + total[i]

        total

    /// Sets the plants' capacity, or the storage capacity of the warehouses or of the retailers, to `factor` times
    /// the mean demand a period that each serves. Throws `ArgumentException` if a limit comes out invalid.
    static member WithFactor(instance: Instance, role: Role, factor: float) : Instance =
        let total = LevelLimits.TotalDemand instance

        instance.Facilities
        |> Seq.mapi (fun i f ->
            let limit = Series.Constant(factor * total[i] / float instance.Periods)

            if LevelLimits.RoleOf(instance, i) <> role then f
            elif role = Role.Plant then f.WithCapacity limit
            else f.WithStorageCapacity limit)
        |> instance.WithFacilities
