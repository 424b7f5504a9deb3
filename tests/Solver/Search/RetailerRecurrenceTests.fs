module Hybrid.Tests.RetailerRecurrenceTests

open System
open Expecto
open Hybrid.Layout
open Hybrid.Search

/// Wagner and Whitin's recurrence for one retailer, with nothing pruned.
let private plain (retailer: Site) (surcharge: float32[]) =
    let periods = surcharge.Length
    let costToGo = Array.zeroCreate<float>(periods + 1)

    let order t last =
        let holding s =
            (retailer.Rate s + float surcharge[s])
            * (retailer.Demand[last] - retailer.Demand[s + 1])

        let setup =
            if retailer.Demand[last] > retailer.Demand[t] then
                retailer.Setup[t]
            else
                0.0

        setup + List.sumBy holding [ t .. last - 1 ] + costToGo[last]

    for t in periods - 1 .. -1 .. 0 do
        costToGo[t] <-
            [ t + 1 .. retailer.Reach(t, retailer.Capacity t) ]
            |> List.map (order t)
            |> List.min

    costToGo[0]

[<Tests>]
let tests =
    property
        "RetailerRecurrence: each lane agrees with the plain recurrence"
        100
        (Networks.seeded (Generators.paperLikeUpTo 1 20 12))
        (fun (instance, seed) ->
            let random, periods = Random seed, instance.Periods
            let warehouse = (Network instance).Warehouses[0]
            let blocks, recurrence = RetailerBlocks warehouse, RetailerRecurrence periods

            for t in 0 .. periods - 1 do
                recurrence.Surcharge[t] <- 2.0f * random.NextSingle() - 0.7f

            for r, retailer in Array.indexed warehouse.Customers do
                recurrence.Solve(blocks[r / RetailerBlocks.Lanes], 0, periods, periods)
                let cost = float (recurrence.CostToGo[0][r % RetailerBlocks.Lanes])

                Expect.floatClose
                    { absolute = 1e-3; relative = 1e-5 }
                    cost
                    (plain retailer recurrence.Surcharge)
                    "the cost")
