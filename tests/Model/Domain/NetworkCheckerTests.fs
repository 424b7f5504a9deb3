module Hybrid.Tests.NetworkCheckerTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid

let private plant = Facility.Create "Plant"
let private over (values: float list) = Series.Of values

let private table (rows: float list list) =
    rows |> List.map Array.ofList |> Array.ofList

let private alone (f: Facility) = Instance.Create(3, [ f ])

let private withItems (f: Facility) =
    Instance.CreateWithItems(3, [ Item.Create "Cola"; Item.Create("Tonic").WithSize 2.0 ], [ f ])

let private tonic (edit: ItemTerms -> ItemTerms) =
    withItems (plant.WithItems [ edit (ItemTerms.Create "Tonic") ])

let private decide (orders: float list) (backlog: float list) (lost: float list) =
    {
        Orders = table [ orders ]
        Backlog = table [ backlog ]
        Lost = table [ lost ]
    }

let private broken (verdict: Verdict) =
    [ for v in verdict.Violations -> v.Rule, v.Item, v.Period ]

let private twoLanes =
    let lane = Lane.Create("Other").WithLeadTime(1).WithCapacity(5.0).WithSetupCost 7.0
    Instance.Create(3, [ plant.WithOtherSuppliers [ lane ]; Facility.Create "Other" ])

let private none = [ 0.0; 0.0; 0.0 ]

/// An instance, orders that just keep a rule, orders that just break it, and where.
let private orderRules =
    [
        "a minimum", alone (plant.WithMinOrder 5.0), [ [ 5.0; 0.0; 6.0 ] ], [ [ 5.0; 0.0; 4.9 ] ], (Rule.MinOrder, 0, 2)
        "a multiple",
        alone (plant.WithOrderMultiple 0.1),
        [ [ 0.3; 0.0; 0.7 ] ],
        [ [ 0.35; 0.0; 0.7 ] ],
        (Rule.OrderMultiple, 0, 0)
        "a firm order, which is free of lots",
        alone (plant.WithMinOrder(5.0).WithOrderMultiple(5.0).WithFirmOrders(over [ 3.0; nan; nan ])),
        [ [ 3.0; 0.0; 0.0 ] ],
        [ [ 5.0; 0.0; 0.0 ] ],
        (Rule.FirmOrder, 0, 0)
        "one item's setup time",
        alone (plant.WithCapacity(10.0).WithSetupTime(4.0).WithCapacityUse 2.0),
        [ [ 3.0; 0.0; 0.0 ] ],
        [ [ 3.1; 0.0; 0.0 ] ],
        (Rule.Capacity, 0, 0)
        "a shared capacity",
        withItems (plant.WithCapacity(20.0).WithSetupTime 3.0),
        [ [ 4.0; 17.0; 0.0 ]; [ 5.0; 0.0; 0.0 ] ],
        [ [ 4.1; 17.0; 0.0 ]; [ 5.0; 0.0; 0.0 ] ],
        (Rule.Capacity, -1, 0)
        "shared storage",
        withItems (plant.WithStorageCapacity 10.0),
        [ [ 4.0; 0.0; 0.0 ]; [ 0.0; 0.0; 3.0 ] ],
        [ [ 4.0; 0.0; 0.0 ]; [ 0.0; 0.0; 3.1 ] ],
        (Rule.StorageCapacity, -1, 2)
        "an item's capacity",
        tonic (fun t -> t.WithCapacity 3.0),
        [ [ 9.0; 0.0; 0.0 ]; [ 3.0; 0.0; 0.0 ] ],
        [ none; [ 3.1; 0.0; 0.0 ] ],
        (Rule.Capacity, 1, 0)
        "an item's storage",
        tonic (fun t -> t.WithStorageCapacity 3.0),
        [ [ 9.0; 0.0; 0.0 ]; [ 3.0; 0.0; 0.0 ] ],
        [ none; [ 3.0; 0.0; 0.1 ] ],
        (Rule.StorageCapacity, 1, 2)
        "an item's demand",
        tonic (fun t -> t.WithDemand 1.0),
        [ none; [ 3.0; 0.0; 0.0 ] ],
        [ [ 9.0; 0.0; 0.0 ]; [ 2.0; 0.0; 0.0 ] ],
        (Rule.Shortage, 1, 2)
        "a further lane's lead time",
        twoLanes,
        [ none; [ 0.0; 1.0; 0.0 ]; [ 0.0; 1.0; 0.0 ] ],
        [ none; [ 0.0; 0.0; 1.0 ]; [ 0.0; 0.0; 1.0 ] ],
        (Rule.LateArrival, 0, 2)
        "a further supplier's stock",
        twoLanes,
        [ none; [ 2.0; 0.0; 0.0 ]; [ 0.0; 2.0; 0.0 ] ],
        [ none; [ 1.0; 0.0; 1.0 ]; [ 0.0; 2.0; 0.0 ] ],
        (Rule.Shortage, 0, 1)
        "the sign of an order",
        alone (plant.WithOpeningStock 1.0),
        [ none ],
        [ [ 0.0; -0.5; 0.0 ] ],
        (Rule.NegativeOrder, 0, 1)
    ]

