module Hybrid.Tests.Formulations.NetworkTests

open System
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Backends
open Hybrid.Mip
open Hybrid.Phases
open Hybrid.Properties
open Hybrid.Tests

let private constant = Series.Constant
let private long = TimeSpan.FromMinutes 5.0
let private answered = Textbook.answered Textbook.optimum NetworkGenerators.tiny

let private optimumOf (model: Model) =
    let answer =
        MipRequest.Whole(Matrix(model, CancellationToken.None)).Solve("scip", MipSettings long, CancellationToken.None)

    Option.ofNullable answer.Bound

let private solved (instance: Instance) =
    Planner.Solve(instance, Mips.options Method.Mip MipOptions.Default)

let private plans (instances: FsCheck.Gen<Instance>) =
    instances
    |> Gen.map (fun instance ->
        Planner.Solve(instance, SolveOptions(Method = Method.Mip, GapPercent = 100.0, TimeLimit = long)).Plan)
    |> Gen.filter (box >> isNull >> not)

/// Rows that only the big-M can break are left out: a plan may order more than any best plan does.
let private expectKept (model: Model) (valueOf: Func<Variable, float>) =
    for row in model.Rows do
        let rule = row.Constraint

        let excess =
            List.sumBy (fun (term: Term) -> term.Factor * valueOf.Invoke term.Variable) rule.Terms
            - rule.Side

        let kept =
            (rule.Sense = Sense.AtLeast || excess <= 1e-5)
            && (rule.Sense = Sense.AtMost || excess >= -1e-5)

        Expect.isTrue (kept || row.Key.IsSetupForcing || row.Key.IsSetupCount) $"%A{row.Key} is off by {excess}"

[<Tests>]
let tests =
    testList
        "Formulations of networks"
        [
            for mip in Mips.formulations do
                property
                    $"{mip.Formulation}, strengthened {mip.Strengthen}, has the textbook's optimum"
                    30
                    answered
                    (fun (instance, expected) ->
                        match expected, optimumOf (mip.Formulate(instance).Model()) with
                        | Some expected, Some actual -> Mips.expectCost expected actual
                        | expected, actual -> Expect.equal actual expected "feasibility")

            property
                "a plan's values keep the rows, so that it can start a solver"
                60
                (plans (NetworkGenerators.anyUpTo 3 2 9))
                (fun plan ->
                    let formulation = Formulation.echelon plan.Instance
                    expectKept (formulation.Model()) (formulation.ValuesOf plan))

            test "packs of 7 and of 11 with no room between them make an order of 77 for a demand of 1" {
                let plant =
                    Facility.Create("P").WithOrderMultiple(constant 7.0).WithStorageCapacity(constant 0.0)

                let shop =
                    Facility.Create("S").WithSupplier("P").WithOrderMultiple(constant 11.0).WithDemand(constant 1.0)

                let result =
                    solved (Instance.Create(1, [ plant; shop.WithHoldingCost(constant 1.0) ]))

                Expect.equal (result.Status, result.Plan.Orders(1)[0]) (SolveStatus.Optimal, 77.0) "plan"
            }

            test "packs without a usable common multiple prove nothing" {
                let plant = Facility.Create("P").WithOrderMultiple(constant 7.0)

                let shop =
                    Facility.Create("S").WithSupplier("P").WithOrderMultiple(constant Math.PI).WithDemand(constant 1.0)

                Expect.isFalse (Formulation.echelon (Instance.Create(1, [ plant; shop ]))).Written.KeepsOptimum "proof"
            }
        ]
