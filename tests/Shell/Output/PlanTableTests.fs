module Hybrid.Tests.Shell.PlanTableTests

open System
open System.IO
open Expecto
open Hybrid
open Hybrid.Tests
open Hybrid.Tests.TableFiles

let private readPlan (instance: Instance) file =
    let warnings = ResizeArray<string>()
    let options = ReadOptions(OnWarning = Action<string> warnings.Add)

    let stored =
        withFiles [ file ] (fun paths -> PlanFile.Read(paths.Head, instance, options))

    stored, List.ofSeq warnings

let private solve (instance: Instance) =
    Planner.Solve(instance, SolveOptions(TimeLimit = TimeSpan.Zero, Threads = 1))

let private written (name: string) (result: SolveResult) =
    withFiles [ name, [||] ] (fun paths ->
        PlanFile.Write(paths.Head, result)
        name, File.ReadAllBytes paths.Head)

let private roundTrip (instance: Instance) =
    let result = solve instance

    for name in
        (if isNull (box result.Plan) then
             []
         else
             [ "plan.csv"; "plan.xlsx" ]) do
        let stored, warnings = readPlan instance (written name result)
        Expect.equal stored.Orders result.Plan.OrderTable name
        Expect.isEmpty stored.Unmatched "all is matched"
        expectMessages [] warnings

let private orders (rows: string list) =
    csv "plan.csv" ("From,To,Period,Arrival,Quantity" :: rows)

let private edited name (expected: float[]) warnings file =
    test name {
        let stored, given = readPlan clean file
        Expect.equal stored.Orders[1] expected "the shop's orders"
        expectMessages warnings given
    }

let private rejected name error file =
    test name { expectMessages [ error ] (problemsOf (fun () -> readPlan clean file)) }

let private stored name =
    test $"the stored {name} still reads" {
        let tables =
            [ "facilities"; "demand-long" ]
            |> List.map (fun n -> repositoryPath $"tests/data/cases/tables/{n}.csv")

        let instance = InstanceFile.Read tables
        let plan = PlanFile.Read(repositoryPath $"tests/data/tables/{name}", instance)
        Expect.floatClose Accuracy.high (Checker.Check(instance, plan.Orders)).Plan.Cost 10356.35 "its orders' cost"
        Expect.equal plan.Cost (Nullable 10356.35) "its stated cost"
    }

let private odd =
    let shops =
        [
            for name in
                [
                    "=A1"
                    "007"
                    "Total"
                    "a,\"b\";c"
                    "Kiosk;=2+3;North"
                    "DC_X2041_East"
                    "a_x0041_"
                    "1.50"
                ] -> clean.Facilities[1].WithName name
        ]

    Instance.Create([ "=B2"; "01"; "Jan" ], clean.Facilities[0] :: shops)

[<Tests>]
let tests =
    testList
        "Plans as tables"
        [
            property "give back every order" 40 (Generators.everyFieldUpTo 4 4) roundTrip
            test "give back odd names and labels" { roundTrip odd }
            test "give back a period that is named like a total" {
                roundTrip (Instance.Create([ "Jan"; "Feb"; "Rest total" ], clean.Facilities))
            }
            edited
                "skip a byte-order mark that was taken for text"
                [| 4.0; 0.0; 0.0 |]
                []
                (workbook [ "plan", [ "ï»¿Period|To|Quantity"; "2027-01-04|Café Zoë|4" ] ])
            test "hold no cell that a spreadsheet would run" {
                let text = Text.Encoding.UTF8.GetString(snd (written "plan.csv" (solve odd)))
                Expect.stringContains text "Plant,'=A1,'=B2," "the name and the label are marked as text"
                Expect.equal text[0] '\uFEFF' "Excel needs the byte-order mark"
            }
            test "carry the sample's frozen week into the next week's plan" {
                let next = InstanceFile.Read(repositoryPath "instances/weekly-plan-next.xlsx")
                let last = PlanFile.Read(repositoryPath "instances/weekly-plan-orders.csv", next)

                let start =
                    [| for row in last.Orders -> row :> Collections.Generic.IReadOnlyList<float> |]

                let result =
                    Planner.Solve(next, SolveOptions(Start = start, Freeze = 1, TimeLimit = TimeSpan.Zero))

                Expect.equal (result.Plan.Orders(next.IndexOf "South depot")[0]) 586.0 "the order of 2027-03-08"
            }
            test "match the guarded names of a CSV file that was saved as a workbook" {
                let plan, _ =
                    readPlan odd (workbook [ "plan", [ "To|Period|Quantity"; "'=A1|'=B2|4" ] ])

                Expect.equal plan.Orders[1] [| 4.0; 0.0; 0.0 |] "the orders of =A1"
            }
            stored "plan-1.csv"
            stored "plan-1.xlsx"
            edited "take a missing row as no order" [| 0.0; 5.0; 0.0 |] [] (orders [ "Plant,café zoë,2027-01-11,,5" ])
            edited "match dates that were respelled" [| 7.0; 0.0; 0.0 |] [] (orders [ "Plant,Café Zoë,1/4/2027,,7" ])
            edited
                "read what a German spreadsheet saved"
                [| 0.0; 0.0; 2.5 |]
                []
                (csv "plan.csv" [ "To;Period;Quantity"; "Café Zoë;18.01.2027;2,5" ])
            edited
                "add up two orders in a period"
                [| 3.0; 0.0; 0.0 |]
                [ "row 3, column E: a repeated row" ]
                (orders [ ",Café Zoë,2027-01-04,,1"; ",Café Zoë,2027-01-04,,2" ])
            edited
                "report an edited arrival"
                [| 1.0; 0.0; 0.0 |]
                [ "the arrival is ignored" ]
                (orders [ ",Café Zoë,2027-01-04,2027-01-11,1" ])
            test "leave the new periods of a rolled horizon open, and report a forgotten truck" {
                let plan, warnings =
                    readPlan clean (orders [ ",Café Zoë,2026-12-28,2027-01-04,1"; ",Café Zoë,2027-01-11,,2" ])

                Expect.equal (Array.map string plan.Orders[1]) [| "0"; "2"; "NaN" |] "the shop's orders"
                expectMessages [ "period \"2026-12-28\"" ] (List.ofSeq plan.Unmatched)
                expectMessages [ "under way" ] warnings
            }
            test "name an unknown facility" {
                let plan, _ = readPlan clean (orders [ "Plant,Kiosk,2027-01-04,,1" ])
                expectMessages [ "facility \"Kiosk\" (row 2, column B)" ] (List.ofSeq plan.Unmatched)
            }
            rejected "refuse another supplier" "not supplied by \"Depot\"" (orders [ "Depot,Café Zoë,2027-01-04,,1" ])
            rejected
                "refuse a negative quantity"
                "row 2, column E: \"-1\" is negative"
                (orders [ ",Plant,2027-01-04,,-1" ])
            rejected "refuse a table of something else" "it holds no orders" facilities
            rejected
                "refuse a later format"
                "this version reads hybrid-plan/1 and hybrid-plan/2"
                (csv "plan.csv" [ "To,Period,Quantity,Format"; "Plant,2027-01-04,1,hybrid-plan/3" ])
        ]
