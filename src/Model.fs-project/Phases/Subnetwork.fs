namespace Hybrid.Phases

open System
open Hybrid
open Hybrid.Resolved

/// A part of a plan as a network of its own, so that its model is as small as the part. Orders that cross its edge become
/// inbound, which is negative for goods that leave; what the rest uses of shared setups and limits is taken off them.
[<Sealed>]
type internal Subnetwork(plan: Plan, part: Part) =
    let whole, orders = plan.Instance.Network, plan.OrderTable
    let points = Array.sort part.Points

    let positions (kept: int[]) : Map<int, int> =
        kept |> Seq.mapi (fun k old -> old, k) |> Map.ofSeq

    let renumber (map: Map<int, int>) (old: int) : int = defaultArg (map.TryFind old) -1
    let among (map: Map<int, int>) (olds: int[]) : int[] = Array.choose map.TryFind olds

    let series (value: int -> float) : Series =
        Series.Own(Array.init whole.Periods value)

    let pointAt = positions points

    let isFree (s: int) : bool =
        let supply = whole.Supplies[s]

        pointAt.ContainsKey supply.To
        && (supply.From < 0 || pointAt.ContainsKey supply.From)

    // Every point keeps its first lane, if only as one that carries nothing.
    let supplies =
        points
        |> Array.collect (fun p -> whole.Points[p].Supplies |> Array.filter (fun s -> s = p || isFree s))

    let free = Array.filter isFree supplies

    let shared (owners: int seq) : int[] =
        owners |> Seq.filter (fun k -> k >= 0) |> Seq.distinct |> Array.ofSeq

    let setups = shared (free |> Seq.map (fun s -> whole.Supplies[s].SharedSetup))

    let limits =
        shared (
            Seq.append
                (free |> Seq.map (fun s -> whole.Supplies[s].SharedLimit))
                (points |> Seq.map (fun p -> whole.Points[p].SharedLimit))
        )

    let supplyAt, setupAt, limitAt =
        positions supplies, positions setups, positions limits

    let inWindow (t: int) : bool = part.First <= t && t < part.Stop

    let point (p: int) : StockPoint =
        let old = whole.Points[p]

        let arriving, leaving =
            Array.filter (isFree >> not) old.Supplies, Array.filter (isFree >> not) old.Outflows

        let inbound (t: int) : float =
            let arrived (s: int) : float =
                if t >= whole.Supplies[s].LeadTime then
                    orders[s][t - whole.Supplies[s].LeadTime]
                else
                    0.0

            let gain, loss =
                old.Inbound[t] + Array.sumBy arrived arriving, leaving |> Array.sumBy (fun s -> orders[s][t])

            if abs (gain - loss) <= 1e-12 * gain then
                0.0
            else
                gain - loss

        { old with
            Inbound = series inbound
            SharedLimit = renumber limitAt old.SharedLimit
            Supplies = among supplyAt old.Supplies
            Outflows = among supplyAt (Array.filter isFree old.Outflows)
        }

    /// Outside the window an order stays open or closed, and one that is in lots stays as it is.
    let supply (s: int) : Supply =
        let old = whole.Supplies[s]

        let inLots (t: int) : bool =
            orders[s][t] > 0.0 && old.OrderMultiple[t] + old.MinOrder[t] > 0.0

        if isFree s then
            { old with
                From = renumber pointAt old.From
                To = pointAt[old.To]
                SetupCost = series (fun t -> if inWindow t then old.SetupCost[t] else 0.0)
                Capacity =
                    series (fun t ->
                        if inWindow t || orders[s][t] > 0.0 then
                            old.Capacity[t]
                        else
                            0.0)
                FirmOrders =
                    series (fun t ->
                        if not (inWindow t) && inLots t then
                            orders[s][t]
                        else
                            old.FirmOrders[t])
                SharedSetup = renumber setupAt old.SharedSetup
                SharedLimit = renumber limitAt old.SharedLimit
            }
        else
            { old with
                From = -1
                To = pointAt[old.To]
                SetupCost = Series.Zero
                Capacity = Series.Zero
                FirmOrders = Series.NotGiven
                SharedSetup = -1
                SharedLimit = -1
            }

    let setup (k: int) : SharedSetup =
        let old = whole.SharedSetups[k]
        let own, others = Array.partition isFree old.Supplies

        let isPaid (t: int) : bool =
            not (inWindow t) || others |> Array.exists (fun s -> orders[s][t] > 0.0)

        { old with
            Cost = series (fun t -> if isPaid t then 0.0 else old.Cost[t])
            Supplies = among supplyAt own
        }

    let limit (k: int) : SharedLimit =
        let old = whole.SharedLimits[k]

        let rest =
            { old with
                Supplies = Array.filter (isFree >> not) old.Supplies
                Points = Array.filter (pointAt.ContainsKey >> not) old.Points
            }

        let used = Audit.Use(whole, orders, plan.StockTable, rest)

        { old with
            Cap = series (fun t -> Math.Max(0.0, old.Cap[t] - used[t]))
            Supplies = among supplyAt (Array.filter isFree old.Supplies)
            Points = among pointAt old.Points
        }

    member val Network: Network =
        { whole with
            Points = Array.map point points
            Supplies = Array.map supply supplies
            SharedSetups = Array.map setup setups
            SharedLimits = Array.map limit limits
            TopDown = among pointAt whole.TopDown
        }

    /// The plan's decisions for it.
    member _.Decisions: Decisions =
        {
            Orders =
                supplies
                |> Array.map (fun s ->
                    if isFree s then
                        orders[s]
                    else
                        Array.zeroCreate whole.Periods)
            Backlog = Array.map (Array.get plan.Decisions.Backlog) points
            Lost = Array.map (Array.get plan.Decisions.Lost) points
        }

    member _.Stock: float[][] = Array.map (Array.get plan.StockTable) points

    /// The whole plan's decisions, with these for the part.
    member _.Merged(found: Decisions) : Decisions =
        let patched (old: float[][]) (kept: int[]) (at: Map<int, int>) (rows: float[][]) : float[][] =
            let result = Array.copy old
            kept |> Array.iter (fun k -> result[k] <- rows[at[k]])
            result

        {
            Orders = patched orders free supplyAt found.Orders
            Backlog = patched plan.Decisions.Backlog points pointAt found.Backlog
            Lost = patched plan.Decisions.Lost points pointAt found.Lost
        }
