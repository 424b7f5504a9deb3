/// Demand that its period's inbound and capacity cannot meet must be in stock a period sooner, so it falls due then.
/// Afterwards no facility has both demand and inbound in a period, nor more demand than capacity.
module internal Hybrid.Transforms.EarlyDemand

open Hybrid

let private applies (periods: int) (f: Facility) : bool =
    let changes (t: int) : bool =
        f.Demand[t] > f.Capacity[t] || (f.Demand[t] > 0.0 && f.Inbound[t] > 0.0)

    not (f.Capacity.IsAlways infinity && f.Inbound.IsAlways 0.0)
    && Seq.exists changes (seq { 0 .. periods - 1 })

let private rewrite (periods: int) (f: Facility) : (Facility * float) option =
    let noise = Rows.noise periods f

    let demand, inbound, kept =
        Array.zeroCreate<float> periods, Array.zeroCreate<float> periods, Array.zeroCreate<float> periods

    let mutable early = 0.0

    for t in periods - 1 .. -1 .. 0 do
        kept[t] <- early
        let due = f.Demand[t] + early
        let lacking = Rows.remainder noise due f.Inbound[t]
        inbound[t] <- Rows.remainder noise f.Inbound[t] due
        demand[t] <- min lacking f.Capacity[t]
        early <- Rows.remainder noise lacking f.Capacity[t]

    if early > Checker.Slack(Rows.total periods f.Demand) then
        None
    else
        Rows.setAside kept f
        |> Option.map (fun (g, cost) -> g.WithDemand(Rows.series demand).WithInbound(Rows.series inbound), cost)

/// For an instance without lead times, firm orders, opening stock or safety stock.
let pull (instance: Instance) : Reduced option =
    instance
    |> Reduced.eachFacility (fun _ -> applies instance.Periods) (rewrite instance.Periods)
