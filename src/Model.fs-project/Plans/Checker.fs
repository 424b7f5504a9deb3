namespace Hybrid

open System.Collections.Generic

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
    /// Rounding noise that a stock point with this total outflow is forgiven.
    static member internal Slack(outflow: float) : float = Shortage.slack outflow

    static member private RequireOrders(instance: Instance, orders: float[][]) : unit =
        if
            orders.Length <> instance.SupplyCount
            || orders |> Array.exists (fun row -> row.Length <> instance.Periods)
        then
            invalidArg
                (nameof orders)
                (if instance.SupplyCount = instance.Facilities.Count then
                     "There must be one order for each facility and period."
                 else
                     "There must be one order for each lane, item and period: see Instance.SupplyOf.")

    /// Checks a copy of the decisions. With `bestEffort`, dropped demand and stock out of its limits are shortfalls.
    static member internal Judge(instance: Instance, decisions: Decisions, bestEffort: bool) : Verdict =
        Checker.RequireOrders(instance, decisions.Orders)
        let zeros = Array.zeroCreate<float> instance.Periods

        let filled (name: string) (rows: float[][]) : float[][] =
            if
                rows.Length <> instance.Network.Points.Length
                || rows |> Array.exists (fun row -> row.Length <> 0 && row.Length <> zeros.Length)
            then
                invalidArg name "There must be a row for each facility and item, empty or with a number a period."

            rows |> Array.map (fun row -> if row.Length = 0 then zeros else Array.copy row)

        let own =
            {
                Orders = Array.map Array.copy decisions.Orders
                Backlog = filled "backlog" decisions.Backlog
                Lost = filled "lost" decisions.Lost
            }

        match Audit(instance, own, bestEffort).Run() with
        | Ok plan -> Verdict(plan, [||])
        | Error broken -> Verdict(null, System.Array.AsReadOnly broken)

    /// Checks orders given by facility and then by period; with items or other suppliers, `Instance.SupplyOf` numbers
    /// the rows. They are copied. Backlog and lost sales are worked out: the oldest demand is served first, what may be
    /// owed and can be made up later is owed, and the rest is lost.
    static member Check(instance: Instance, orders: float[][]) : Verdict =
        Checker.RequireOrders(instance, orders)
        Checker.Judge(instance, Shortage.complete instance.Network orders, false)

    /// Checks orders with their backlog and lost sales, which have a row for each facility and item, numbered as the
    /// orders on first lanes. An empty row stands for zeros.
    static member CheckWithShortage
        (instance: Instance, orders: float[][], backlog: float[][], lost: float[][])
        : Verdict =
        Checker.Judge(
            instance,
            {
                Orders = orders
                Backlog = backlog
                Lost = lost
            },
            false
        )

    /// Takes each stock point's backlog and lost sales if they fit the orders, and works them out again if not.
    /// Also gives the points for which that changed anything.
    static member internal Reconcile(instance: Instance, stored: Decisions) : struct (Verdict * int[]) =
        let network, first = instance.Network, Checker.Judge(instance, stored, false)
        let backlog, lost = Array.copy stored.Backlog, Array.copy stored.Lost

        let same (one: float[]) (other: float[]) : bool =
            let at (row: float[]) (t: int) : float = if row.Length = 0 then 0.0 else row[t]
            Seq.forall (fun t -> at one t = at other t) (seq { 0 .. network.Periods - 1 })

        let pointsOf (broken: Violation) : int list =
            match broken.Rule with
            | Rule.Shortage
            | Rule.Backlog
            | Rule.LostSale
            | Rule.StorageCapacity when broken.Item >= 0 -> [ network.PointOf(broken.Facility, broken.Item) ]
            | Rule.StorageCapacity -> List.init network.Items (fun item -> network.PointOf(broken.Facility, item))
            | _ -> []

        let changed =
            [|
                for p in first.Violations |> Seq.collect pointsOf |> Seq.distinct do
                    let owed, gone = Shortage.workOut network stored.Orders network.Points[p]

                    if not (same owed backlog[p] && same gone lost[p]) then
                        backlog[p] <- owed
                        lost[p] <- gone
                        p
            |]

        if changed.Length = 0 then
            struct (first, changed)
        else
            struct (Checker.Judge(
                        instance,
                        { stored with
                            Backlog = backlog
                            Lost = lost
                        },
                        false
                    ),
                    changed)
