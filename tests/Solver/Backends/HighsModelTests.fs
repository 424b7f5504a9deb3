module Hybrid.Tests.Backends.HighsModelTests

open System
open System.Threading
open Expecto
open Hybrid.Backends

[<Tests>]
let tests =
    test "A kept LP gives values and duals, also after it gains a column, a row and a bound" {
        let program = LinearProgram()
        let dear = program.AddColumn(3.0, 0.0, infinity)

        let need =
            program.AddRow(4.0, infinity, ReadOnlySpan [| dear |], ReadOnlySpan [| 1.0 |])

        use model = new HighsModel(program)

        let solve () =
            let answer =
                model.Solve(MipSettings(TimeSpan.FromMinutes 1.0), CancellationToken.None)

            answer.Bound.Value, answer.Values, answer.Duals[need]

        Expect.equal (solve ()) (12.0, [| 4.0 |], 3.0) "first"

        let cheap =
            model.AddColumn(1.0, 0.0, infinity, ReadOnlySpan [| need |], ReadOnlySpan [| 2.0 |])

        Expect.equal (solve ()) (2.0, [| 0.0; 2.0 |], 0.5) "with a column"
        let rows = LinearProgram()

        rows.AddRow(-infinity, 1.5, ReadOnlySpan [| cheap |], ReadOnlySpan [| 1.0 |])
        |> ignore

        model.AddRows rows |> ignore
        Expect.equal (solve ()) (4.5, [| 1.0; 1.5 |], 3.0) "with a row"
        model.SetBounds(cheap, 0.0, 1.0)
        Expect.equal (solve ()) (7.0, [| 2.0; 1.0 |], 3.0) "with a bound"
    }
