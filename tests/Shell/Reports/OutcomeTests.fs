module Hybrid.Tests.OutcomeTests

open System.IO
open System.Text
open System.Threading
open Expecto
open Hybrid
open Hybrid.Reports.WhatIf
open Hybrid.Runs
open Hybrid.Tests.Browser

/// Making 10 a period costs 400, 20 at a time 220, and all 40 at once 160. Each bound is 10 short.
let private outcomes (name: string) =
    let plant =
        Facility.Create(name).WithDemand(10.0).WithSetupCost(100.0).WithHoldingCost(1.0).WithCapacity(20.0)

    let solve (scenario: Scenario) (_: Plan) =
        let run = Run(scenario.Instance, SolveOptions.Default, null, CancellationToken.None)

        match BruteForce.plan scenario.Instance with
        | None -> run.Infeasibility <- [| $"{name} is short." |]
        | Some plan ->
            run.Offer(plan, "search")
            run.Prove(plan.Cost - 10.0, "bound")

        run.Result()

    let scenarios =
        Scenarios.Of(Instance.Create(4, [ plant ]), [ "50" ], [ $"{name}=5" ], [])

    Study(scenarios).Solve(solve, CancellationToken.None)

[<Tests>]
let tests =
    testList
        "What-if output"
        [
            test "the table gives changes, and ranges rounded outwards" {
                use writer = new StringWriter(NewLine = "\n")
                Terminal.WhatIfSummary.Write(writer, outcomes "P")

                let expected =
                    [|
                        "Scenario                Cost  Lower bound   Change  vs today              Range  vs no limits                Range"
                        "Today                 220.00       210.00     0.00     0.00%              exact       +37.50%    +31.25 to +46.67%"
                        "Plant limits at 50%   400.00       390.00  +180.00   +81.82%  +77.27 to +90.48%      +150.00%  +143.75 to +166.67%"
                        "Plant limits removed  160.00       150.00   -60.00   -27.27%  -31.82 to -23.80%         0.00%                exact"
                        "P: capacity at 5      Infeasible. P is short."
                    |]

                Expect.equal (writer.ToString().Split('\n')[..4]) expected "the lines"
            }

            test "the CSV has a row a scenario, and a name stays text" {
                use stream = new MemoryStream()
                OutcomeCsv.Write(outcomes "=A1", stream)
                let lines = Encoding.UTF8.GetString(stream.ToArray()).Split "\r\n"
                Expect.equal lines[1] "Today,feasible,220,210,0,0,0,0,60,37.5,31.25,46.666666667," "today"
                Expect.equal lines[4] "'=A1: capacity at 5,infeasible,,,,,,,,,,,Infeasible. =A1 is short." "no plan"
            }

            pageTest
                "the what-if page draws its charts and keeps a name as text"
                (fun stream -> OutcomePage.Write(outcomes "</script><b>x", stream))
                (fun page ->
                    Expect.equal (texts page ".card strong") [ "220.00"; "160.00"; "60.00" ] "the headline"
                    Expect.equal (count page ".chart:has(.trace .point)") 2 "charts with something drawn"
                    Expect.contains (texts page ".ytick") "</script><b>x: capacity at 5" "the name in the chart"
                    Expect.equal (texts page ".remark") [ "Infeasible. </script><b>x is short." ] "the reason"
                    Expect.equal (count page "b") 0 "elements made from a name"
                    fitsPhone page)
        ]
