module Hybrid.Tests.NetworkInstanceTests

open System
open Expecto
open Hybrid

let private plant = Facility.Create "Plant"
let private shop = Facility.Create("Shop").WithSupplier "Plant"
let private cola = ItemTerms.Create "Cola"
let private drinks = [ Item.Create "Cola"; Item.Create("Tonic").WithSize 2.0 ]

let private twoSources (shop: Facility) =
    [
        plant
        Facility.Create "Other"
        shop.WithOtherSuppliers [ Lane.Create("Other").WithLeadTime 1 ]
    ]

let private errorsOf (items: Item list) (facilities: Facility list) =
    match Instance.createWithItems [ "1"; "2" ] items facilities with
    | Ok _ -> []
    | Error errors -> errors

let private values (series: Series) = List.ofArray (series.ToArray 3)

let private identity =
    [
        test "plants, levels and rows are numbered as documented" {
            let instance = Instance.CreateWithItems(2, drinks, twoSources shop)
            Expect.sequenceEqual instance.Plants [ 0; 1 ] "plants"
            Expect.equal (instance.Levels, instance.LevelOf 1, instance.SupplierOf 2) (2, 0, 0) "first lanes"
            Expect.equal (instance.IndexOfItem "Tonic", instance.IndexOfItem "Soda") (1, -1) "items"
            Expect.equal (instance.SupplyCount, instance.SupplyOf(2, 1, 0), instance.SupplyOf(2, 1, 1)) (8, 5, 7) "rows"
            Expect.throwsT<ArgumentOutOfRangeException> (fun () -> instance.SupplyOf(0, 2, 0) |> ignore) "no such item"
            Expect.equal (instance.WithFacilities [ plant ]).Items.Count 2 "a copy keeps the items"
        }

        test "each new field, alone, makes an instance need version 2" {
            Expect.isTrue (Instance.Create(2, [ plant; shop.WithMinOrder 0.0 ])).IsBasic "defaults"
            Expect.isFalse (Instance.CreateWithItems(2, [ drinks[0] ], [ plant ])).IsBasic "one named item"
            Expect.isFalse (Instance.Create(2, [ plant; Facility.Create "Other" ])).IsBasic "two plants"

            for edit in
                [
                    Facility.withBacklogCost
                    Facility.withLostSaleCost
                    Facility.withBelowSafetyCost
                    Facility.withMinOrder
                    Facility.withOrderMultiple
                    Facility.withSetupTime
                    Facility.withCapacityUse
                ] do
                Expect.isFalse (Instance.Create(2, [ plant; edit (Series.Constant 1.0) shop ])).IsBasic "a field"
        }

        test "old members throw where they could tell only part of the truth" {
            let planOf (instance: Instance) =
                Checker.Check(instance, LotForLot.Orders instance).Plan

            let ofItems = planOf (Instance.CreateWithItems(2, drinks, [ plant; shop ]))
            let ofLanes = planOf (Instance.Create(2, twoSources (shop.WithDemand 3.0)))

            for call in
                [
                    fun () -> ignore ofLanes.Instance.Plant
                    fun () -> ignore (ofLanes.Orders 2)
                    fun () -> ignore (ofItems.Orders 0)
                    fun () -> ignore (ofItems.Stock 0)
                ] do
                Expect.throwsT<InvalidOperationException> call "a clear error"

            Expect.sequenceEqual (ofLanes.Orders 0) [ 3.0; 3.0 ] "a facility with one lane and one item"
            Expect.sequenceEqual (ofLanes.Stock 2) [ 0.0; 0.0 ] "stock, whatever the lanes"
        }

        test "an error carries its facility, lane, item, field and period" {
            let lane =
                Lane.Create("Other").WithItems [ cola.WithMinOrder(Series.Of [ 1.0; -1.0 ]) ]

            let error =
                errorsOf drinks [ plant; Facility.Create "Other"; shop.WithOtherSuppliers [ lane ] ]
                |> List.exactlyOne

            Expect.equal
                (error.Facility.Value, error.OtherSupplier.Value, error.Item, error.Field, error.Period.Value)
                (2, 0, "Cola", "minOrder", 1)
                "the place"
        }

        test "further lanes may form a cycle, and first lanes may not" {
            let supplied (name: string) (other: string) =
                Facility.Create(name).WithOtherSuppliers [ Lane.Create other ]

            Expect.isEmpty (errorsOf [] [ supplied "A" "B"; supplied "B" "A" ]) "plants that supply each other"

            let cycle =
                [
                    plant
                    Facility.Create("A").WithSupplier "B"
                    Facility.Create("B").WithSupplier "A"
                ]

            Expect.stringContains (errorsOf [] cycle).Head.Cause "cycle" "first lanes"
        }

        test "with items, each quantity on the facility is an error" {
            let all =
                shop.WithDemand(1.0).WithInbound(1.0).WithSafetyStock(1.0).WithOpeningStock(1.0).WithFirmOrders 1.0

            let fields = errorsOf drinks [ plant; all ] |> List.map _.Field
            Expect.equal fields [ "demand"; "inbound"; "safetyStock"; "openingStock"; "firmOrders" ] "the fields"
        }
    ]

