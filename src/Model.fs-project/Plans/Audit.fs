namespace Hybrid

open System
open System.Collections.Generic
open Hybrid.Resolved

/// One pass of the checker over a plan: a method for each concept of the network. With `bestEffort`, the rules that best
/// effort may give up make shortfalls, not violations.
[<Sealed>]
type internal Audit(instance: Instance, decisions: Decisions, bestEffort: bool) =
    let network, orders = instance.Network, decisions.Orders
    let periods = network.Periods
    let broken, shortfalls = List<Violation>(), List<Shortfall>()
    let costs = Array.zeroCreate<Costs> instance.Facilities.Count
    let stock = Array.zeroCreate<float[]> network.Points.Length
    let slacks = Array.zeroCreate<float> network.Points.Length

    let charge (facility: int) (cost: Costs) : unit =
        costs[facility] <- costs[facility].Plus cost

    let onLane (lane: int) (item: int) (t: int) (rule: Rule) (value: float) (limit: float) : unit =
        let ends = network.Lanes[lane]
        let other = if ends.Position > 0 then ends.Supplier else -1
        broken.Add(Violation(instance, ends.Facility, item, other, t, rule, value, limit))

    let fallShort (facility: int) (item: int) (t: int) (kind: ShortfallKind) (amount: float) : unit =
        shortfalls.Add(Shortfall(instance, facility, item, t, kind, amount))

    let overflow (facility: int) (item: int) (t: int) (held: float) (limit: float) : unit =
        if bestEffort then
            fallShort facility item t ShortfallKind.AboveStorageCapacity (held - limit)
        elif Double.IsFinite network.OverflowCost then
            charge facility (Costs(0.0, network.OverflowCost * (held - limit), 0.0, 0.0, 0.0, 0.0))
        else
            onLane facility item t Rule.StorageCapacity held limit

    // Noise that would arrive after the last period is forgiven, but is no part of the plan.
    let dropLateNoise (s: int) : unit =
        let supply, row = network.Supplies[s], orders[s]

        for t in max 0 (periods - supply.LeadTime) .. periods - 1 do
            if row[t] > 0.0 then
                let leaving = Shortage.outflow network orders network.Points[supply.To]

                if row[t] <= Shortage.slack (Array.sum leaving) then
                    row[t] <- 0.0

    let checkSupply (s: int) (slack: float) : unit =
        let supply, row = network.Supplies[s], orders[s]
        let point = network.Points[supply.To]
        let mutable setup = 0.0
        let mutable units = 0.0

        for t in 0 .. periods - 1 do
            let order, firm = row[t], supply.FirmOrders[t]

            if order <> 0.0 then
                let multiple = supply.OrderMultiple[t]

                if not (order > 0.0 && Double.IsFinite order) then
                    onLane supply.Lane point.Item t Rule.NegativeOrder order 0.0
                elif supply.LeadTime >= periods - t then
                    onLane supply.Lane point.Item t Rule.LateArrival order 0.0
                elif order > supply.Capacity[t] + slack then
                    onLane supply.Lane point.Item t Rule.Capacity order supply.Capacity[t]
                elif Double.IsNaN firm && order < supply.MinOrder[t] - slack then
                    onLane supply.Lane point.Item t Rule.MinOrder order supply.MinOrder[t]
                elif
                    Double.IsNaN firm
                    && multiple > 0.0
                    && abs (Math.IEEERemainder(order, multiple)) > slack
                then
                    onLane supply.Lane point.Item t Rule.OrderMultiple order multiple

                setup <- setup + supply.SetupCost[t]
                units <- units + supply.UnitCost[t] * order

            if abs (order - firm) > slack then
                onLane supply.Lane point.Item t Rule.FirmOrder order firm

        charge point.Facility (Costs(setup, 0.0, units, 0.0, 0.0, 0.0))

    let checkShortage
        (point: StockPoint)
        (t: int)
        (owedBefore: float)
        (owed: float)
        (lost: float)
        (slack: float)
        : unit =
        let mayLose, mayOwe =
            Double.IsFinite point.LostSaleCost[t], t < periods - 1 && Double.IsFinite point.BacklogCost[t]

        let mostLost = if mayLose || bestEffort then point.Demand[t] else 0.0
        let mostOwed = if mayOwe then owedBefore + point.Demand[t] - lost else 0.0

        if lost <> 0.0 then
            if not (lost > 0.0 && lost <= mostLost + slack && (mayLose || bestEffort)) then
                onLane point.Facility point.Item t Rule.LostSale lost mostLost
            elif mayLose then
                charge point.Facility (Costs(0.0, 0.0, 0.0, 0.0, point.LostSaleCost[t] * lost, 0.0))
            else
                fallShort point.Facility point.Item t ShortfallKind.DroppedDemand lost

        if owed <> 0.0 then
            if mayOwe && owed > 0.0 && owed <= mostOwed + slack then
                charge point.Facility (Costs(0.0, 0.0, 0.0, point.BacklogCost[t] * owed, 0.0, 0.0))
            else
                onLane point.Facility point.Item t Rule.Backlog owed mostOwed

    let checkBelowSafety (point: StockPoint) (t: int) (level: float) (slack: float) : unit =
        let safety, price = point.SafetyStock[t], point.BelowSafetyCost[t]

        if level < -slack && (bestEffort || Double.IsFinite price) then
            onLane point.Facility point.Item t Rule.Shortage level 0.0
        elif Double.IsFinite price then
            charge point.Facility (Costs(0.0, 0.0, 0.0, 0.0, 0.0, price * (safety - max 0.0 level)))
        elif level < safety - slack && bestEffort then
            fallShort point.Facility point.Item t ShortfallKind.BelowSafetyStock (safety - level)
        elif level < safety - slack then
            onLane point.Facility point.Item t Rule.Shortage level safety

    let checkPoint (p: int) : unit =
        let point, backlog, lost =
            network.Points[p], decisions.Backlog[p], decisions.Lost[p]

        let leaving, held =
            Shortage.outflow network orders point, Shortage.inflow network orders point

        let slack = Shortage.slack (Array.sum leaving)
        let mutable level = point.OpeningStock
        let mutable holding = 0.0

        for s in point.Supplies do
            checkSupply s slack

        for t in 0 .. periods - 1 do
            let owedBefore = if t = 0 then 0.0 else backlog[t - 1]

            if backlog[t] <> 0.0 || lost[t] <> 0.0 then
                checkShortage point t owedBefore backlog[t] lost[t] slack

            level <- level + (held[t] - leaving[t]) + (lost[t] + backlog[t] - owedBefore)

            if level < point.SafetyStock[t] - 1e-3 * slack then
                checkBelowSafety point t level slack

            if level > point.StorageCapacity[t] + slack then
                overflow point.Facility point.Item t level point.StorageCapacity[t]

            held[t] <- if level < 1e-3 * slack then 0.0 else level
            holding <- holding + point.HoldingCost[t] * held[t]

        charge point.Facility (Costs(0.0, holding, 0.0, 0.0, 0.0, 0.0))
        stock[p] <- held
        slacks[p] <- slack

    let chargeSharedSetup (shared: SharedSetup) : unit =
        for t in 0 .. periods - 1 do
            if shared.Supplies |> Array.exists (fun s -> orders[s][t] > 0.0) then
                charge network.Lanes[shared.Lane].Facility (Costs(shared.Cost[t], 0.0, 0.0, 0.0, 0.0, 0.0))

    let checkSharedLimit (limit: SharedLimit) : unit =
        let used = Audit.Use(network, orders, stock, limit)

        let slack =
            if limit.Lane >= 0 then
                Shortage.slack (Array.sum used)
            else
                1e-6
                + (limit.Points |> Array.sumBy (fun p -> network.Points[p].Size * slacks[p]))

        for t in 0 .. periods - 1 do
            if used[t] > limit.Cap[t] + slack then
                if limit.Lane >= 0 then
                    onLane limit.Lane -1 t Rule.Capacity used[t] limit.Cap[t]
                else
                    overflow limit.Facility -1 t used[t] limit.Cap[t]

    /// How much of a shared limit is used in each period.
    static member Use(network: Network, orders: float[][], stock: float[][], limit: SharedLimit) : float[] =
        let used = Array.zeroCreate<float> network.Periods

        for s in limit.Supplies do
            let supply, row = network.Supplies[s], orders[s]

            for t in 0 .. used.Length - 1 do
                if row[t] > 0.0 then
                    used[t] <- used[t] + supply.SetupTime[t] + supply.CapacityUse[t] * row[t]

        for p in limit.Points do
            for t in 0 .. used.Length - 1 do
                used[t] <- used[t] + network.Points[p].Size * stock[p][t]

        used

    /// The plan, or the broken rules by facility and period.
    member _.Run() : Result<Plan, Violation[]> =
        for s in 0 .. network.Supplies.Length - 1 do
            dropLateNoise s

        for p in 0 .. network.Points.Length - 1 do
            checkPoint p

        Array.iter chargeSharedSetup network.SharedSetups
        Array.iter checkSharedLimit network.SharedLimits

        if broken.Count = 0 then
            Ok(Plan(instance, decisions, stock, costs, shortfalls |> Seq.sortBy (fun s -> -s.Amount) |> Array.ofSeq))
        else
            Error(
                broken
                |> Seq.sortBy (fun v -> int64 v.Facility * int64 periods + int64 v.Period)
                |> Array.ofSeq
            )