let private needy = plant.WithDemand 4.0
let private patient = needy.WithBacklogCost 1.0
let private either = patient.WithLostSaleCost 9.0

let private shortageRules =
    [
        "backlog without a price", needy, decide [ 3.0; 5.0; 4.0 ] [ 1.0; 0.0; 0.0 ] [], (Rule.Backlog, 0, 0)
        "backlog at the end", patient, decide [ 4.0; 4.0; 3.0 ] [ 0.0; 0.0; 1.0 ] [], (Rule.Backlog, 0, 2)
        "owing more than was asked for", patient, decide [ 0.0; 8.0; 4.0 ] [ 5.0; 0.0; 0.0 ] [], (Rule.Backlog, 0, 0)
        "a lost sale without a price", patient, decide [ 3.0; 4.0; 4.0 ] [] [ 1.0; 0.0; 0.0 ], (Rule.LostSale, 0, 0)
        "losing what was owed",
        either,
        decide [ 3.0; 0.0; 4.0 ] [ 1.0; 0.0; 0.0 ] [ 0.0; 5.0; 0.0 ],
        (Rule.LostSale, 0, 1)
    ]

let private workedOut =
    [
        "what can be made up is owed, and the rest lost",
        either,
        [ 0.0; 6.0; 0.0 ],
        [ 4.0; 0.0; 0.0 ],
        [ 0.0; 2.0; 4.0 ]
        "a safety stock is kept", either.WithSafetyStock 1.0, [ 4.0; 5.0; 0.0 ], [ 1.0; 0.0; 0.0 ], [ 0.0; 0.0; 4.0 ]
        "a priced safety stock is used",
        either.WithSafetyStock(1.0).WithBelowSafetyCost 1.0,
        [ 4.0; 4.0; 4.0 ],
        none,
        none
        "stock is saved for demand that may not be lost",
        needy.WithLostSaleCost(over [ 9.0; 9.0; nan ]),
        [ 6.0; 0.0; 0.0 ],
        none,
        [ 2.0; 4.0; 0.0 ]
    ]

/// A facility over three periods, each with its own rules of shortage, and its orders.
let private tinyShortage =
    gen {
        let each (values: float list) =
            Gen.elements values |> Gen.listOfLength 3

        let! demand = each [ 0.0; 1.0; 2.0 ]
        let! safety = each [ 0.0; 0.0; 1.0 ]
        let! backlog = each [ nan; 1.0; 1.0 ]
        let! lost = each [ nan; 1.0 ]
        let! orders = each [ 0.0; 1.0; 2.0; 3.0 ]

        return
            plant
                .WithDemand(over demand)
                .WithSafetyStock(over safety)
                .WithBacklogCost(over backlog)
                .WithLostSaleCost(over lost),
            orders
    }

/// The least that any valid choice of whole backlog and lost sales loses.
let private leastLost (instance: Instance) (orders: float list) =
    let demand = instance.Facilities[0].Demand

    [
        for a in 0.0 .. demand[0] do
            for b in 0.0 .. demand[1] do
                for c in 0.0 .. demand[2] do
                    for first, second in List.allPairs [ 0.0 .. 2.0 ] [ 0.0 .. 4.0 ] do
                        if
                            Checker
                                .Judge(instance, decide orders [ first; second; 0.0 ] [ a; b; c ], false)
                                .Violations.Count
                                =
                                0
                        then
                            a + b + c
    ]
    |> List.sort
    |> List.tryHead

