module Hybrid.Tests.Mip.LargeSubproblemTests

open System
open System.Threading
open Expecto
open Hybrid
open Hybrid.Backends
open Hybrid.Mip
open Hybrid.Phases
open Hybrid.Tests

let private long = TimeSpan.FromMinutes 5.0

let private instance =
    LevelLimits.WithFactor(Generator.Create(retailers = 40, warehouses = 3, periods = 12).Generate 1, Role.Plant, 2.0)

[<Tests>]
let tests =
    testList
        "Large subproblems"
        [
            test
                "an LP whose (l,S) rows join as they are broken has the bound of the one with all, and a dive makes it whole" {
                let model =
                    LoadedModel((Formulation.echelon instance).Written, 0.0, CancellationToken.None)

                let full =
                    model.Request([], 0).Solve("highs", MipSettings long, CancellationToken.None).Bound.Value

                use dive = new Dive(ReducedProgram.Of model.Whole, model.Calendars())
                let bound = dive.Relax(model.Whole, long, CancellationToken.None).Bound.Value
                Expect.isLessThanOrEqual bound (full * (1.0 + 1e-9)) "a bound"
                Expect.isGreaterThan bound (full * 0.999) "as good"
                let values = dive.Descend(model.Whole, long, long, CancellationToken.None)
                let setups = model.Orders |> Array.map (fun order -> values[order.Setup])
                Expect.all setups (fun y -> abs (y - round y) < 1e-6) "whole"
            }

            test "relax-and-fix reaches its last window by dives alone, with a plan near its bound" {
                let hurried =
                    Phase.create (fun instance inHand limit ->
                        MipOptions.Default.PhaseOf(Method.Rf).Start(instance, inHand, limit)
                        |> Scripted.tamper _.WithBudget(TimeSpan.Zero))

                let result =
                    MipPlanner.Run(Formulation.echelon instance, hurried, Mips.options Method.Rf MipOptions.Default)

                Expect.equal result.RelaxAndFixCost.Value result.Plan.Cost "its plan"
                Expect.isLessThan result.GapPercent.Value 10.0 "gap"
            }

            test "polishing by parts improves a first plan" {
                let formulation =
                    Formulation.echelon (Generator.Create(6, 2, 8).WithKind(NetworkKind.Items).WithItems(4).Generate 1)

                let first =
                    Planner.Solve(formulation.Instance, SolveOptions(Method = Method.Mip, GapPercent = 100.0)).Plan

                let slowly (subproblem: Subproblem) =
                    let options = SolveOptions(Threads = 1, GapPercent = 1.0)

                    Outcome.Create(
                        MipPlanner.SolveSubproblem(formulation, subproblem.WithBudget long, options).Answer,
                        long / 3.0
                    )

                let trace =
                    (Polish.from 1 first).Start(first.Instance, Some first, long)
                    |> Step.follow slowly

                Expect.all
                    trace.Calls
                    (fun (s, outcome) -> s.Part.IsSome && outcome.Answer.Plan.IsSome)
                    "parts with plans"

                Expect.isLessThan (Expect.wantOk trace.Result "a plan").Cost first.Cost "cost"
            }
        ]
