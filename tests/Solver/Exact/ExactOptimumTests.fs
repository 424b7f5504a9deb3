/// Every method and bound, held to an optimum that shares no code with them.
module Hybrid.Tests.ExactOptimumTests

open System
open System.IO
open System.Text.Json
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Properties.NetworkGenerators

let private solve (method: Method) (instance: Instance) : SolveResult =
    Planner.Solve(instance, SolveOptions(Method = method, Threads = 1, TimeLimit = TimeSpan.FromSeconds 30.0))

let private optimumOf (instance: Instance) : float option =
    let result = solve Method.Mip instance
    Expect.contains [ SolveStatus.Optimal; SolveStatus.Infeasible ] result.Status "status"
    Option.ofObj result.Plan |> Option.map _.Cost

let private expectSame (expected: float option) (actual: float option) =
    Expect.equal actual.IsSome expected.IsSome "whether there is a plan"
    Option.iter (fun cost -> Mips.expectCost cost actual.Value) expected

let private holdsTo (method: Method) (instance: Instance, optimum: float option) =
    let result = solve method instance

    match optimum with
    | None ->
        Expect.equal result.Status SolveStatus.Infeasible "status"
        Expect.isGreaterThan result.Explanation.Count 1 "causes, and the way out"
    | Some least ->
        let decided, margin = result.Plan.Decisions, 2e-6 * (1.0 + least)

        let verdict =
            Checker.CheckWithShortage(instance, decided.Orders, decided.Backlog, decided.Lost)

        Mips.expectCost verdict.Plan.Cost result.Plan.Cost
        Expect.isGreaterThan result.Plan.Cost (least - margin) "the cost"

        for bound in result.LowerBound :: [ for step in result.History -> step.LowerBound ] do
            Expect.isLessThan bound.Value (least + margin) "a bound"

        if method = Method.Auto || method = Method.Mip then
            Expect.equal result.Status SolveStatus.Optimal "status"
            Mips.expectCost least result.Plan.Cost

let private withOneNamedItem (instance: Instance) : Instance =
    let free, zero = Series.Constant nan, Series.Constant 0.0

    let firm (orders: Series) =
        ItemTerms.Create("Only").WithFirmOrders orders

    let named (f: Facility) =
        let terms =
            (firm f.FirmOrders).WithDemand(f.Demand).WithInbound(f.Inbound).WithSafetyStock(f.SafetyStock)
            |> ItemTerms.withOpeningStock f.OpeningStock

        f.WithDemand(zero).WithInbound(zero).WithSafetyStock(zero).WithOpeningStock(0.0).WithFirmOrders(free)
        |> Facility.withItems [ terms ]
        |> Facility.withOtherSuppliers
            [
                for lane in f.OtherSuppliers -> lane.WithFirmOrders(free).WithItems [ firm lane.FirmOrders ]
            ]

    Instance.CreateWithItems(instance.PeriodLabels, [ Item.Create "Only" ], Seq.map named instance.Facilities)

/// Demand may wait or go, and everyone may order from a further plant, at prices far above any plan's cost.
let private withDearOptions (instance: Instance) : Instance =
    let dear (given: Series) =
        Series.Of
            [
                for t in 0 .. instance.Periods - 1 -> if Double.IsNaN given[t] then 1e4 else given[t]
            ]

    let lane = Lane.Create("Dear").WithSetupCost(Series.Constant 1e4)

    instance.WithFacilities
        [
            Facility.Create "Dear"
            for f in instance.Facilities do
                f.WithBacklogCost(dear f.BacklogCost).WithLostSaleCost(dear f.LostSaleCost)
                |> Facility.withBelowSafetyCost (dear f.BelowSafetyCost)
                |> Facility.withOtherSuppliers (Seq.append f.OtherSuppliers [ lane ])
        ]

let private onlyItem (instance: Instance) (item: Item) : Instance =
    let own = Seq.filter (fun (terms: ItemTerms) -> terms.Item = item.Name)

    let narrowed (f: Facility) =
        f.WithItems(own f.Items).WithOtherSuppliers [ for lane in f.OtherSuppliers -> lane.WithItems(own lane.Items) ]

    Instance.CreateWithItems(instance.PeriodLabels, [ item ], Seq.map narrowed instance.Facilities)

let private storedCases (file: string) : (Instance * float option) list =
    [
        for line in File.ReadLines(repositoryPath $"tests/data/cases/{file}.jsonl") do
            use case = JsonDocument.Parse line
            use scratch = new Scratch.Folder()
            let optimum = case.RootElement.GetProperty "optimum"

            let path =
                scratch.Save("instance.json", case.RootElement.GetProperty("instance").GetRawText())

            InstanceFile.Read path,
            (if optimum.ValueKind = JsonValueKind.Null then
                 None
             else
                 Some(optimum.GetDouble()))
    ]

[<Tests>]
let tests =
    testList
        "Exact optima"
        [
            for method in Enum.GetValues<Method>() do
                property
                    $"{method} gives a checked plan and true claims"
                    (if method = Method.Auto || method = Method.Mip then
                         40
                     else
                         20)
                    (Textbook.answered Textbook.optimum tiny)
                    (holdsTo method)

            property
                "one named item changes no optimum"
                20
                (mixOfUpTo [ Lanes; Shortage; Lots; SetupTimes ] 3 1 3)
                (fun instance -> expectSame (optimumOf instance) (optimumOf (withOneNamedItem instance)))

            property "an option too dear to use changes no optimum" 20 (anyUpTo 3 2 3) (fun instance ->
                for least in Option.toList (optimumOf instance) do
                    expectSame (Some least) (optimumOf (withDearOptions instance)))

            property
                "items that share nothing cost the sum of their own optima"
                20
                (withFeaturesUpTo [ Items; Lanes; Shortage; Lots; SetupTimes ] 3 2 3)
                (fun instance ->
                    let parts = instance.Items |> Seq.map (onlyItem instance >> optimumOf)
                    expectSame (Seq.reduce (Option.map2 (+)) parts) (optimumOf instance))

            for file in [ "shortage"; "lots"; "sources"; "items"; "mixed"; "terms" ] do
                test $"the textbook model agrees with the smallest stored cases of {file}" {
                    let smallest =
                        storedCases file
                        |> List.sortBy (fun (instance, _) -> instance.SupplyCount * instance.Periods)

                    for instance, optimum in List.take 6 smallest do
                        expectSame optimum (Textbook.optimum instance)
                }
        ]