let private resolving =
    [
        test "in each period a rate is the terms', else the item's, else the facility's" {
            let item =
                Item
                    .Create("Cola")
                    .WithHoldingCost(Series.Of [ 2.0; 2.0; nan ])
                    .WithOrderMultiple(Series.Of [ 6.0; 6.0; nan ])

            let own = Series.Of [ 1.0; nan; nan ]

            let f =
                plant.WithHoldingCost(3.0).WithOrderMultiple(9.0).WithItems
                    [ cola.WithHoldingCost(own).WithOrderMultiple own ]

            let network = Instance.CreateWithItems(3, [ item; drinks[1] ], [ f ]).Network
            Expect.equal (values network.Points[0].HoldingCost) [ 1.0; 2.0; 3.0 ] "at a facility"
            Expect.equal (values network.Supplies[0].OrderMultiple) [ 1.0; 6.0; 9.0 ] "on a lane"
            Expect.equal (values network.Points[1].HoldingCost) [ 3.0; 3.0; 3.0 ] "another item"

            Expect.equal
                (network.Supplies[1].CapacityUse[0], network.Points[1].BacklogCost[0])
                (2.0, infinity)
                "defaults"
        }

        test "a further lane inherits nothing from its facility" {
            let dear =
                shop.WithUnitCost(5.0).WithMinOrder(7.0).WithCapacity(9.0).WithItems [ cola.WithSetupCost 4.0 ]

            let network = Instance.CreateWithItems(3, drinks, twoSources dear).Network
            let further = network.Supplies[6]

            Expect.equal
                (further.UnitCost[0], further.MinOrder[0], further.SetupCost[0], further.SharedLimit)
                (0.0, 0.0, 0.0, -1)
                "defaults"

            Expect.equal (further.From, further.To, further.LeadTime) (2, 4, 1) "its ends"

            Expect.equal
                (network.Points[4].Supplies, network.Points[2].Outflows)
                ([| 4; 6 |], [| 6 |])
                "the points' lists"
        }

        test "several items share a lane's setup and capacity and a facility's space" {
            let f = shop.WithSetupCost(8.0).WithCapacity(50.0).WithStorageCapacity 20.0
            let network = Instance.CreateWithItems(3, drinks, [ plant; f ]).Network
            Expect.equal [ for s in network.SharedSetups -> s.Cost[0], s.Supplies ] [ 8.0, [| 2; 3 |] ] "setups"

            Expect.equal
                [ for l in network.SharedLimits -> l.Cap[0], l.Supplies, l.Points ]
                [ 50.0, [| 2; 3 |], [||]; 20.0, [||], [| 2; 3 |] ]
                "limits"

            Expect.equal (network.Supplies[3].SharedLimit, network.Points[3].SharedLimit) (0, 1) "back references"
        }

        test "one item shares nothing: the lane's and the facility's terms become its own" {
            let f =
                plant
                    .WithSetupCost(8.0)
                    .WithSetupTime(10.0)
                    .WithCapacity(Series.Of [ 50.0; 5.0; 100.0 ])
                    .WithStorageCapacity(20.0)
                |> Facility.withItems [ ItemTerms.Create("Tonic").WithSetupCost(1.0).WithCapacity 30.0 ]

            let network = Instance.CreateWithItems(3, [ drinks[1] ], [ f ]).Network
            Expect.equal (network.SharedSetups.Length, network.SharedLimits.Length) (0, 0) "nothing shared"
            Expect.equal (values network.Supplies[0].Capacity) [ 20.0; 0.0; 30.0 ] "units that fit beside the setup"

            Expect.equal
                (network.Supplies[0].SetupCost[0], network.Points[0].StorageCapacity[0])
                (9.0, 10.0)
                "setup and space"
        }
    ]

[<Tests>]
let tests =
    testList "Instances with items and lanes" [ testList "fields" identity; testList "resolved" resolving ]
