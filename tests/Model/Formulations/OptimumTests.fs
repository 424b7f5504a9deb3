module Hybrid.Tests.Formulations.OptimumTests

open System
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Backends
open Hybrid.Mip
open Hybrid.Tests

/// The model's own optimum, without the repairs and the fallback plan of a whole run.
let private optimumOf (formulation: Formulation) =
    let matrix = Matrix(formulation.Model(), CancellationToken.None)

    let answer =
        MipRequest.Whole(matrix).Solve("scip", MipSettings(TimeSpan.FromMinutes 5.0), CancellationToken.None)

    if answer.Stop = MipStop.Infeasible then
        None
    else
        Some answer.Bound.Value

let private matchesBruteForce (formulate: Instance -> Formulation) (instance: Instance) =
    match BruteForce.optimum instance, optimumOf (formulate instance) with
    | Some expected, Some actual -> Mips.expectCost expected actual
    | expected, actual -> Expect.equal actual expected "feasibility"

/// The paper's big-M, which is wrong once there is stock to pass down or to keep.
let private withRemainingDemand (instance: Instance) =
    let total = LevelLimits.TotalDemand instance

    Notation.overTime instance.Network instance.Network.Points
    |> Seq.fold
        (fun formulation (i, t) -> Formulation.withRow "M" (Linear.Order(i, t) <== total[i]) formulation)
        (Formulation.standard instance)

let private tightened (instance: Instance) (facility: int, storage: bool, limit: int) =
    let lower (series: Series) =
        series.ToArray instance.Periods |> Array.map (min (float limit)) |> Series.Of

    instance.Facilities
    |> Seq.mapi (fun i f ->
        if i <> facility % instance.Facilities.Count then
            f
        elif storage then
            f.WithStorageCapacity(lower f.StorageCapacity)
        else
            f.WithCapacity(lower f.Capacity))
    |> instance.WithFacilities

[<Tests>]
let tests =
    testList
        "Formulations"
        [
            for mip in Mips.formulations do
                let name =
                    $"{mip.Formulation}, strengthened {mip.Strengthen}, has the optimum that brute force finds"

                property name 80 Generators.tiny (matchesBruteForce mip.Formulate)

            test "the remaining demand as big-M is caught" {
                Expect.isTrue (Mips.caught Generators.everyField (matchesBruteForce withRemainingDemand)) "unnoticed"
            }

            let limits =
                Gen.zip3 (Gen.choose (0, 4)) (Gen.elements [ true; false ]) (Gen.choose (0, 30))

            property
                "tightening a limit never lowers the optimum"
                40
                (Gen.zip Generators.tiny limits)
                (fun (instance, limit) ->
                    let optimum = Formulation.echelon >> optimumOf >> Option.defaultValue infinity

                    Expect.isGreaterThanOrEqual
                        (optimum (tightened instance limit) + 1e-3)
                        (optimum instance)
                        "optimum")

            test "demand that is an exact multiple of the capacity forces no extra setup" {
                let instance = Mips.plantAlone 1000.0 (List.replicate 30 0.1)
                let limited = LevelLimits.WithFactor(instance, Role.Plant, 1.5)

                let counts =
                    (Formulation.echelon limited).Model().Rows |> Seq.filter _.Key.IsSetupCount

                Expect.equal (Seq.last counts).Constraint.Side 20.0 "setups"
            }

            test "ES-LS has an (l,S) row for each pair of periods, or only the short ones if strengthened" {
                let formulation = Formulation.echelon (Mips.plantAlone 1.0 (List.replicate 10 1.0))

                let count (f: Formulation) =
                    f.Model().Rows |> Seq.filter _.Key.IsCoverage |> Seq.length

                Expect.equal (count (formulation.WithStrengthening false), count formulation) (55, 45) "rows"
            }
        ]
