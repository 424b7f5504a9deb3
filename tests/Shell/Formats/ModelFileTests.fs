module Hybrid.Tests.Formats.ModelFileTests

open System
open System.Globalization
open System.IO
open Expecto
open Google.OrTools.ModelBuilder
open Hybrid
open Hybrid.Formats
open Hybrid.Mip
open Hybrid.Properties
open Hybrid.Tests

let private written (extension: string) (formulation: Formulation) =
    let path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}{extension}")

    try
        ModelFile.Write(path, formulation)
        File.ReadAllText path
    finally
        File.Delete path

/// The optimum of an MPS file, by OR-Tools' own reader.
let private optimumOf (text: string) =
    let model, solver = Google.OrTools.ModelBuilder.Model(), Solver "scip"
    Expect.isTrue (model.ImportFromMpsString text) "the file is read"
    solver.SetSolverSpecificParameters "misc/catchctrlc = FALSE"

    if solver.Solve model = Google.OrTools.ModelBuilder.SolveStatus.OPTIMAL then
        Some solver.ObjectiveValue
    else
        None

let private awkward =
    let retailer name =
        Facility.Create(name).WithSupplier("End").WithDemand(Series.Constant 1.5).WithSetupCost(Series.Constant 2.0)

    let names =
        [
            "a b"
            "a_b"
            "ab"
            "1_ab"
            "Zürich: x <= 3"
            "東京"
            String('x', 200)
            String('x', 201)
        ]

    Formulation.echelon (Instance.Create(2, Facility.Create "End" :: List.map retailer names))
    |> Formulation.withRow "same\nEnd" (Linear.Order(1, 0) <== 9.0)
    |> Formulation.withRow "same\nEnd" (Linear.Order(2, 0) <== 2.0)

[<Tests>]
let tests =
    testList
        "Model files"
        [
            for mip in Mips.formulations |> List.filter _.Strengthen do
                property $"{mip.Formulation} as MPS has the instance's optimum" 25 Generators.tiny (fun instance ->
                    match BruteForce.optimum instance, optimumOf (written ".mps" (mip.Formulate instance)) with
                    | Some expected, Some actual ->
                        Expect.floatClose { absolute = 1e-6; relative = 1e-4 } actual expected "cost"
                    | expected, actual -> Expect.equal actual expected "feasibility")

            property
                "a network as MPS has its optimum, with a name for each row and column"
                25
                (Textbook.answered Textbook.optimum NetworkGenerators.tiny)
                (fun (instance, optimum) ->
                    let formulation =
                        Formulation.echelon instance
                        |> Formulation.withWholeVariable "spare" infinity
                        |> Formulation.withRow "any" (Linear.Setup(0, 0) <== 1.0)

                    let model, names = formulation.Model(), ModelNames formulation

                    let all =
                        [ for row in model.Rows -> names.Of row.Key ]
                        @ [ for column in model.Columns -> names.Of column.Variable ]

                    Expect.hasLength (List.distinct all) all.Length "names"

                    match optimum, optimumOf (written ".mps" formulation) with
                    | Some expected, Some actual ->
                        Expect.floatClose { absolute = 1e-6; relative = 1e-4 } actual expected "cost"
                    | expected, actual -> Expect.equal actual expected "feasibility")

            test "long and colliding names stay apart, short and plain" {
                Mips.expectCost 18.0 (optimumOf (written ".mps" awkward)).Value

                for line in (written ".lp" awkward + written ".mps" awkward).Split '\n' do
                    Expect.isMatch line @"^[A-Za-z0-9_ .:+<=>'-]{0,255}$" "line"
            }

            test "an LP file reads like the mathematics, with decimal points in any locale" {
                let comma, before =
                    CultureInfo.InvariantCulture.Clone() :?> CultureInfo, CultureInfo.CurrentCulture

                comma.NumberFormat.NumberDecimalSeparator <- ","
                CultureInfo.CurrentCulture <- comma

                let text =
                    try
                        written ".LP" (Formulation.Standard(Mips.plantAlone 2.5 [ 0.5 ]).WithStrengthening false)
                    finally
                        CultureInfo.CurrentCulture <- before

                let expected =
                    [
                        "Minimize"
                        " cost: + 2.5 setup_1_P_1 + 0 order_1_P_1"
                        "   + 1 stock_1_P_1"
                        "Subject To"
                        " balance_1_P_1: + 1 order_1_P_1 - 1 stock_1_P_1 = 0.5"
                        " forcing_1_P_1: - 0.5 setup_1_P_1 + 1 order_1_P_1 <= 0"
                        "Bounds"
                        " 0 <= setup_1_P_1 <= 1"
                        " 0 <= order_1_P_1 <= 0.5"
                        "Generals"
                        " setup_1_P_1"
                        "End"
                        ""
                    ]

                Expect.sequenceEqual (text.Split '\n') expected "lines"
            }

            test "another extension, or a model too large to build, is refused" {
                let large =
                    Formulation.Echelon(Mips.plantAlone 1.0 (List.replicate 999 1.0)).WithStrengthening false

                Expect.throwsT<InputException> (fun () -> written ".txt" awkward |> ignore) "extension"
                Expect.throwsT<InputException> (fun () -> written ".mps" large |> ignore) "size"
            }
        ]
