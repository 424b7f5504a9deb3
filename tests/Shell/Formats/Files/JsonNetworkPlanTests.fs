module Hybrid.Tests.JsonNetworkPlanTests

open System
open System.IO
open Expecto
open Hybrid
open Hybrid.Tests.Scratch
open Hybrid.Tests.StoredSamples

let private readFor (instance: Instance) (text: string) =
    use folder = new Folder()
    PlanFile.Read(folder.Save("plan.json", text), instance)

let private read (text: string) =
    readFor (InstanceFile.Read instancePath) text

let private written (plan: Plan) =
    use folder = new Folder()
    PlanFile.Write(folder.PathOf "plan.json", resultOf plan)
    File.ReadAllText(folder.PathOf "plan.json")

let private shown (rows: float[][]) =
    [ for row in rows -> String.Join(' ', row) ]

let private faults =
    [
        "\"backlog\":[0,5,0]", "\"backlog\":[0,5]", "facility \"Shop\", item \"Cola\", backlog: the list has 2 entries"
        "\"backlog\":[0,5,0]", "\"backlg\":[0,5,0]", "\"backlg\": unknown field; did you mean \"backlog\"?"
        "\"item\":\"Tonic\",\"lost\"", "\"item\":\"cola\",\"lost\"", "item \"cola\" is given twice"
        "\"supplier\":\"Co-packer\",", "", "each of them needs a \"supplier\""
        "{\"supplier\":",
        "{\"supplier\":\"co-packer\",\"orders\":[1,1,1]},{\"supplier\":",
        "lane from \"Co-packer\" is given twice"
        "{\"name\":\"Plant\",", "{", "each facility of a plan needs a name"
        "plan/2", "plan/1", "item: \"hybrid-plan/1\" has no such field; name the format \"hybrid-plan/2\""
    ]

[<Tests>]
let tests =
    testList
        "JSON plans with items and lanes"
        [
            test "the stored sample of version 2 reads, and costs what it says" {
                Expect.equal (read (File.ReadAllText planPath)).Cost.Value 968.0 "stated"
                Expect.equal (samplePlan ()).Cost 968.0 "checked"
            }

            test "the stored sample of a best-effort plan reads, with its shortfalls" {
                let path = repositoryPath "tests/data/formats/plan-2-best-effort.json"
                let plan = checkedPlan (bestEffortPlan "Shop").Instance path

                let dropped =
                    plan.Shortfalls |> Seq.filter (fun s -> s.Kind = ShortfallKind.DroppedDemand)

                Expect.equal (plan.Cost, dropped |> Seq.sumBy _.Amount) (15.0, 7.0) "cost and dropped demand"
            }

            test "a plan is written without its empty lists and entries, and comes back the same" {
                let plan = samplePlan ()
                let text = written plan

                let entries (file: string) =
                    file.Split '\n' |> Array.filter _.Contains("\"item\"")

                Expect.equal (entries text) (entries (File.ReadAllText planPath)) "as the sample"
                Expect.equal (read text).Orders plan.Decisions.Orders "orders"
                Expect.equal (shown (read text).Backlog[4..]) [ "0 5 0"; "" ] "backlog"
                Expect.equal (shown (read text).Lost[4..]) [ ""; "2 0 5" ] "lost sales"
            }

            test "a best-effort plan is version 2 and lists its shortfalls, whatever its instance" {
                let plan = bestEffortPlan "Shop"
                let text = written plan

                for part in
                    [
                        "\"format\": \"hybrid-plan/2\""
                        "\"status\": \"best-effort\""
                        "\"shortfallIsLeast\": false"
                        """{"name":"Shop","period":"2","kind":"droppedDemand","amount":7}"""
                    ] do
                    Expect.stringContains text part "the file"

                let stored = readFor plan.Instance text
                Expect.equal (stored.IsBestEffort, shown stored.Lost) (true, [ "0 7" ]) "read back"
            }

            test "what is left out is zeros, but a period that is left out is unknown" {
                let stored =
                    read (edited planPath "\"Jan\",\"Feb\",\"Mar\"" "\"Dec\",\"Jan\",\"Feb\"")

                Expect.equal (shown stored.Orders[..1]) [ "0 72 NaN"; "0 0 NaN" ] "a listed and an absent entry"
                Expect.equal (shown stored.Orders[6..]) [ "0 0 NaN"; "25 0 NaN" ] "a further lane"
                Expect.equal (shown stored.Backlog[4..4]) [ "5 0 0" ] "backlog"
            }

            test "a plan may order nothing, but one that matches nothing is not taken for that" {
                let orders (entries: string) =
                    (read $$"""{"format": "hybrid-plan/2", "facilities": [{{entries}}]}""").Orders
                    |> shown
                    |> List.distinct

                Expect.equal (orders "") [ "0 0 0" ] "no entries"
                Expect.equal (orders """{"name": "Elsewhere", "item": "Cola"}""") [ "NaN NaN NaN" ] "another network's"
            }

            test "items and lanes that the instance lacks are named" {
                let text =
                    (edited planPath "\"Cola\"" "\"Soda\"")
                        .Replace("\"supplier\":\"Co-packer\"", "\"supplier\":\"Works\"")

                Expect.sequenceEqual
                    (read text).Unmatched
                    [ "item \"Soda\""; "lane from \"Works\" to \"Shop\"" ]
                    "unmatched"
            }

            for before, after, message in faults do
                test $"refuses: {message}" {
                    Expect.stringContains (refusal (fun () -> read (edited planPath before after))) message "the cause"
                }
        ]
