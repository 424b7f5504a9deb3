/// What a back end must do to be offered. Gurobi joins in where it is installed.
module Hybrid.Tests.Backends.ConformanceTests

open System
open System.Globalization
open System.Threading
open Expecto
open Hybrid
open Hybrid.Backends
open Hybrid.Mip
open Hybrid.Mip.Notation
open Hybrid.Tests

let private long = TimeSpan.FromMinutes 5.0
let private matrixOf (model: Model) = Matrix(model, CancellationToken.None)
let private small = Formulation.standard (Mips.plantAlone 10.0 [ 5.0; 5.0; 20.0 ])

let private whole (formulation: Formulation) =
    MipRequest.Whole(matrixOf (formulation.Model()))

let private cost (request: MipRequest) (answer: MipAnswer) =
    Array.fold2 (fun total c x -> total + c * x) 0.0 request.Matrix.Costs answer.Values

/// A market split problem, which branch and bound cannot finish. Setting nothing costs 10,000 or so.
let private endless =
    let random, items = Random 1, [ 0..59 ]
    let miss r side = order r side

    let row r =
        let weights = items |> List.map (fun _ -> float (random.Next 100))
        let taken = sum (weights |> List.mapi (fun k w -> w * setup 0 k))
        Balance(r, 0) @| (taken + miss r 0 - miss r 1 == floor (List.sum weights / 2.0))

    let misses =
        [
            for r in 0..6 do
                for side in 0..1 -> r, side
        ]

    {
        Columns =
            [|
                for k in items -> integer 1.0 (Setup(0, k))
                for r, side in misses -> continuous infinity (Order(r, side))
            |]
        Rows = List.init 7 row
        Objective = sum [ for r, side in misses -> miss r side ]
    }

let private installed name =
    name <> "gurobi" || Backend.Available name

let private suite (name: string) =
    let solveWith settings (request: MipRequest) =
        request.Solve(name, settings, CancellationToken.None)

    let solve = solveWith (MipSettings long)

    let expectOptimum expected request =
        let answer = solve request
        Expect.equal answer.Stop MipStop.Optimal "stop"
        Mips.expectCost expected (cost request answer)
        Mips.expectCost expected answer.Bound.Value

    let check title body =
        test title {
            if installed name then
                body ()
            else
                skiptest $"{name} is not installed"
        }

    testList
        name
        [
            check "finds the optimum and its bound" (fun () -> expectOptimum 25.0 (whole small))

            check "keeps fixed columns and counts their cost" (fun () ->
                let request = whole small
                request.Lower[request.Matrix.Find(Setup(0, 1))] <- 1.0
                expectOptimum 30.0 request)

            check "relaxes what is not integer" (fun () ->
                let request = whole small
                Array.Clear request.Integer
                expectOptimum 22.0 request)

            check "gives an infeasible model no solution and no bound" (fun () ->
                let answer = solve (whole (small.WithRow("r", order 0 0 <== 4.0)))
                Expect.equal (answer.Stop, answer.Values, answer.Bound) (MipStop.Infeasible, null, Nullable()) "answer")

            check "calls no time neither infeasible nor optimal" (fun () ->
                let answer =
                    solveWith (MipSettings TimeSpan.Zero) (MipRequest.Whole(matrixOf endless))

                Expect.equal (answer.Stop, answer.Values, answer.Bound) (MipStop.Limit, null, Nullable()) "answer")

            check "keeps its solution and its bound apart at a time limit" (fun () ->
                let request = MipRequest.Whole(matrixOf endless)
                let answer = solveWith (MipSettings(TimeSpan.FromSeconds 1.0, Threads = 2)) request
                Expect.equal answer.Stop MipStop.Limit "stop"
                Expect.isLessThan answer.Bound.Value (cost request answer - 0.5) "bound")

            check "takes a start, and ignores one that breaks a row" (fun () ->
                let plain = whole small

                let start (orders: float[]) =
                    small.ValuesOf(Checker.Check(small.Instance, [| orders |]).Plan)

                let values =
                    plain.Matrix.Columns
                    |> Array.map (fun c -> (start [| 10.0; 0.0; 20.0 |]).Invoke c.Variable)

                for given in [ values; Array.map (fun _ -> 0.0) values ] do
                    Mips.expectCost 25.0 (cost plain (solveWith (MipSettings(long, Start = given)) plain)))

            check "stops when it is interrupted, however early" (fun () ->
                for milliseconds in [ 0; 5; 20; 200 ] do
                    use source = new CancellationTokenSource(milliseconds)
                    let request = MipRequest.Whole(matrixOf endless)

                    Expect.equal
                        (request.Solve(name, MipSettings(TimeSpan.FromDays 1.0, Threads = 2), source.Token)).Stop
                        MipStop.Limit
                        "stop")

            check "takes long and colliding names" (fun () ->
                let twice name =
                    Formulation.withRow name (order 0 0 <== 9.0)
                    >> Formulation.withRow name (order 0 0 <== 8.0)

                expectOptimum 30.0 (whole (small |> twice (String('x', 100000)) |> twice "")))

            check "takes a row of 100,000 terms" (fun () ->
                let all = [ 0..99999 ]

                let model =
                    {
                        Columns = [| for t in all -> continuous 1.0 (Order(0, t)) |]
                        Rows = [ Balance(0, 0) @| (List.reduce (+) (List.map (order 0) all) >== 99999.0) ]
                        Objective = sum [ for t in all -> (if t = 7 then 2.0 else 1.0) * order 0 t ]
                    }

                expectOptimum 99999.0 (MipRequest.Whole(matrixOf model)))

            check "works under a decimal comma" (fun () ->
                let comma, before =
                    CultureInfo.InvariantCulture.Clone() :?> CultureInfo, CultureInfo.CurrentCulture

                comma.NumberFormat.NumberDecimalSeparator <- ","
                CultureInfo.CurrentCulture <- comma

                try
                    expectOptimum 25.0 (whole small)
                finally
                    CultureInfo.CurrentCulture <- before)

            check "keeps memory flat over 500 solves" (fun () ->
                let request = whole small

                let after solves =
                    for _ in 1..solves do
                        solve request |> ignore

                    GC.Collect()
                    Environment.WorkingSet

                let warm = after 100
                Expect.isLessThan (after 400 - warm) 25_000_000L "bytes gained")
        ]

// In sequence, so that no other test's memory is counted.
[<Tests>]
let tests =
    testSequenced (testList "Back end conformance" [ suite "scip"; suite "highs"; suite "auto"; suite "gurobi" ])

[<Tests>]
let absent =
    test "Gurobi is refused with its cause where it is absent" {
        if installed "gurobi" then
            skiptest "gurobi is installed"

        Expect.throwsC (fun () -> MipOptions(Solver = "gurobi").Validate()) (fun error ->
            Expect.stringContains error.Message "\"gurobi\" is not installed" "cause")
    }
