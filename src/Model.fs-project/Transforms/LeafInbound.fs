/// A facility that supplies nobody can only keep its inbound until its own demand uses it up, so the two net out.
module internal Hybrid.Transforms.LeafInbound

open Hybrid

let private rewrite (periods: int) (f: Facility) : (Facility * float) option =
    let noise = Rows.noise periods f
    let demand, kept = Array.zeroCreate<float> periods, Array.zeroCreate<float> periods

    for t in 0 .. periods - 1 do
        let available = f.Inbound[t] + (if t = 0 then 0.0 else kept[t - 1])
        demand[t] <- Rows.remainder noise f.Demand[t] available
        kept[t] <- max 0.0 (available - f.Demand[t])

    Rows.setAside kept f
    |> Option.map (fun (g, cost) -> g.WithInbound(Rows.zero).WithDemand(Rows.series demand), cost)

let remove (instance: Instance) : Reduced option =
    instance
    |> Reduced.eachFacility
        (fun i f -> instance.CustomersOf(i).Count = 0 && not (f.Inbound.IsAlways 0.0))
        (rewrite instance.Periods)
