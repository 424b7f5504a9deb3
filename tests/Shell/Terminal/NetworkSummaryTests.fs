module Hybrid.Tests.NetworkSummaryTests

open System.IO
open System.Text.RegularExpressions
open Expecto
open Hybrid
open Hybrid.Terminal
open Hybrid.Tests.Scratch
open Hybrid.Tests.StoredSamples

let private squeezed (output: StringWriter) =
    Regex.Replace(output.ToString(), @"\s+", " ")

let private summary (result: SolveResult) =
    use output = new StringWriter()
    SolveSummary.Write(output, result)
    squeezed output

let private check (instance: Instance) (path: string) =
    use output = new StringWriter()
    let code = PlanCheck.Run(output, instance, path, ReadOptions.Default)
    code, squeezed output

let private checkEdited (before: string) (after: string) =
    use folder = new Folder()
    check (InstanceFile.Read instancePath) (folder.Save("plan.json", edited planPath before after))

let private says (text: string) (parts: string list) =
    for part in parts do
        Expect.stringContains text part "the output"

[<Tests>]
let tests =
    testList
        "Summaries of plans with items and shortage"
        [
            test "the summary gives cost by kind, service and each plant's load" {
                says
                    (summary (resultOf (samplePlan ())))
                    [
                        "92.72% of demand is served on time, 5 units late and 7 units not at all."
                        "Setup Holding Unit Backlog Lost sales Below safety Total"
                        "All 3 6 800.00 27.00 50.00 10.00 63.00 18.00 968.00"
                        "Plant 2 of 3 132 172 280 Co-packer 1 of 3 25 50 no limit"
                    ]
            }

            test "shortfalls are listed largest first, and called least only with proof" {
                let plan = bestEffortPlan "Shop"
                let unproven = summary (resultOf plan)

                says
                    unproven
                    [
                        "It falls short by 7 units of demand dropped, 3 units below safety stock."
                        "Shop, period 2: 7 of demand is dropped Shop, period 1: 2 below the safety stock Shop, period 2: 1 below"
                    ]

                Expect.isFalse (unproven.Contains "least") "no claim"

                let proven =
                    SolveResult(
                        plan.Instance,
                        SolveOptions.Default,
                        Plan = plan,
                        Status = SolveStatus.BestEffort,
                        ShortfallIsLeast = true
                    )

                says (summary proven) [ "which is the least possible" ]
            }

            test "check takes backlog and lost sales that fit, even where others would be cheaper" {
                let code, text = checkEdited "\"lost\":[2,0,5]" "\"lost\":[3,0,5]"
                Expect.equal (code, text.Contains "worked out again") (ExitCode.Done, false) text
                says text [ "costs 972.50" ]
            }

            test "check works out again what does not fit the orders, and says where" {
                let code, text = checkEdited "[0,25,0]" "[0,20,0]"
                Expect.equal code ExitCode.Done text

                says
                    text
                    [
                        "costs 1,003.00"
                        "worked out again for item \"Tonic\" at facility \"Shop\"."
                    ]
            }

            test "check names the item and the lane of a broken rule" {
                let code, text = checkEdited "[0,25,0]" "[0,31,0]"
                Expect.equal code ExitCode.Infeasible text
                says text [ "Shop from Co-packer, period Feb: the load 62 is above the capacity 60" ]
            }

            test "check lists a best-effort plan's shortfalls, and does not pass it" {
                use folder = new Folder()
                let plan = bestEffortPlan "Shop"
                PlanFile.Write(folder.PathOf "plan.json", resultOf plan)
                let code, text = check plan.Instance (folder.PathOf "plan.json")
                Expect.equal code ExitCode.Infeasible text
                says text [ "does not keep every rule, and costs 15.00"; "7 of demand is dropped" ]
            }
        ]