[<Tests>]
let tests =
    testList
        "Checker with items, lanes and shortage"
        [
            test "leaves noise that would arrive after the last period out of the plan" {
                let plan = Checker.Check(twoLanes, table [ none; none; [ 0.0; 0.0; 1e-7 ] ]).Plan
                Expect.equal plan.OrderTable (table [ none; none; none ]) "the orders"
                Expect.equal plan.Cost 0.0 "no setup"
            }

            for name, instance, keeping, breaking, place in orderRules do
                test $"holds orders to {name}" {
                    Expect.isEmpty (broken (Checker.Check(instance, table keeping))) "just kept"
                    Expect.equal (broken (Checker.Check(instance, table breaking))) [ place ] "just broken"
                }

            for name, facility, decisions, place in shortageRules do
                test $"refuses {name}" {
                    Expect.contains (broken (Checker.Judge(alone facility, decisions, false))) place "the rule"
                }

            for name, facility, orders, backlog, lost in workedOut do
                test $"works out shortage: {name}" {
                    let entry = Checker.Check(alone facility, table [ orders ]).Plan.Entry(0, 0)

                    Expect.equal
                        (List.ofSeq entry.Backlog, List.ofSeq entry.Lost)
                        (backlog, lost)
                        "backlog and lost sales"
                }

            property
                "working out finds valid shortage whenever there is any, and loses the least"
                300
                tinyShortage
                (fun (f, orders) ->
                    let found = Checker.Check(alone f, table [ orders ]).Plan |> Option.ofObj

                    Expect.equal
                        (found |> Option.map (fun plan -> Seq.sum (plan.Entry(0, 0).Lost)))
                        (leastLost (alone f) orders)
                        "units lost")

            test "orders placed on a facility are never late" {
                let instance =
                    Instance.Create(
                        3,
                        [
                            plant.WithBacklogCost(1.0).WithLostSaleCost 1.0
                            needy.WithName("Shop").WithSupplier "Plant"
                        ]
                    )

                let verdict =
                    Checker.Check(instance, table [ [ 0.0; 8.0; 4.0 ]; [ 4.0; 4.0; 4.0 ] ])

                Expect.equal (broken verdict) [ Rule.Shortage, 0, 0 ] "the plant's stock"
            }

            test "a shared setup is paid once a period, and an item's own as well" {
                let instance =
                    withItems (plant.WithSetupCost(100.0).WithItems [ ItemTerms.Create("Tonic").WithSetupCost 1.0 ])

                Expect.equal
                    (Checker.Check(instance, table [ [ 1.0; 1.0; 0.0 ]; [ 1.0; 0.0; 0.0 ] ])).Plan.Cost
                    201.0
                    "cost"
            }

            test "a further lane's cost and orders are its customer's" {
                let plan =
                    Checker.Check(twoLanes, table [ none; [ 2.0; 0.0; 0.0 ]; [ 2.0; 0.0; 0.0 ] ]).Plan

                Expect.equal (plan.CostOf(0).Setup, plan.CostOf(1).Total) (7.0, 0.0) "cost"
                Expect.sequenceEqual (plan.Entry(0, 0).OtherOrders[0]) [ 2.0; 0.0; 0.0 ] "orders"
                Expect.sequenceEqual (plan.Entry(0, 0).Stock) [ 0.0; 2.0; 2.0 ] "stock after the lead time"
            }

            test "each kind of shortage has its cost, and service counts demand once" {
                let instance = alone (either.WithSafetyStock(1.0).WithBelowSafetyCost 100.0)

                let plan =
                    Checker.Judge(instance, decide [ 0.0; 0.0; 11.0 ] [ 4.0; 6.0; 0.0 ] [ 0.0; 2.0; 0.0 ], false).Plan

                let costs = plan.CostByKind

                Expect.equal
                    (costs.Backlog, costs.LostSales, costs.BelowSafety, plan.Cost)
                    (10.0, 18.0, 200.0, 228.0)
                    "costs"

                Expect.floatClose Accuracy.high plan.ServedOnTime (1.0 / 3.0) "only the last period's demand"
            }

            test "best effort turns three rules into shortfalls, the largest first, and no other" {
                let instance =
                    alone (needy.WithSafetyStock(over [ 1.0; 0.0; 0.0 ]).WithStorageCapacity(2.0).WithCapacity 9.0)

                let plan =
                    Checker.Judge(instance, decide [ 1.0; 8.0; 0.0 ] [] [ 3.0; 0.0; 0.0 ], true).Plan

                Expect.equal
                    [ for s in plan.Shortfalls -> s.Kind, s.Period, s.Amount ]
                    [
                        ShortfallKind.DroppedDemand, 0, 3.0
                        ShortfallKind.AboveStorageCapacity, 1, 2.0
                        ShortfallKind.BelowSafetyStock, 0, 1.0
                    ]
                    "shortfalls"

                let verdict = Checker.Judge(instance, decide [ 10.0; 0.0; 0.0 ] [] [], true)
                Expect.equal (broken verdict) [ Rule.Capacity, 0, 0; Rule.Shortage, 0, 2 ] "capacity and negative stock"
            }

            test "stored shortage is kept where it fits, and worked out again where not" {
                let reconciled (lost: float list) =
                    let struct (verdict, changed) =
                        Checker.Reconcile(alone either, decide [ 4.0; 4.0; 0.0 ] [] lost)

                    List.ofSeq (verdict.Plan.Entry(0, 0).Lost), changed

                Expect.equal (reconciled [ 4.0; 0.0; 0.0 ]) ([ 4.0; 0.0; 0.0 ], [||]) "it fits"
                Expect.equal (reconciled [ 1.0; 0.0; 0.0 ]) ([ 0.0; 0.0; 4.0 ], [| 0 |]) "it does not"
            }

            test "tables of the wrong size are refused" {
                Expect.throwsT<ArgumentException>
                    (fun () -> Checker.Check(twoLanes, table [ none; none ]) |> ignore)
                    "orders"

                Expect.throwsT<ArgumentException>
                    (fun () ->
                        Checker.CheckWithShortage(alone either, table [ none ], table [ [ 1.0 ] ], table [ [] ])
                        |> ignore)
                    "backlog"
            }
        ]
