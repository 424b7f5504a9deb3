module Hybrid.Tests.ExplanationTests

open Expecto
open Hybrid

let private plant = Facility.Create "Plant"

let private shop (demand: float list) =
    Facility.Create("Shop").WithSupplier("Plant").WithDemand(Series.Of demand)

let private explains name (facilities: Facility list) (expected: string list) =
    test name {
        let result = Planner.Solve(Instance.Create([ "Jan"; "Feb"; "Mar" ], facilities))
        Expect.equal result.Status SolveStatus.Infeasible "status"
        Expect.equal (String.concat " " result.Explanation) (String.concat " " expected) "explanation"
    }

[<Tests>]
let tests =
    testList
        "Explanation"
        [
            explains
                "a plant that is too small"
                [ plant.WithCapacity(Series.Constant 50.0); shop [ 40.0; 70.0; 65.0 ] ]
                [
                    "By period Mar, 25 is short: there is not enough for the demand of Shop in periods Jan to Mar."
                    "That takes 175, and at most 150 can be there in time. Already by period Feb, 10 is short."
                    "It is limited by the capacity of Plant in periods Jan to Mar."
                    "To get a plan, raise the capacity of Plant from 50 to 60 in period Feb"
                    "and from 50 to 65 in period Mar."
                ]

            explains
                "demand before anything can arrive"
                [ plant; (shop [ 40.0; 10.0; 10.0 ]).WithLeadTime(1).WithOpeningStock 25.0 ]
                [
                    "By period Jan, 15 is short: there is not enough for the demand of Shop in period Jan."
                    "That takes 40, and at most 25 can be there in time. It is limited by the lead time of Shop."
                    "To get a plan, raise the inbound of Shop from 0 to 15 in period Jan."
                ]

            explains
                "stock that cannot be stored"
                [
                    plant
                    (shop [ 10.0; 30.0; 10.0 ]).WithOpeningStock(50.0).WithStorageCapacity(Series.Constant 30.0)
                ]
                [
                    "By period Jan, 10 is left over: there is no room for the opening stock of Shop."
                    "That is 50 in all, and at most 40 can be used or stored."
                    "It is limited by the storage capacity of Shop in period Jan."
                    "To get a plan, raise the storage capacity of Shop from 30 to 40 in period Jan."
                ]

            explains
                "a firm order above the capacity"
                [
                    plant.WithCapacity(Series.Constant 5.0).WithFirmOrders(Series.Of [ nan; 8.0; nan ])
                ]
                [
                    "Plant, period Feb: the firm order of 8 is above the capacity of 5."
                    "To get a plan, raise the capacity of Plant from 5 to 8 in period Feb."
                ]
        ]
