module Hybrid.Tests.JsonPlanTests

open System
open System.Globalization
open System.IO
open Expecto
open Hybrid
open Hybrid.Tests.Scratch

let private firstPlan (instance: Instance) =
    Planner.Solve(instance, SolveOptions(Iterations = 1, Threads = 1))

let private weeks =
    let shop = Facility.create "Shop" |> Facility.withSupplier "Plant"
    Instance.Create([ "W2"; "W3"; "W4" ], [ Facility.create "Plant"; shop ])

let private read (text: string) =
    use folder = new Folder()
    PlanFile.Read(folder.Save("plan.json", text), weeks)

let private shown (stored: StoredPlan) =
    [ for row in stored.Orders -> String.Join(' ', row) ]

let private manyItems (shop: string) =
    let items = List.init 200 (fun k -> Item.Create $"{k}")
    Instance.CreateWithItems(10, items, List.init 100 (fun i -> Facility.Create $"{shop} {i}"))

let private faults =
    [
        """{"facilities": [{"name": "Shop", "orders": [1, 2]}]}""", "the list has 2 entries, but there are 3 periods"
        """{"facilities": [{"name": "Shop", "order": [1, 2, 3]}]}""", "needs a name and a list of orders"
        """{"facilities": [{"name": "Shop", "orders": [1, "x", 3]}]}""", "orders, period 2: \"x\" is not a number"
        """{"periods": ["W2", "w2"], "facilities": [{"name": "Shop", "orders": [1, 2]}]}""", "\"W2\" is given twice"
        """{"facilities": [{"name": "Shop", "orders": [1,2,3]}, {"name": "shop", "orders": [1,2,3]}]}""", "given twice"
        """{"format": "hybrid-plan/1"}""", "the plan lists none"
    ]

[<Tests>]
let tests =
    testList
        "JSON plans"
        [
            property "orders and cost survive writing and reading" 30 Generators.tiny (fun instance ->
                let result = firstPlan instance

                if result.Status <> SolveStatus.Infeasible then
                    use folder = new Folder()
                    PlanFile.Write(folder.PathOf "plan.json", result)
                    let stored = PlanFile.Read(folder.PathOf "plan.json", instance)
                    Expect.equal stored.Orders result.Plan.OrderTable "orders"
                    Expect.equal stored.Cost.Value result.Plan.Cost "cost")

            test "the stored sample of version 1 reads, and costs what it says" {
                let instance =
                    InstanceFile.Read(repositoryPath "tests/data/formats/instance-1.json")

                let stored =
                    PlanFile.Read(repositoryPath "tests/data/formats/plan-1.json", instance)

                Expect.floatClose Accuracy.high stored.Cost.Value 27060.0 "stated"
                Expect.floatClose Accuracy.high (Checker.Check(instance, stored.Orders).Plan.Cost) 27060.0 "checked"
            }

            test "last week's plan is matched by name and label" {
                let stored =
                    read
                        """{"periods": ["W1", "W2", "W3"],
                        "facilities": [{"name": "Closed", "orders": [1, 1, 1]}, {"name": "shop ", "orders": [5, 6, 7]}]}"""

                Expect.equal (shown stored) [ "NaN NaN NaN"; "6 7 NaN" ] "orders"
                Expect.sequenceEqual stored.Unmatched [ "period \"W1\""; "facility \"Closed\"" ] "left over"
            }

            for text, message in faults do
                test $"refuses: {message}" { Expect.stringContains (refusal (fun () -> read text)) message "the cause" }

            test "a decimal-comma locale changes nothing that is written or read" {
                use folder = new Folder()
                let instance = Generator.Create(3, 1, 3).Generate 1
                let result = firstPlan instance

                let files () =
                    use summary = new StringWriter()
                    Terminal.SolveSummary.Write(summary, result)
                    PlanFile.Write(folder.PathOf "plan.json", result)

                    [
                        summary.ToString()
                        File.ReadAllText(folder.PathOf "plan.json")
                        for path in [ folder.PathOf "x.json"; folder.PathOf "x.dat" ] do
                            InstanceFile.Write(path, instance)
                            File.ReadAllText path
                            string (InstanceFile.Read(path).Facilities[2].HoldingCost[0])
                    ]

                let under (culture: CultureInfo) =
                    let before = CultureInfo.CurrentCulture
                    CultureInfo.CurrentCulture <- culture

                    try
                        files ()
                    finally
                        CultureInfo.CurrentCulture <- before

                let comma = CultureInfo.InvariantCulture.Clone() :?> CultureInfo
                comma.NumberFormat.NumberDecimalSeparator <- ","
                comma.NumberFormat.NumberGroupSeparator <- "."
                Expect.equal (under comma) (under CultureInfo.InvariantCulture) "the same"
            }

            test "a plan that may be too large to read back is refused before the solve" {
                let wordy = manyItems (String('x', 5000))
                PlanFile.EnsureReadable("plan.json", wordy)
                PlanFile.EnsureReadable("plan.json", manyItems "Shop", true)
                let message = refusal (fun () -> PlanFile.EnsureReadable("plan.json", wordy, true))
                Expect.stringContains message "too large to read back; plan fewer items" "with shortfalls"

                let message =
                    refusal (fun () -> PlanFile.EnsureReadable("plan.json", manyItems (String('x', 110_000))))

                Expect.stringContains message "too large to read back" "without"
            }

            test "a plan is read up to a limit of its own" {
                use folder = new Folder()
                using (File.Create(folder.PathOf "big.json")) (fun file -> file.SetLength(2001L <<< 20))
                let message = refusal (fun () -> PlanFile.Read(folder.PathOf "big.json", weeks))
                Expect.stringContains message "2000 MB" "the limit"
            }
        ]
