module Hybrid.Tests.ExplanationTests

open Expecto
open Hybrid

let private plant = Facility.Create "Plant"

let private shop (demand: float list) =
    Facility.Create("Shop").WithSupplier("Plant").WithDemand(Series.Of demand)

let private explainsWith (items: Item list) name (facilities: Facility list) (expected: string list) =
    test name {
        let result =
            Planner.Solve(Instance.CreateWithItems([ "Jan"; "Feb"; "Mar" ], items, facilities))

        Expect.equal result.Status SolveStatus.Infeasible "status"

        let causes, pointer =
            Seq.take (result.Explanation.Count - 1) result.Explanation, Seq.last result.Explanation

        Expect.equal (String.concat " " causes) (String.concat " " expected) "explanation"
        Expect.stringContains pointer "--best-effort" "the way out"
    }

let private explains = explainsWith []

let private drinks =
    explainsWith [ Item.Create "Cola"; Item.Create("Tonic").WithSize 2.0 ]

let private sells (item: string) (demand: float list) =
    ItemTerms.Create(item).WithDemand(Series.Of demand)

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

            drinks
                "an item that a further lane cannot bring in time"
                [
                    plant.WithItems [ ItemTerms.Create("Tonic").WithCapacity(Series.Constant 0.0) ]
                    Facility.Create "Packer"
                    Facility.Create("Shop").WithSupplier("Plant").WithItems [ sells "Tonic" [ 0.0; 12.0; 0.0 ] ]
                    |> Facility.withOtherSuppliers [ Lane.Create("Packer").WithLeadTime 2 ]
                ]
                [
                    "By period Feb, 12 of Tonic is short: there is not enough for the demand of Shop in period Feb."
                    "That takes 12, and at most 0 can be there in time."
                    "It is limited by the capacity of Plant in periods Jan to Feb and the lead time of Shop from Packer."
                    "To get a plan, raise the capacity of Plant for Tonic from 0 to 12 in period Feb."
                ]

            drinks
                "items that each fit, but not together"
                [
                    plant.WithCapacity(Series.Constant 50.0)
                    |> Facility.withItems [ sells "Cola" [ 10.0; 60.0; 0.0 ]; sells "Tonic" [ 10.0; 10.0; 0.0 ] ]
                ]
                [
                    "By period Feb, 10 of all items together, counted by size, is short:"
                    "there is not enough for the demand of Plant in periods Jan to Feb."
                    "That takes 110, and at most 100 can be there in time."
                    "It is limited by the capacity of Plant in periods Jan to Feb."
                ]

            drinks
                "safety stocks that do not fit together"
                [
                    plant.WithStorageCapacity(Series.Constant 25.0)
                    |> Facility.withItems
                        [
                            for item in [ "Cola"; "Tonic" ] ->
                                ItemTerms.Create(item).WithSafetyStock(Series.Constant 10.0)
                        ]
                ]
                [
                    "Plant, period Jan: the items' safety stocks take 30, which is above the storage capacity of 25."
                    "The like holds in periods Feb to Mar."
                ]

            drinks
                "setup times that only the MIP sees"
                [
                    plant.WithCapacity(Series.Constant 50.0).WithSetupTime(Series.Constant 10.0)
                    |> Facility.withItems [ sells "Cola" [ 20.0; 0.0; 0.0 ]; sells "Tonic" [ 8.0; 0.0; 0.0 ] ]
                ]
                [
                    "The MIP solver has proved that no plan keeps every rule."
                    "The nearest plan found falls short at Plant, Tonic, period Jan: 3 of demand is dropped."
                    "Look at the setup times of Plant and the capacity that items share at Plant."
                ]

            explains
                "a capacity that holds no whole lot"
                [
                    plant.WithCapacity(Series.Constant 20.0).WithOrderMultiple(Series.Constant 12.0)
                    shop [ 15.0; 0.0; 0.0 ]
                ]
                [
                    "By period Jan, 3 is short: there is not enough for the demand of Shop in period Jan."
                    "That takes 15, and at most 12 can be there in time."
                    "It is limited by the capacity of Plant in period Jan."
                    "The capacity of Plant counts as what can be ordered, given the order multiple."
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
