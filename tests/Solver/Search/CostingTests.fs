/// The search's running totals, held to a fresh count and to the checker.
module Hybrid.Tests.CostingTests

open System
open Expecto
open Hybrid
open Hybrid.Layout
open Hybrid.Search
open Hybrid.Search.Calendars
open Hybrid.Search.Refining
open Hybrid.Search.Sketching

let private modelOf (instance: Instance) = Networks.model (ThreeLevels instance)

let private everyPeriod (model: SearchModel) =
    let calendars = CalendarSet(model.PlantRow + 1, model.Periods)

    for row in 0 .. model.PlantRow do
        for t in 0 .. model.Periods - 1 do
            calendars.Set(row, t, true)

    calendars

let private annealed (model: SearchModel) (seed: int) =
    let annealer = SketchAnnealer(model, (fun _ -> false), Networks.never)
    let mutable rng = Rng(uint64 seed)

    let cost =
        annealer.Anneal(everyPeriod model, Annealing(Window(0, model.Periods), 30.0, 0.4, 0.0), &rng)

    annealer, cost

/// A calendar pays for each of its setups, and a plan only for those with an order.
let private unusedSetups (model: SearchModel) (polished: Candidate) (plan: Plan) =
    let unused (calendars: CalendarSet) row (site: Site) =
        [ 0 .. model.Periods - 1 ]
        |> List.filter (fun t -> calendars.Has(row, t) && plan.Orders(site.Index)[t] = 0.0)
        |> List.sumBy (Array.get site.Setup)

    let upper = Array.append model.ThreeLevels.Warehouses [| model.ThreeLevels.Plant |]

    Array.sum (Array.mapi (unused polished.Calendars) upper)
    + Array.sum (Array.mapi (unused polished.Retailers) model.ThreeLevels.Retailers)

let private paperLike = Networks.seeded (Generators.paperLikeUpTo 4 20 10)

[<Tests>]
let tests =
    testList
        "Costing"
        [
            property "a sketch after many edits costs what a fresh one does" 60 paperLike (fun (instance, seed) ->
                let model = modelOf instance
                let annealer, cost = annealed model seed
                let fresh = Sketch model
                fresh.Load annealer.Best
                Expect.floatClose Accuracy.medium cost fresh.Cost "the cost"
                Expect.equal fresh.Shortage 0.0 "the shortage")

            property "a polished candidate costs what the checker says" 60 paperLike (fun (instance, seed) ->
                let model = modelOf instance
                let calendars = (fst (annealed model seed)).Best

                let appraiser, finisher =
                    Appraiser(model, Networks.never), Finisher(model, Networks.never)

                let estimate = appraiser.Appraise(calendars, infinity, null)
                let mutable rng = Rng(uint64 seed)

                let polished =
                    finisher.Polish(Candidate(calendars, estimate, appraiser.Prices()), null, &rng)

                let plan = Checker.Check(instance, finisher.Orders polished).Plan
                Expect.isNotNull plan "it is a plan"

                let cost =
                    model.ThreeLevels.BaseCost + polished.Cost - unusedSetups model polished plan

                Expect.floatClose Accuracy.medium cost plan.Cost "the cost")

            test "a cycle that fits only by stocking retailers for the next one is never cheap" {
                let site name supplier (storage: float) =
                    Facility.Create(name).WithSupplier(supplier).WithStorageCapacity(Series.Constant storage)

                let shop name storage demand =
                    (site name "depot" storage).WithHoldingCost(Series.Constant 1.0).WithDemand(Series.Constant demand)

                let depot = (site "depot" "plant" 10.0).WithSetupCost(Series.Constant 500.0)

                let facilities =
                    [ Facility.Create "plant"; depot; shop "roomy" 100.0 1.0; shop "bare" 0.0 20.0 ]

                let model = modelOf (Instance.Create(3, facilities))
                let warehouse = model.ThreeLevels.Warehouses[0]

                // 21 stay overnight: 10 fit in the depot, and the roomy shop can use only 1 before the next order.
                Expect.equal (Cycle(warehouse, 0, 2).Overflow()) 10.0 "two periods"
                Expect.equal (Cycle(warehouse, 0, 1).Overflow()) 0.0 "one period"
                Expect.isGreaterThan (model.Tables[0][0, 2]).Cost (10.0 * model.Scales.Prohibitive) "in the table"
            }

            property "annealing allocates nothing" 5 paperLike (fun (instance, seed) ->
                let model = modelOf instance
                let annealer, _ = annealed model seed
                let mutable rng = Rng(uint64 seed)
                let before = GC.GetAllocatedBytesForCurrentThread()
                annealer.Walk(Window(0, model.Periods), 20_000L, 10.0, true, true, &rng)
                Expect.equal (GC.GetAllocatedBytesForCurrentThread() - before) 0L "bytes")
        ]
