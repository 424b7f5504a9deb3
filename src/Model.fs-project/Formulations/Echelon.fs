/// The echelon stock formulation ES-LS, in which every facility faces the demand of all below it.
module internal Hybrid.Mip.Echelon

open Hybrid
open Hybrid.Mip.Notation

let private echelon (i: int) (t: int) : Linear = Linear.Of(EchelonStock(i, t))

/// The periods whose orders are under way to a facility at the end of period `t`.
let private underWay (instance: Instance) (j: int) (t: int) : int list =
    [ max 0 (t - instance.Facilities[j].LeadTime + 1) .. t ]

/// Adds to each facility's numbers those of all below it.
let private withAllBelow (instance: Instance) (own: int -> int -> float) : float[][] =
    let total =
        Array.init instance.Facilities.Count (own >> Array.init instance.Periods)

    for i in Seq.rev instance.TopDown do
        for j in instance.CustomersOf i do
            total[i] <- Array.map2 (+) total[i] total[j]

    total

/// What leaves each echelon in each period, less what enters it without an order.
let private drain (instance: Instance) : float[][] =
    withAllBelow instance (fun i t ->
        let f = instance.Facilities[i]
        f.Demand[t] - f.Inbound[t] - (if t = 0 then f.OpeningStock else 0.0))

/// Physical stock: the echelon stock, less the customers' and what is under way to them.
let stock (instance: Instance) (i: int) (t: int) : Linear =
    echelon i t
    - sum
        [
            for j in instance.CustomersOf i -> echelon j t + sum [ for u in underWay instance j t -> order j u ]
        ]

/// The echelon stocks of a plan.
let stocksOf (plan: Plan) : float[][] =
    let instance = plan.Instance

    withAllBelow instance (fun i t ->
        let sent (j: int) : float =
            underWay instance j t |> List.sumBy (fun u -> plan.OrderTable[j][u])

        plan.Stock(i)[t] + Seq.sumBy sent (instance.CustomersOf i))

let balance (instance: Instance) : Row seq =
    seq {
        let drain = drain instance

        for i, t in cells instance do
            let carried = if t = 0 then number 0.0 else echelon i (t - 1)
            Balance(i, t) @| (carried + arrival instance i t == echelon i t + drain[i][t])
    }

/// The (l,S) rows of at most `span` periods. Demand here is the growth of what must have arrived, and stock is what
/// has arrived beyond that, so that they hold with opening stock, inbound, safety stock and lead times too.
let coverage (instance: Instance) (arrived: Cumulative) (span: int) : Row seq =
    seq {
        let drained = drain instance |> Array.map (Array.scan (+) 0.0)

        for i, t in cells instance do
            let lead = instance.Facilities[i].LeadTime

            let ahead =
                if t = 0 then
                    number 0.0
                else
                    echelon i (t - 1) + (drained[i][t] - arrived.Least(i, t - 1))

            for l in t .. min instance.Periods (t + span) - 1 do
                let demandFrom (u: int) : float =
                    arrived.Least(i, l) - arrived.Least(i, u - 1)

                if demandFrom l > 0.0 then
                    let covered = sum [ for u in max t lead .. l -> demandFrom u * setup i (u - lead) ]
                    Coverage(i, t, l) @| (ahead + covered >== demandFrom t)
    }
