module Hybrid.Tests.TerminalTests

open System
open System.IO
open Expecto
open Hybrid
open Hybrid.Terminal

let private budget (limit: float) (spent: float) (retailers: int) (outputs: string list) =
    let instance = Generator.Create(retailers, 1, 100).WithStaticDemand(true).Generate 1
    TimeBudget.ForSolver(TimeSpan.FromSeconds limit, TimeSpan.FromSeconds spent, instance, outputs).TotalSeconds

[<Tests>]
let tests =
    testList
        "Terminal"
        [
            test "the solver gets what reading and writing leave of the limit" {
                let small = budget 10.0 2.0 10 [ "a.json" ]
                Expect.isTrue (7.5 < small && small < 8.0) $"{small}"
                let large = budget 10.0 2.0 5000 [ "a.json" ]
                Expect.isLessThan large (small - 0.2) "a larger plan takes longer to write"
                Expect.isLessThan (budget 10.0 2.0 5000 [ "a.json"; "a.xlsx" ]) (large - 1.0) "so does a workbook"
            }

            test "a limit that is used up still leaves a moment for a first plan" {
                Expect.equal (budget 1.0 5.0 10 [], budget 0.125 5.0 10 []) (0.3, 0.125) "but never more than the limit"
            }

            test "plain progress shows the first plan at once, then a line a second" {
                use log = new StringWriter()
                let lines = ProgressLines log
                lines.Report(Improvement(0.0, "bound", Nullable(), 500.0))

                for tick in 1..25 do
                    lines.Report(Improvement(float tick / 8.0, "search", 2000.0 - float tick, 1000.0))

                let shown =
                    log.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries ||| StringSplitOptions.TrimEntries)

                Expect.equal shown.Length 5 "throttled"
                Expect.equal shown[1] "0.1 s  cost 1,999.00  bound 1,000.00  gap 49.98%  (search)" "the first plan"
            }

            test "a name cannot drive the terminal" {
                let plant =
                    Facility.create "\u001b[2JPlant" |> Facility.withDemand (Series.Constant 1.0)

                use summary = new StringWriter()
                SolveSummary.Write(summary, Planner.Solve(Instance.Create([ "\u001b[31m" ], [ plant ])))
                Expect.stringContains (summary.ToString()) "Plant produces in 1 of 1 periods" "the schedule"
                Expect.isFalse (summary.ToString().Contains '\u001b') "no escape"
            }
        ]
