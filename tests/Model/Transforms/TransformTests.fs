module Hybrid.Tests.TransformTests

open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Transforms

let private close = { absolute = 1e-6; relative = 1e-9 }

/// The reduced optimum plus the offset is the optimum, and the restored plan attains it.
let private keepsOptimum (instance: Instance) (reduced: Reduced option) =
    let best =
        reduced
        |> Option.bind (fun r -> BruteForce.plan r.Instance |> Option.map (fun plan -> r, plan))

    match BruteForce.optimum instance, best with
    | Some optimum, Some(r, plan) ->
        Expect.floatClose close (plan.Cost + r.Offset) optimum "the reduced optimum"
        let verdict = Checker.Check(instance, r.Restore plan.OrderTable)
        Expect.isEmpty verdict.Violations "the restored orders"
        Expect.floatClose close verdict.Plan.Cost optimum "the restored cost"

        for i, f in Seq.indexed instance.Facilities do
            for t in 0 .. instance.Periods - 1 - f.LeadTime do
                if System.Double.IsNaN f.FirmOrders[t] then
                    Expect.equal (plan.Orders(i)[t + r.Shift i]) (verdict.Plan.Orders(i)[t]) "the shifted order"
    | optimum, _ -> Expect.equal best.IsSome optimum.IsSome "whether there is a plan"

/// Instances as a transform meets them, after the transforms that it relies on.
let private after (earlier: Transform list) =
    Generators.everyField
    |> Gen.map (fun instance ->
        List.fold (fun r step -> Reduced.andThen step r) (Some(Reduced.unchanged instance)) earlier)
    |> Gen.filter Option.isSome
    |> Gen.map _.Value.Instance

let private exact name earlier (transform: Transform) =
    property $"{name} keeps the optimum" 150 (after earlier) (fun instance ->
        keepsOptimum instance (transform instance))

let private netted = [ FirmOrders.remove; StandingStock.remove ]

let private threeLevels =
    Generators.everyField |> Gen.filter (fun instance -> instance.Levels <= 3)

let private expectNormalForm (instance: Instance) =
    Expect.equal instance.Levels 3 "levels"

    for i, f in Seq.indexed instance.Facilities do
        let isLeaf = instance.CustomersOf(i).Count = 0
        Expect.equal isLeaf (instance.LevelOf i = 2) "the leaves are the third level"
        Expect.equal (f.LeadTime, f.OpeningStock) (0, 0.0) "lead time and opening stock"
        Expect.isTrue (f.SafetyStock.IsAlways 0.0 && f.FirmOrders.IsAlways nan) "no safety stock or firm order"
        Expect.isTrue ((if isLeaf then f.Inbound else f.Demand).IsAlways 0.0) "demand at leaves, inbound elsewhere"

        for t in 0 .. instance.Periods - 1 do
            Expect.isLessThanOrEqual f.Demand[t] f.Capacity[t] "demand is within the capacity"

[<Tests>]
let tests =
    testList
        "Transforms"
        [
            exact "removing firm orders" [] FirmOrders.remove
            exact "netting opening and safety stock" [] StandingStock.remove
            exact "netting a leaf's inbound" netted LeafInbound.remove
            exact "shifting out lead times" netted LeadTimes.remove
            exact "pulling demand ahead of capacity" (netted @ [ LeadTimes.remove ]) EarlyDemand.pull
            exact "moving demand to leaves" [] PassThrough.demandToLeaves
            exact "adding a warehouse for direct customers" [] PassThrough.directToWarehouse

            property "the whole reduction keeps the optimum" 200 threeLevels (fun instance ->
                Reduction.ToThreeLevels instance
                |> Option.ofObj
                |> Option.map (fun r ->
                    {
                        Instance = r.Instance
                        Offset = r.Offset
                        Restore = r.Restore
                        Shift = r.Shift
                    })
                |> keepsOptimum instance)

            property "the whole reduction gives the normal form" 300 threeLevels (fun instance ->
                match Reduction.ToThreeLevels instance with
                | null -> Expect.isFalse (BruteForce.feasible instance) "only an instance without a plan is refused"
                | reduction -> expectNormalForm reduction.Instance)

            test "rounding noise in opening stock forces no order" {
                let shop =
                    Facility.Create("Shop").WithDemand(Series.Of [ 0.1; 0.2 ]).WithOpeningStock 0.3

                let reduced = Reduction.ToThreeLevels(Instance.Create(2, [ shop ])).Instance
                Expect.all reduced.Facilities (fun f -> f.Demand.IsAlways 0.0) "no demand is left"
            }
        ]
