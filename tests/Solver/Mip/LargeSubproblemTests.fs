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

            for threads in 1..2 do
                property
                    $"a tree on {threads} threads finds and proves the solver's optimum"
                    15
                    (Generators.paperLike |> FsCheck.FSharp.Gen.map Formulation.echelon)
                    (fun formulation ->
                        let model = LoadedModel(formulation.Written, 0.0, CancellationToken.None)
                        let expected = model.Whole.Solve("scip", MipSettings long, CancellationToken.None)

                        if expected.Stop = MipStop.Optimal then
                            use dives = new Dives(ReducedProgram.Of model.Whole, model.Calendars(), threads)

                            let found =
                                Tree(dives, model.Whole, MipSettings long, struct (Int32.MaxValue, long))
                                    .Solve(0.0, CancellationToken.None)

                            let optimum = model.Whole.CostOf expected.Values
                            Mips.expectCost optimum (model.Whole.CostOf found.Values)
                            Mips.expectCost optimum found.Bound.Value)
        ]
