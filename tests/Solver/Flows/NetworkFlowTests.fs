module Hybrid.Tests.NetworkFlowTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Flows
open Hybrid.Infeasibility
open Hybrid.Starts
open Hybrid.Properties.NetworkGenerators

let private never = Func<bool>(fun () -> false)

let private freeSetups (instance: Instance) : Instance =
    let zero = Series.Constant 0.0
    let free = Seq.map (ItemTerms.withSetupCost zero)

    instance.Facilities
    |> Seq.map (fun f ->
        f.OtherSuppliers
        |> Seq.map (fun lane -> lane.WithSetupCost(zero).WithItems(free lane.Items))
        |> f.WithSetupCost(zero).WithItems(free f.Items).WithOtherSuppliers)
    |> instance.WithFacilities

let private linear =
    mixOfUpTo [ Items; Lanes; Shortage ] 5 2 5
    |> Gen.map freeSetups
    |> Textbook.answered Textbook.optimum

let private costOf (instance: Instance) (found: Decisions) : float option =
    box found
    |> Option.ofObj
    |> Option.map (fun _ -> Checker.Judge(instance, found, false).Plan.Cost)

let private firstPlan (instance: Instance) : Plan option =
    Option.ofObj (Feasibility.Decide(instance, never).Plan)

[<Tests>]
let tests =
    testList
        "Flows in networks"
        [
            property
                "with free setups, the flows reach the optimum from either start"
                200
                linear
                (fun (instance, optimum) ->
                    let cheapest =
                        costOf instance (Quantities.Cheapest(instance, (fun _ _ -> true), never))

                    let first = firstPlan instance
                    let proof = Proofs.Of(instance, null, 0, never)

                    Expect.equal
                        (cheapest.IsSome, first.IsSome, isNull proof)
                        (optimum.IsSome, optimum.IsSome, optimum.IsSome)
                        "a plan"

                    for least in Option.toList optimum do
                        Mips.expectCost least cheapest.Value
                        Mips.expectCost least (costOf instance (Quantities.Improve(first.Value, never))).Value)

            property "a round of the items keeps every rule, and costs no more" 1000 (anyUpTo 6 4 6) (fun instance ->
                for plan in Option.toList (firstPlan instance) do
                    let verdict = Checker.Judge(instance, ItemRound(plan).Run never, false)
                    Expect.isEmpty verdict.Violations "violations"
                    Expect.isLessThanOrEqual verdict.Plan.Cost (plan.Cost + 1e-6) "cost")

            property
                "no relaxation refutes an instance that has a plan"
                800
                (anyUpTo 5 4 5 |> Gen.filter (firstPlan >> Option.isSome))
                (fun instance -> Expect.isNull (Proofs.Of(instance, null, 0, never)) "a proof")
        ]
