/// A solver's proof counts only as far as a second solve bears it out.
module Hybrid.Tests.Backends.ConfirmationTests

open System
open Expecto
open Hybrid.Backends

let private settings = MipSettings(TimeSpan.FromMinutes 5.0)

/// One column, whose value is the cost.
let private program (integer: bool) =
    let program = LinearProgram()
    program.AddColumn(1.0, 0.0, 100.0, integer) |> ignore
    program

let private optimal (cost: float) =
    MipAnswer(MipStop.Optimal, [| cost |], cost)

let private infeasible = MipAnswer MipStop.Infeasible

let private scripted (integer: bool) (given: MipSettings) (first: MipAnswer) (second: MipAnswer) =
    let answer =
        Confirmation.Solve(program integer, given, (fun asked -> if asked.Presolves then first else second))

    answer.Stop, Option.ofObj answer.Values, Option.ofNullable answer.Bound

[<Tests>]
let tests =
    testList
        "confirmation"
        [
            for title, first, second, expected in
                [
                    "a true optimum stands", optimal 3.0, optimal 3.0, (MipStop.Optimal, Some [| 3.0 |], Some 3.0)
                    "a false optimum gives way", optimal 8.0, optimal 3.0, (MipStop.Optimal, Some [| 3.0 |], Some 3.0)
                    "a worse second changes nothing",
                    optimal 3.0,
                    optimal 8.0,
                    (MipStop.Optimal, Some [| 3.0 |], Some 3.0)
                    "a true infeasibility stands", infeasible, infeasible, (MipStop.Infeasible, None, None)
                    "a false one gives way", infeasible, optimal 3.0, (MipStop.Optimal, Some [| 3.0 |], Some 3.0)
                    "a contradiction proves nothing", optimal 8.0, infeasible, (MipStop.Limit, Some [| 8.0 |], None)
                    "no time leaves no infeasibility", infeasible, MipAnswer MipStop.Limit, (MipStop.Limit, None, None)
                    "too little time leaves the lower of the bounds",
                    optimal 8.0,
                    MipAnswer(MipStop.Limit, [| 8.0 |], 2.0),
                    (MipStop.Limit, Some [| 8.0 |], Some 2.0)
                ] do
                test title { Expect.equal (scripted true settings first second) expected "answer" }

            test "an LP, and a MIP that is to prove nothing, are solved once" {
                for integer, given in [ false, settings; true, MipSettings(settings.Budget, Proves = false) ] do
                    Expect.equal
                        (scripted integer given (optimal 8.0) (optimal 3.0))
                        (MipStop.Optimal, Some [| 8.0 |], Some 8.0)
                        "answer"
            }
        ]
