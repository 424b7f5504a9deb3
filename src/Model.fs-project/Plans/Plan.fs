namespace Hybrid

open System
open System.Collections.Generic

/// What a plan decides: orders by supply, and backlog and lost sales by stock point, each then by period. A row of
/// backlog or lost sales may be empty, for zeros.
[<NoEquality; NoComparison>]
type internal Decisions =
    {
        Orders: float[][]
        Backlog: float[][]
        Lost: float[][]
    }

/// What a formulation's own variables are in a plan, and what its own cost terms come to.
[<NoEquality; NoComparison>]
type internal OwnPart =
    {
        Values: Map<string, float>
        Cost: float
    }

/// A plan's part for one item at one facility.
[<Sealed>]
type PlanEntry internal (instance: Instance, point: int, decisions: Decisions, stock: float[]) =
    let place = instance.Network.Points[point]

    /// The facility's position.
    member _.Facility: int = place.Facility

    /// The item's position; 0 without items.
    member _.Item: int = place.Item

    /// What is ordered on the first lane, or produced, in each period.
    member _.Orders: IReadOnlyList<float> = Array.AsReadOnly decisions.Orders[point]

    /// What is ordered from each of the facility's other suppliers, in their order.
    member _.OtherOrders: IReadOnlyList<IReadOnlyList<float>> =
        [| for s in Array.tail place.Supplies -> Array.AsReadOnly decisions.Orders[s] |]

    /// What is held at the end of each period.
    member _.Stock: IReadOnlyList<float> = Array.AsReadOnly stock

    /// The demand that is still owed at the end of each period.
    member _.Backlog: IReadOnlyList<float> = Array.AsReadOnly decisions.Backlog[point]

    /// Each period's demand that is never served.
    member _.Lost: IReadOnlyList<float> = Array.AsReadOnly decisions.Lost[point]

/// Orders that break no rule of their instance, but for any `Shortfalls`. Only the checker makes one.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Plan
    private
    (instance: Instance, decisions: Decisions, stock: float[][], costs: Costs[], shortfalls: Shortfall[], own: OwnPart)
    =
    let network = instance.Network

    let byLevel =
        let sums = Array.zeroCreate<Costs> instance.Levels

        costs
        |> Array.iteri (fun i cost -> sums[instance.LevelOf i] <- sums[instance.LevelOf i].Plus cost)

        sums

    let entry (point: int) : PlanEntry =
        PlanEntry(instance, point, decisions, stock[point])

    let only (facility: int) (whole: bool) : int =
        if network.Items = 1 && whole then
            facility
        else
            invalidOp $"{instance.Facilities[facility].Name} has several items or suppliers: use Entry or Entries."

    internal new(instance: Instance, decisions: Decisions, stock: float[][], costs: Costs[], shortfalls: Shortfall[]) =
        Plan(instance, decisions, stock, costs, shortfalls, { Values = Map.empty; Cost = 0.0 })

    /// The instance that it was checked against.
    member _.Instance: Instance = instance

    /// The total cost.
    member val Cost: float = byLevel |> Array.sumBy _.Total

    /// What the cost terms of your own formulation come to; 0 without any.
    member _.OwnCost: float = own.Cost

    /// `Cost` and `OwnCost` together, which is what a run minimises and bounds.
    member this.TotalCost: float = this.Cost + own.Cost

    /// The values of your own formulation's variables, by name.
    member _.OwnValues: IReadOnlyDictionary<string, float> = own.Values

    /// The cost by kind.
    member _.CostByKind: Costs = byLevel |> Array.reduce (fun sum level -> sum.Plus level)

    /// The cost of each level, the plants' first.
    member val CostByLevel: IReadOnlyList<Costs> = Array.AsReadOnly byLevel

    /// One facility's cost, for all its items and the lanes that lead to it.
    member _.CostOf(facility: int) : Costs = costs[facility]

    /// What a facility orders, or a plant produces, in each period.
    /// Throws `InvalidOperationException` if it has several items or suppliers.
    member _.Orders(facility: int) : IReadOnlyList<float> =
        Array.AsReadOnly decisions.Orders[only facility (instance.Facilities[facility].OtherSuppliers.Count = 0)]

    /// What a facility holds at the end of each period. Throws `InvalidOperationException` if there are several items.
    member _.Stock(facility: int) : IReadOnlyList<float> =
        Array.AsReadOnly stock[only facility true]

    /// An entry for each facility and item.
    member _.Entries: IEnumerable<PlanEntry> = Seq.init network.Points.Length entry

    /// The entry for a facility and an item, by position. Without items, `item` is 0.
    member _.Entry(facility: int, item: int) : PlanEntry =
        entry (instance.SupplyOf(facility, item, 0))

    /// Where a best-effort plan does not keep the rules, the largest first. Empty in every other plan.
    member val Shortfalls: IReadOnlyList<Shortfall> = Array.AsReadOnly shortfalls

    /// The share of demand, from 0 to 1, that is served in its own period, if the oldest demand is served first.
    member _.ServedOnTime: float =
        let mutable asked = 0.0
        let mutable missed = 0.0

        for p in 0 .. network.Points.Length - 1 do
            for t in 0 .. network.Periods - 1 do
                let demand = network.Points[p].Demand[t]
                asked <- asked + demand
                missed <- missed + Math.Min(demand, decisions.Lost[p][t] + decisions.Backlog[p][t])

        if asked > 0.0 then 1.0 - missed / asked else 1.0

    member internal _.Own: OwnPart = own

    member internal _.WithOwn(value: OwnPart) : Plan =
        Plan(instance, decisions, stock, costs, shortfalls, value)

    member internal this.Display: string = this.ToString()

    /// The cost, and the orders of the first lanes that have any.
    override this.ToString() : string =
        let used =
            [| 0 .. network.Supplies.Length - 1 |]
            |> Array.filter (fun s -> Array.max decisions.Orders[s] > 0.0)

        let line (s: int) : string =
            let lane, item = network.Lanes[network.Supplies[s].Lane], s % network.Items

            let what =
                if instance.Items.Count > 0 then
                    $", {instance.Items[item].Name}"
                else
                    ""

            let from =
                if lane.Position > 0 then
                    $" from {instance.Facilities[lane.Supplier].Name}"
                else
                    ""

            $"{instance.Facilities[lane.Facility].Name}{what}{from}: {Printing.row decisions.Orders[s]}"

        Printing.withLines $"A plan that costs {Printing.number this.TotalCost}" used.Length (Seq.map line used)

    /// Not copied, and with no empty row. Never write to them.
    member internal _.Decisions: Decisions = decisions

    /// The orders by supply and period, not copied. Never write to them.
    member internal _.OrderTable: float[][] = decisions.Orders

    /// The stock by point and period, not copied. Never write to it.
    member internal _.StockTable: float[][] = stock
