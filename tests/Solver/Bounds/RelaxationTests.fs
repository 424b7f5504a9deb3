module Hybrid.Tests.RelaxationTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Bounds
open Hybrid.Layout

let private variants (network: ThreeLevels) =
    [ Relaxation(network, false); Relaxation(network, true) ]

/// Prices follow usage, so arbitrary usage and an arbitrary step give arbitrary prices.
let private scramble (random: Random) (relaxation: Relaxation) =
    for site in
        List.ofArray relaxation.Warehouses
        @ Option.toList (Option.ofObj relaxation.Plant) do
        for i in 0 .. site.Usage.Used.Length - 1 do
            site.Usage.Used[i] <- 3.0 * random.NextDouble() - 1.0

        for i in 0 .. site.Usage.Totals.Length - 1 do
            site.Usage.Totals[i] <- 80.0 * random.NextDouble() - 20.0

    relaxation.Step(10.0 ** (4.0 * random.NextDouble() - 2.0))

let private holdsBelowOptimum (bounds: Random -> Relaxation -> float list) (instance: Instance, seed: int) =
    let reduction = Reduction.ToThreeLevels instance
    let optimum = (BruteForce.optimum instance).Value

    for relaxation in variants (ThreeLevels reduction.Instance) do
        for bound in bounds (Random seed) relaxation do
            Expect.isTrue (Double.IsFinite bound) "there is a bound"
            Expect.isLessThanOrEqual (bound + reduction.Offset) (optimum + 1e-9) "the bound"

let private ascend (relaxation: Relaxation) =
    let ascent = Ascent(relaxation, 5.0, 1e-3)
    ascent.Advance(200, infinity, Networks.never)
    ascent.Bound

/// One retailer's cheapest supply by plain recursion over every order and route.
let private plainChain
    (routes: Routes)
    (pool: PlantPool)
    (retailer: Site)
    (spans: OrderSpans)
    (shares: float[])
    (plantShares: float[])
    =
    let warehouse, plant, periods =
        routes.Warehouse, routes.Plant, retailer.Setup.Length

    let suppliers (row: Source) =
        if not row.IsOrder then
            [ None, row.Price ]
        elif isNull plant then
            [ None, pool.Prices[row.Period] + row.Price ]
        else
            [
                for k, column in Array.indexed plant.Sources do
                    if column.Period <= row.Period && row.Period <= column.Expiry then
                        Some k, plant.Tolls[k] + column.Price + row.Price
            ]

    let known = ref Map.empty

    let rec cheapest (t, paidRow, paidColumn as state) =
        if not (Map.containsKey state known.Value) then
            let cost =
                List.min
                    [
                        yield (if t = periods then 0.0 else infinity)
                        if t < periods && retailer.Demand[t + 1] = retailer.Demand[t] then
                            yield cheapest (t + 1, paidRow, paidColumn)
                        for j, row in Array.indexed warehouse.Sources do
                            if t < periods && row.Period <= t && t <= row.Expiry then
                                for column, price in suppliers row do
                                    yield! orders state j column (price + warehouse.Tolls[j])
                    ]

            known.Value <- Map.add state cost known.Value

        known.Value[state]

    and orders (t, paidRow, paidColumn) j column price =
        let newColumn = column.IsSome && column <> paidColumn

        let setups =
            (if j <> paidRow || newColumn then shares[j] else 0.0)
            + (if newColumn then plantShares[column.Value] else 0.0)

        let overnight =
            if warehouse.Sources[j].Period < t then
                warehouse.StorageTolls[j]
            else
                0.0

        [
            for last in t + 1 .. int spans.Longest[t] do
                let quantity = retailer.Demand[last] - retailer.Demand[t]
                let order = if quantity > 0.0 then retailer.Setup[t] else 0.0

                setups
                + order
                + quantity * (price + overnight + retailer.Price[t])
                + cheapest (last, j, Option.orElse paidColumn column)
        ]

    cheapest (0, -1, None)

let private chainsMatch (instance: Instance, seed: int) =
    for relaxation in variants (Networks.ofInstance instance) do
        scramble (Random seed) relaxation

        let warehouse, plant, pool =
            relaxation.Warehouses[0], relaxation.Plant, relaxation.Pool

        let routes, retailer = Routes(warehouse, plant), warehouse.Site.Customers[0]
        let spans = OrderSpans(retailer, not warehouse.LimitsStorage)
        let shares = warehouse.Shares(0).ToArray()
        let plantShares = if isNull plant then [||] else plant.Shares(0).ToArray()
        let columns = if isNull plant then 1 else plant.Sources.Length + 1
        let recurrence = ChainRecurrence(retailer.Setup.Length, routes.Count, columns)
        recurrence.Load(routes, (if isNull pool then null else pool.Prices))

        let cost =
            recurrence.Solve(routes, retailer, spans, ReadOnlySpan shares, ReadOnlySpan plantShares)

        Expect.floatClose
            Accuracy.high
            (cost + 1e4)
            (plainChain routes pool retailer spans shares plantShares + 1e4)
            "the cost"

[<Tests>]
let tests =
    testList
        "Relaxation"
        [
            property
                "with arbitrary prices it is never above the optimum"
                500
                (Networks.seeded Generators.tiny)
                (holdsBelowOptimum (fun random relaxation ->
                    List.init 10 (fun _ ->
                        scramble random relaxation
                        relaxation.Evaluate(1.0, Networks.never))))

            property
                "with the best prices that it finds it is never above the optimum"
                800
                (Networks.seeded Generators.tiny)
                (holdsBelowOptimum (fun _ relaxation -> [ ascend relaxation ]))

            test "a large capacity late does not undo the setups that small ones needed early" {
                let plant =
                    Facility
                        .Create("Plant")
                        .WithSetupCost(Series.Constant 7.0)
                        .WithCapacity(Series.Of [ 5.0; 5.0; 100.0 ])
                        .WithDemand(Series.Constant 5.0)

                let site = (Networks.ofInstance (Instance.Create(3, [ plant ]))).Plant
                let choice = SetupChoice(site, Source.Of site)
                Expect.equal (choice.Value(ReadOnlySpan [| 0.0; 0.0; 0.0 |])) 14.0 "the first two setups"
            }

            property "the vector recurrence agrees with plain recursion" 150 Networks.roomy chainsMatch

            property
                "it reaches the optimum of one chain without limits"
                50
                (Generators.paperLikeUpTo 1 1 5
                 |> Gen.map (fun instance ->
                     let none = Series.Constant infinity
                     let free = Facility.withCapacity none >> Facility.withStorageCapacity none
                     instance.WithFacilities(Seq.map free instance.Facilities)))
                (fun instance ->
                    let bound = ascend (Relaxation(ThreeLevels instance, false))
                    Expect.floatClose Accuracy.medium bound (BruteForce.optimum instance).Value "the bound")
        ]
