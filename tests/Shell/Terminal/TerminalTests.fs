module Hybrid.Tests.TerminalTests

open System
open System.IO
open Expecto
open Hybrid
open Hybrid.Terminal

[<Tests>]
let tests =
    testList
        "Terminal"
        [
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
