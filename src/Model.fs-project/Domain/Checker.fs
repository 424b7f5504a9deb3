namespace Hybrid

open System
open System.Collections.Generic
open System.Globalization

/// The rules that orders can break.
type Rule =
    /// An order is negative or not a number.
    | NegativeOrder = 0
    /// An order is above the capacity.
    | Capacity = 1
    /// An order would arrive after the last period.
    | LateArrival = 2
    /// An order differs from the firm order.
    | FirmOrder = 3
    /// Stock is below the safety stock, or below zero.
    | Shortage = 4
    /// Stock is above the storage capacity.
    | StorageCapacity = 5

/// A broken rule, with its place.
[<Sealed>]
type Violation internal (instance: Instance, facility: int, period: int, rule: Rule, value: float, limit: float) =
    /// The facility's position.
    member _.Facility: int = facility

    /// The period, from 0.
    member _.Period: int = period

    /// Which rule is broken.
    member _.Rule: Rule = rule

    /// The order or the stock that breaks it.
    member _.Value: float = value

    /// The number that it had to respect.
    member _.Limit: float = limit

    /// The place and the cause, in words.
    override _.ToString() : string =
        let text (x: float) : string =
            x.ToString("0.######", CultureInfo.InvariantCulture)

        let cause =
            match rule with
            | Rule.NegativeOrder -> $"the order {text value} is not a number from 0 up"
            | Rule.Capacity -> $"the order {text value} is above the capacity {text limit}"
            | Rule.LateArrival -> $"the order {text value} would arrive after the last period"
            | Rule.FirmOrder -> $"the order {text value} is not the firm order {text limit}"
            | Rule.Shortage when limit = 0.0 -> $"stock runs {text -value} short"
            | Rule.Shortage -> $"the stock {text value} is below the safety stock {text limit}"
            | _ -> $"the stock {text value} is above the storage capacity {text limit}"

        $"{instance.Facilities[facility].Name}, period {instance.PeriodLabels[period]}: {cause}"

/// What the checker found: a plan, or the rules that the orders break.
[<Sealed>]
type Verdict internal (plan: Plan | null, violations: IReadOnlyList<Violation>) =
    /// The costed plan; null if a rule is broken.
    member _.Plan: Plan | null = plan

    /// Every broken rule, by facility and then by period.
    member _.Violations: IReadOnlyList<Violation> = violations

/// Costs orders and holds them to the rules. Every plan comes from here.
[<AbstractClass; Sealed>]
type Checker =
    /// Rounding noise that a facility with this total outflow is forgiven.
    static member internal Slack(outflow: float) : float = 1e-6 + 1e-9 * outflow

    static member internal Outflow(instance: Instance, orders: float[][], i: int) : float[] =
        let outflow = instance.Facilities[i].Demand.ToArray instance.Periods

        for j in instance.CustomersOf i do
            for t in 0 .. outflow.Length - 1 do
                outflow[t] <- outflow[t] + orders[j][t]

        outflow

    static member private Walk
        (instance: Instance, orders: float[][], i: int, broken: List<Violation>)
        : float[] * Costs =
        let f, order = instance.Facilities[i], orders[i]
        let outflow = Checker.Outflow(instance, orders, i)
        let slack = Checker.Slack(Array.sum outflow)
        let stock = Array.zeroCreate<float> instance.Periods
        let mutable level = f.OpeningStock
        let mutable costs = Costs()

        let report (t: int) (rule: Rule) (value: float) (limit: float) : unit =
            broken.Add(Violation(instance, i, t, rule, value, limit))

        for t in 0 .. stock.Length - 1 do
            if not (order[t] >= 0.0 && Double.IsFinite order[t]) then
                report t Rule.NegativeOrder order[t] 0.0
            elif f.LeadTime >= stock.Length - t && order[t] > slack then
                report t Rule.LateArrival order[t] 0.0
            elif order[t] > f.Capacity[t] + slack then
                report t Rule.Capacity order[t] f.Capacity[t]

            if abs (order[t] - f.FirmOrders[t]) > slack then
                report t Rule.FirmOrder order[t] f.FirmOrders[t]

            let arrival = if t >= f.LeadTime then order[t - f.LeadTime] else 0.0
            level <- level + (f.Inbound[t] + arrival - outflow[t])

            if level < f.SafetyStock[t] - slack then
                report t Rule.Shortage level f.SafetyStock[t]
            elif level > f.StorageCapacity[t] + slack then
                report t Rule.StorageCapacity level f.StorageCapacity[t]

            stock[t] <- if level < 1e-3 * slack then 0.0 else level
            let setup = if order[t] > 0.0 then f.SetupCost[t] else 0.0
            costs <- costs.Plus(Costs(setup, f.HoldingCost[t] * stock[t], f.UnitCost[t] * order[t]))

        stock, costs

    /// Checks orders given by facility and then by period. They are copied.
    static member Check(instance: Instance, orders: float[][]) : Verdict =
        if
            orders.Length <> instance.Facilities.Count
            || orders |> Array.exists (fun row -> row.Length <> instance.Periods)
        then
            invalidArg (nameof orders) "There must be one order for each facility and period."

        let orders = Array.map Array.copy orders
        let broken = List<Violation>()

        let stock, costs =
            Array.init orders.Length (fun i -> Checker.Walk(instance, orders, i, broken))
            |> Array.unzip

        if broken.Count = 0 then
            Verdict(Plan(instance, orders, stock, costs), [||])
        else
            Verdict(null, broken.AsReadOnly())
