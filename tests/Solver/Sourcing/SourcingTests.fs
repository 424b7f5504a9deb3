module Hybrid.Tests.SourcingTests

open System
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Annealer
open Hybrid.Search
open Hybrid.Sourcing

let private never = Func<bool>(fun () -> false)

/// Three plants that supply each other, some with lead times, backlog or lost sales.
let private plants (seed: int) =
    let random, periods = Random seed, 4

    let number low high =
        Series.Constant(float (random.Next(low, high)))

    let sometimes low high =
        if random.Next 3 = 0 then
            number low high
        else
            Series.Constant nan

    let items = [ Item.Create "A"; Item.Create "B" ]

    let terms (item: Item) =
        ItemTerms
            .Create(item.Name)
            .WithDemand(Series.Of [ for _ in 1..periods -> float (random.Next 12) ])
            .WithSetupCost(number 10 60)
            .WithSetupTime(number 0 4)
            .WithCapacityUse(number 1 3)
            .WithUnitCost(number 0 3)

    let plant i =
        Facility
            .Create($"P{i}")
            .WithCapacity(number 35 60)
            .WithHoldingCost(number 1 3)
            .WithBacklogCost(sometimes 1 6)
            .WithLostSaleCost(sometimes 4 12)
            .WithItems(List.map terms items)
            .WithOtherSuppliers
            [
                for j in 0..2 do
                    if j <> i then
                        Lane.Create($"P{j}").WithUnitCost(number 0 3).WithLeadTime(random.Next 3 / 2)
            ]

    Instance.CreateWithItems(periods, items, List.init 3 plant)

let private drawn = Gen.choose (0, 1000000) |> Gen.map plants

[<Tests>]
let tests =
    testList
        "Sourcing"
        [
            property
                "an allocation is a plan at the same cost, and with every run free it is the optimum"
                15
                (Textbook.answered Textbook.optimum drawn |> Gen.filter (snd >> Option.isSome))
                (fun (instance, optimum) ->
                    Expect.isTrue (Market.Describes instance.Network) "it is a market"
                    let market = Market(instance.Network, 1, never)

                    let allocator, close =
                        Allocator(market, never, (fun () -> TimeSpan.FromMinutes 1.0), CancellationToken.None),
                        { absolute = 1e-3; relative = 1e-6 }

                    let mutable rng = Rng 1UL
                    let annealed = allocator.Anneal(null, Effort(50.0, infinity), &rng)
                    let exchanged = allocator.Exchange(annealed, 1000, TimeSpan.FromMinutes 1.0, &rng)
                    let best = if isNull exchanged then annealed else exchanged

                    for allocation in [ annealed; best ] do
                        Expect.floatClose
                            close
                            (Checker.Judge(instance, market.Decisions allocation, false)).Plan.Cost
                            allocation.Cost
                            "the cost"

                    Expect.floatClose close best.Cost optimum.Value "the optimum")

            test "a lane with a setup, or stock on hand, is left to the annealer" {
                let instance = plants 1

                let describes change =
                    Market.Describes (instance.WithFacilities(Seq.map change instance.Facilities)).Network

                let dear (f: Facility) =
                    f.WithOtherSuppliers(f.OtherSuppliers |> Seq.map (Lane.withSetupCost (Series.Constant 1.0)))

                let stocked (f: Facility) =
                    f.WithItems(f.Items |> Seq.map (ItemTerms.withOpeningStock 1.0))

                Expect.equal (describes id, describes dear, describes stocked) (true, false, false) "which are markets"
            }
        ]
