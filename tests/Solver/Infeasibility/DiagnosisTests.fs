module Hybrid.Tests.DiagnosisTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Flows
open Hybrid.Infeasibility

let private never = Func<bool>(fun () -> false)

let private any =
    Gen.oneof [ Generators.everyFieldUpTo 6 6; Generators.anyTreeUpTo 7 6 ]

let private infeasible = any |> Gen.filter (BruteForce.feasible >> not)

let private diagnose instance =
    Diagnosis.Of(instance, Feasibility.Decide(instance, never).Flow, never)

[<Tests>]
let tests =
    testList
        "Diagnosis"
        [
            property
                "a plan is found exactly if there is one, and a proof exactly if there is none"
                1500
                any
                (fun instance ->
                    let feasible = BruteForce.feasible instance
                    Expect.equal (Feasibility.Decide(instance, never).Plan |> box |> isNull |> not) feasible "a plan"
                    let flow = FlowNetwork.Build(instance, null, never, false, false)
                    Expect.isTrue (MaximumFlow.Settle(flow, never)) "the flow ends"
                    Expect.equal (isNull (Diagnosis.Of(instance, flow, never))) feasible "no proof")

            property
                "loosening the limits as advised gives a plan, and going halfway does not"
                400
                infeasible
                (fun instance ->
                    let changes = (diagnose instance).Changes
                    Expect.isTrue (BruteForce.feasible (Entry.Apply(instance, changes))) "as advised"

                    let halfway (c: Entry) =
                        Entry(c.Field, c.Facility, c.Period, (c.Value + c.ValueIn instance) / 2.0)

                    Expect.isFalse (BruteForce.feasible (Entry.Apply(instance, Seq.map halfway changes))) "halfway")

            property
                "every shortfall names what is wanted, what limits it, and an amount"
                400
                infeasible
                (fun instance ->
                    let diagnosis = diagnose instance
                    Expect.isNonEmpty (Explanation(instance, 0).Of diagnosis) "sentences"

                    for shortfall in diagnosis.Shortfalls do
                        Expect.isNonEmpty shortfall.Whole.Causes "causes"
                        Expect.isNonEmpty shortfall.Whole.Limits "limits"
                        Expect.isGreaterThan shortfall.Whole.Amount 0.99 "whole quantities fall short by at least 1")
        ]
