module Hybrid.Tests.AnnealingTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Annealer
open Hybrid.Properties

let private never = Func<bool>(fun () -> false)

let private drawn (kind: NetworkKind) =
    Generator.Create(12, 3, 10).WithKind(kind).Generate 1

let private solve (rounds: int) (threads: int) (instance: Instance) =
    Planner.Solve(instance, SolveOptions(Iterations = rounds, Threads = threads, TimeLimit = TimeSpan.FromMinutes 5.0))

let private hasPlan (instance: Instance) =
    (Option.ofObj (Starts.Feasibility.Decide(instance, never).Plan)).IsSome

/// The valid solutions of a few fresh starts, each with what the checker makes of it.
let private starts (instance: Instance) =
    let graph = Graph instance.Network
    let worker = Worker(graph, Outline.Of(instance, graph), never)

    [
        for seed in 1UL .. 3UL do
            worker.Seed seed

            match worker.StartAfresh(Effort(float seed * 3.0, infinity)) with
            | null -> ()
            | solution -> solution, Checker.Judge(instance, worker.Decisions solution, false)
    ]

[<Tests>]
let tests =
    testList
        "Annealer"
        [
            property
                "what it calls valid passes the checker, at its own cost plus a constant"
                300
                (NetworkGenerators.anyUpTo 6 3 7 |> Gen.filter hasPlan)
                (fun instance ->
                    let found = starts instance

                    for _, verdict in found do
                        Expect.equal (List.ofSeq verdict.Violations |> List.map string) [] "broken rules"

                    for (one, first), (other, second) in List.pairwise found do
                        Expect.floatClose
                            { absolute = 1e-6; relative = 1e-9 }
                            (one.Cost - other.Cost)
                            (first.Plan.Cost - second.Plan.Cost)
                            "the difference in cost")

            test "without the MIP it reaches the optimum of most small instances" {
                let cases =
                    Textbook.answered Textbook.optimum NetworkGenerators.tiny
                    |> Gen.sampleWithSeed (FsCheck.Rnd 7UL) 100 60
                    |> Array.choose (fun (instance, optimum) -> optimum |> Option.map (fun least -> instance, least))

                let reaches (instance, least) =
                    let result = solve 4 1 instance
                    result.GapPercent.HasValue && result.Plan.Cost <= least + 1e-6 * (1.0 + least)

                Expect.isGreaterThan (Array.filter reaches cases).Length (cases.Length / 2) "optima reached"
            }

            for kind in
                [
                    NetworkKind.Deep
                    NetworkKind.Packs
                    NetworkKind.LostSales
                    NetworkKind.Everything
                ] do
                test $"a work limit makes a run of {kind} repeatable, and brings it near its bound" {
                    let instance =
                        if kind = NetworkKind.Everything then
                            Generator.Create(5, 2, 6).WithKind(kind).WithItems(3).Generate 1
                        else
                            drawn kind

                    let one, other = solve 4 2 instance, solve 4 2 instance
                    Expect.equal one.Plan.OrderTable other.Plan.OrderTable "the orders"
                    Expect.isLessThan one.GapPercent.Value 15.0 "the gap"
                }

            test "a sweep allocates nothing" {
                let instance =
                    Generator.Create(6, 2, 8).WithKind(NetworkKind.Everything).WithItems(3).Generate 1

                let annealing = Annealing(Graph instance.Network, never)
                annealing.Loader.Open(fun _ _ -> true)
                annealing.Cool(0, 8, Tuning.Outlining, Effort(30.0, infinity))
                let before = GC.GetAllocatedBytesForCurrentThread()
                annealing.Sweep(0, 8, 1.0)
                Expect.equal (GC.GetAllocatedBytesForCurrentThread() - before) 0L "bytes"
            }

            test "many items are outlined as a few families with the same demand" {
                let instance =
                    Generator.Create(6, 2, 8).WithKind(NetworkKind.Items).WithItems(40).Generate 1

                let outline = Outline.Of(instance, Graph instance.Network).Instance

                let demand (whole: Instance) =
                    whole.Network.Points
                    |> Array.sumBy (fun point -> Array.sum (point.Demand.ToArray 8))

                Expect.equal
                    (outline.Facilities.Count, outline.Items.Count)
                    (3, Tuning.Families)
                    "facilities and families"

                Expect.floatClose Accuracy.high (demand outline) (demand instance) "the demand"
            }
        ]
