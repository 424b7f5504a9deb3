/// Counts stock from the safety stock up. Opening stock and each fall in the safety stock are then inbound,
/// and each rise is demand.
module internal Hybrid.Transforms.StandingStock

open Hybrid

let private rewrite (periods: int) (f: Facility) : (Facility * float) option =
    let safety = f.SafetyStock.ToArray periods

    let released =
        Rows.tabulate periods (fun t -> (if t = 0 then f.OpeningStock else safety[t - 1]) - safety[t])

    f
        .WithOpeningStock(0.0)
        .WithSafetyStock(Rows.zero)
        .WithInbound(Rows.series (Rows.tabulate periods (fun t -> f.Inbound[t] + max 0.0 released[t])))
        .WithDemand(Rows.series (Rows.tabulate periods (fun t -> f.Demand[t] + max 0.0 -released[t])))
    |> Rows.setAside safety

let remove (instance: Instance) : Reduced option =
    instance
    |> Reduced.eachFacility
        (fun _ f -> f.OpeningStock > 0.0 || not (f.SafetyStock.IsAlways 0.0))
        (rewrite instance.Periods)
