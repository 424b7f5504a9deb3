module Hybrid.Tests.Mip.LinearTests

open System
open System.Threading
open Expecto
open Hybrid.Mip
open Hybrid.Tests

let private formulation = Formulation.standard (Mips.plantAlone 1.0 [ 1.0; 1.0 ])

[<Tests>]
let tests =
    testList
        "Linear"
        [
            test "a row's terms are merged, cancelled and moved to the left, and its numbers to the right" {
                let x, y = Linear.Order(0, 0), Linear.Order(0, 1)

                let model =
                    formulation.WithRow("r", 2.0 * (x + y + 1.0) + x - 7.0 <== 2.0 * y + 4.0).Model()

                let matrix = Matrix(model, CancellationToken.None)
                let row = matrix.Rows |> Array.find _.Key.IsOwn

                Expect.equal
                    (row.Columns, row.Factors, row.Side)
                    ([| matrix.Find(Order(0, 0)) |], [| 3.0 |], 9.0)
                    "3 x <= 9"
            }

            test "a row outside the instance, or not finite, is refused" {
                for rule in
                    [
                        Linear.Setup(1, 0) <== 1.0
                        Linear.Stock(0, -1) <== 1.0
                        nan * Linear.Order(0, 0) <== 1.0
                    ] do
                    Expect.throwsT<ArgumentException> (fun () -> formulation.WithRow("r", rule) |> ignore) "refused"
            }
        ]
