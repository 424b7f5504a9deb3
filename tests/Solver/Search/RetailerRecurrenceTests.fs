module Hybrid.Tests.RetailerRecurrenceTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Layout
open Hybrid.Search
open Hybrid.Search.Retailers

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

let private agrees (instance: Instance, seed: int) =
    let random, periods = Random seed, instance.Periods
    let warehouse = (ThreeLevels instance).Warehouses[0]
    let blocks, recurrence = RetailerBlocks warehouse, RetailerRecurrence periods

    for t in 0 .. periods - 1 do
        recurrence.Surcharge[t] <- 2.0f * random.NextSingle() - 0.7f

    for r, retailer in Array.indexed warehouse.Customers do
        recurrence.Solve(blocks[r / RetailerBlocks.Lanes], 0, periods, periods)
        let cost = float (recurrence.CostToGo[0][r % RetailerBlocks.Lanes])
        Expect.floatClose { absolute = 1e-3; relative = 1e-5 } cost (plain retailer recurrence.Surcharge) "the cost"

/// With one retailer, no other lane keeps the loop going past a cut that came too soon.
let private lone (demands: float list) (capacities: float list) (setups: float list) =
    gen {
        let varying values =
            Gen.arrayOfLength 8 (Gen.elements values) |> Gen.map Series.Of

        let! demand = varying demands
        let! capacity = varying capacities
        let! setup = varying setups

        let retailer =
            Facility.Create("R").WithSupplier("W").WithDemand(demand).WithCapacity(capacity).WithSetupCost setup

        return Instance.Create(8, [ Facility.Create "P"; Facility.Create("W").WithSupplier "P"; retailer ])
    }

[<Tests>]
let tests =
    let agreesOn name instances =
        property name 200 (Networks.seeded instances) agrees

    testList
        "RetailerRecurrence: each lane agrees with the plain recurrence"
        [
            agreesOn "on the paper's kind" (Generators.paperLikeUpTo 1 20 12)
            agreesOn "with periods of no demand" (lone [ 0.0; 3.0; 10.0 ] [ infinity ] [ 2.0; 10.0; 40.0 ])
            agreesOn "with capacities that vary" (lone [ 1.0; 2.0 ] [ 2.0; 4.0; 20.0 ] [ 30.0; 60.0 ])
        ]
