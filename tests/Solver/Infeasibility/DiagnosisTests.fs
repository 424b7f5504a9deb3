module Hybrid.Tests.DiagnosisTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Infeasibility
open Hybrid.Starts

let private never = Func<bool>(fun () -> false)

let private any =
    Gen.oneof [ Generators.everyFieldUpTo 6 6; Generators.anyTreeUpTo 7 6 ]

let private infeasible = any |> Gen.filter (BruteForce.feasible >> not)

let private diagnose (instance: Instance) =
    Diagnosis.Of(instance.Network, null, true, never)

let private changed (instance: Instance) (changes: Entry seq) : Instance =
    let facilities = Array.ofSeq instance.Facilities

    for change in changes do
        let f = facilities[change.Place]

        let set (series: Series) =
            Series.Of(series.ToArray instance.Periods |> Array.updateAt change.Period change.Value)

        facilities[change.Place] <-
            match change.Field with
            | Field.SafetyStock -> f.WithSafetyStock(set f.SafetyStock)
            | Field.Capacity -> f.WithCapacity(set f.Capacity)
            | Field.StorageCapacity -> f.WithStorageCapacity(set f.StorageCapacity)
            | Field.FirmOrder -> f.WithFirmOrders(set f.FirmOrders)
            | _ -> f.WithInbound(set f.Inbound)

    instance.WithFacilities facilities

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
                    Expect.equal (isNull (diagnose instance)) feasible "no proof")

            property
                "loosening the limits as advised gives a plan, and going halfway does not"
                400
                infeasible
                (fun instance ->
                    let changes = (diagnose instance).Changes
                    Expect.isTrue (BruteForce.feasible (changed instance changes)) "as advised"

                    let halfway (c: Entry) =
                        Entry(c.Field, c.Place, c.Period, (c.Value + c.ValueIn instance.Network) / 2.0)

                    Expect.isFalse (BruteForce.feasible (changed instance (Seq.map halfway changes))) "halfway")

            property
                "every shortfall names what is wanted, what limits it, and an amount"
                400
                infeasible
                (fun instance ->
                    let diagnosis = diagnose instance
                    Expect.isNonEmpty (Explanation(Subject.Alone(instance, 0), 0).Of diagnosis) "sentences"

                    for shortfall in diagnosis.Shortfalls do
                        Expect.isNonEmpty shortfall.Whole.Causes "causes"
                        Expect.isNonEmpty shortfall.Whole.Limits "limits"
                        Expect.isGreaterThan shortfall.Whole.Amount 0.99 "whole quantities fall short by at least 1")
        ]
