module Hybrid.Tests.StudyTests

open System
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Reports.WhatIf
open Hybrid.Runs

let private scenariosOf (instance: Instance) =
    Scenarios.Of(instance, [ "50"; "150" ], [ "F0=30" ], [ "F0=none" ])

/// An honest but erratic solver: it ignores its start, and gives a plan and a bound of any quality.
let private erratic (random: Random) (scenario: Scenario) =
    let instance = scenario.Instance
    let run = Run(instance, SolveOptions.Default, null, CancellationToken.None)

    match BruteForce.plan instance with
    | None -> run.Infeasibility <- [| "Too tight." |]
    | Some best ->
        let poor, _ = BruteForce.cheapest instance (fun _ _ -> true) |> Option.get
        run.Offer(poor, "poor") |> ignore
        run.Prove(best.Cost * min 1.0 (0.7 + random.NextDouble() / 2.0), "bound")

        if random.Next 2 = 0 then
            run.Offer(best, "best")

    run.Result()

let private solved (instance: Instance, seed: int) =
    let random = Random seed
    Study(scenariosOf instance).Solve((fun scenario _ -> erratic random scenario), CancellationToken.None)

let private cases =
    Gen.zip (Gen.oneof [ Generators.paperLikeUpTo 1 2 3; Generators.everyFieldUpTo 3 3 ]) (Gen.choose (0, 1000))

let private expectWithin (difference: Difference) (optimum: float option) (basis: float option) =
    match optimum, basis with
    | Some optimum, Some basis when basis > 0.0 ->
        let truth = 100.0 * (optimum - basis) / basis
        Expect.isLessThanOrEqual difference.Least (truth + 1e-6) "the low end"
        Expect.isGreaterThanOrEqual difference.Most (truth - 1e-6) "the high end"
    | _ -> ()

[<Tests>]
let tests =
    testList
        "What-if study"
        [
            property "cost never rises with capacity, however erratic the solver" 60 cases (fun case ->
                let outcomes = solved case

                for tight, loose in Seq.allPairs outcomes outcomes do
                    if tight.Cost.HasValue && tight.Scenario.IsWithin loose.Scenario then
                        Expect.isLessThanOrEqual loose.Cost.Value tight.Cost.Value loose.Scenario.Name)

            property
                "bounds and ranges hold the true optima, and an infeasible row has its reason"
                60
                cases
                (fun case ->
                    let outcomes = solved case

                    let optima =
                        [ for outcome in outcomes -> BruteForce.optimum outcome.Scenario.Instance ]

                    for outcome, optimum in Seq.zip outcomes optima do
                        match optimum with
                        | None -> Expect.equal outcome.Reason "Infeasible. Too tight." "the reason"
                        | Some cost ->
                            Expect.isLessThanOrEqual outcome.LowerBound.Value (cost + 1e-6) "the bound"
                            Expect.isGreaterThanOrEqual outcome.Cost.Value (cost - 1e-6) "the cost"

                        expectWithin outcome.AgainstToday optimum optima.Head
                        expectWithin outcome.AgainstNoLimits optimum (List.last optima))

            property "a scenario starts from a plan as good as every tighter one's" 60 cases (fun (instance, seed) ->
                let random = Random seed
                let seen = ResizeArray<Scenario * Plan>()

                let solve (scenario: Scenario) (start: Plan) =
                    for earlier, plan in seen do
                        Expect.isFalse (scenario.IsWithin earlier) "a tighter or equal scenario comes later"

                        if not (isNull (box plan)) && earlier.IsWithin scenario then
                            Expect.isLessThanOrEqual start.Cost plan.Cost "the start"

                    let result = erratic random scenario
                    seen.Add(scenario, result.Plan)
                    result

                Study(scenariosOf instance).Solve(solve, CancellationToken.None) |> ignore)

            test "scenarios not begun at an interruption say so" {
                let plant = Facility.Create("F0").WithDemand(10.0).WithCapacity(20.0)
                use stop = new CancellationTokenSource()

                let solve scenario (_: Plan) =
                    stop.Cancel()
                    erratic (Random 1) scenario

                let outcomes =
                    Study(scenariosOf (Instance.Create(2, [ plant ]))).Solve(solve, stop.Token)

                let names =
                    [
                        for outcome in outcomes do
                            if outcome.Cost.HasValue then
                                outcome.Scenario.Name
                    ]

                Expect.equal names [ "Plant limits at 50%" ] "the tightest alone is solved"
                Expect.equal outcomes[0].Reason "Not solved: the run was interrupted." "the others"
            }
        ]
