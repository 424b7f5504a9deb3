module Hybrid.Tests.NetworkCommandTests

open System.IO
open Expecto
open Hybrid
open Hybrid.Tests.Executable
open Hybrid.Tests.Scratch
open Hybrid.Tests.StoredSamples

let private succeeds (folder: Folder) (line: string) =
    let ending = hybrid folder line
    Expect.equal ending.Code 0 ending.Errors
    ending.Output

let private withSample (plan: string) =
    // fsharplint:disable-next-line RedundantNewKeyword
    let folder = new Folder()
    File.Copy(instancePath, folder.PathOf "i.json")
    folder.Save("start.json", plan) |> ignore
    folder

[<Tests>]
let tests =
    testList
        "Commands with items and lanes"
        [
            test "frozen periods keep the start plan's orders, and zeros where it leaves them out" {
                use folder = withSample (File.ReadAllText planPath)

                succeeds folder "solve i.json --start start.json --freeze 2 --time-limit 60 --out p.json"
                |> ignore

                let before = samplePlan ()
                let after = checkedPlan before.Instance (folder.PathOf "p.json")

                let firstTwo (plan: Plan) =
                    plan.OrderTable |> Array.map (Array.take 2)

                Expect.equal (firstTwo after) (firstTwo before) "the frozen orders"
                Expect.isLessThanOrEqual after.Cost before.Cost "never worse"
            }

            test "a start plan's shortage is worked out again, with a note, if it does not fit" {
                use folder = withSample (edited planPath "[0,25,0]" "[0,20,0]")

                let output =
                    succeeds folder "solve i.json --start start.json --freeze 3 --time-limit 60"

                Expect.stringContains output "Cost 997.00" "the edited orders, with the cheapest shortage"
                Expect.stringContains output "worked out again" "the note"
            }

            test "--best-effort plans what cannot keep every rule, and its plan can be started from" {
                use folder = new Folder()
                InstanceFile.Write(folder.PathOf "i.json", (bestEffortPlan "Shop").Instance)
                Expect.equal (hybrid folder "solve i.json").Code 3 "infeasible without it"

                let output =
                    succeeds folder "solve i.json --best-effort --time-limit 60 --out p.json"

                Expect.stringContains output "7 units of demand dropped" "the shortfall"

                Expect.stringContains
                    (File.ReadAllText(folder.PathOf "p.json"))
                    "\"status\": \"best-effort\""
                    "the status"

                let again =
                    succeeds folder "solve i.json --best-effort --start p.json --freeze 1 --time-limit 60"

                Expect.stringContains again "7 units of demand dropped" "from its own plan"
            }

            test "generate takes a kind, items and plants" {
                use folder = new Folder()
                let size = "generate --retailers 6 --warehouses 3 --periods 4 --out g.json"
                succeeds folder $"{size} --kind everything --items 2 --plants 3" |> ignore
                let instance = InstanceFile.Read(folder.PathOf "g.json")
                Expect.equal (instance.Items.Count, instance.Plants.Count) (2, 3) "counts"

                for words, cause in [ "--kind shelves", "full-shelves"; "--kind silo --items 2", "have items" ] do
                    let ending = hybrid folder $"{size} {words}"
                    Expect.equal (ending.Code, ending.Errors.Contains cause) (2, true) ending.Errors
            }

            test "the examples read" {
                let example (name: string) =
                    InstanceFile.Read(repositoryPath $"instances/{name}.json")

                Expect.equal
                    ((example "bottler").Items.Count, (example "two-plants").Plants.Count)
                    (4, 2)
                    "items and plants"
            }
        ]
