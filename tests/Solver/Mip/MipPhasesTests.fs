module Hybrid.Tests.Mip.MipPhasesTests

open System
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Mip
open Hybrid.Runs
open Hybrid.Tests

let private feasible = Generators.tiny |> Gen.filter BruteForce.feasible
let private long = TimeSpan.FromMinutes 5.0

let private short strategy =
    MipOptions(Strategy = strategy, RfWindow = 2, RfStep = 1, FoWindow = 1, FoStep = 1)

let private runOn instance =
    Run(instance, Mips.options Method.Auto MipOptions.Default, null, CancellationToken.None)

let private sound method strategy (instance: Instance) =
    let result = Planner.Solve(instance, Mips.options method (short strategy))
    let optimum = (BruteForce.optimum instance).Value

    let orders =
        Array.init instance.Facilities.Count (result.Plan.Orders >> Array.ofSeq)

    Expect.isEmpty (Checker.Check(instance, orders).Violations) "violations"
    Expect.isLessThanOrEqual result.LowerBound.Value (optimum + 1e-6) "bound"
    Expect.notEqual result.StopReason StopReason.DeadEnd "relaxed setups can always be rounded up"

    // Fix-and-optimize ends with a window as long as the horizon.
    if method <> Method.Rf then
        Mips.expectCost optimum result.Plan.Cost
        Expect.equal result.Status SolveStatus.Optimal "status"

[<Tests>]
let tests =
    testList
        "MIP phases"
        [
            for method in [ Method.Mip; Method.Rffo; Method.Rf; Method.Fo ] do
                property $"{method} gives a checked plan and a true bound" 20 feasible (sound method FixingStrategy.S1)

            property "S2 gives a checked plan and a true bound" 20 feasible (sound Method.Rf FixingStrategy.S2)

            property "the whole MIP leads to the proven optimum" 20 feasible (fun instance ->
                let best, run = (BruteForce.plan instance).Value, runOn instance
                MipPhases.Exact(run, long)
                Mips.expectCost best.Cost run.Best.Cost
                Mips.expectCost best.Cost run.Bound)

            test "the hybrid records the cost after relax-and-fix, and its rounds" {
                let instance = Mips.plantAlone 30.0 [ 9.0; 14.0; 3.0; 12.0; 8.0; 11.0; 6.0; 13.0 ]

                let mip =
                    MipOptions(Formulation = FormulationKind.Standard, RfWindow = 1, RfStep = 1)

                let result = Mips.solveUnaided instance (Mips.options Method.Rffo mip)
                Expect.isGreaterThanOrEqual result.RelaxAndFixCost.Value result.Plan.Cost "cost"
                Expect.isGreaterThan result.Rounds 0 "rounds"
            }

            test "a time limit with no plan is neither infeasible nor optimal" {
                let options = SolveOptions(Method = Method.Mip, TimeLimit = TimeSpan.FromTicks 1L)
                let result = Mips.solveUnaided (Mips.plantAlone 1.0 [ 1.0 ]) options
                Expect.equal (result.Status, result.StopReason) (SolveStatus.NoPlan, StopReason.TimeLimit) "result"
            }

            test "a model too large to solve is skipped with a note, and the plan in hand stays" {
                let mip = MipOptions(Strengthen = false)

                let run =
                    Run(
                        Mips.plantAlone 1.0 (List.replicate 999 1.0),
                        Mips.options Method.Rffo mip,
                        null,
                        CancellationToken.None
                    )

                run.Offer([| Array.create 999 1.0 |], "start") |> ignore
                MipPhases.Solve run
                Expect.equal run.Best.Cost 999.0 "cost"
                Expect.stringContains (Seq.exactlyOne (run.Result().Notes)) "too large" "note"
            }
        ]
