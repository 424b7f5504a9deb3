module Hybrid.Tests.Shell.PeriodTests

open Expecto
open Hybrid
open Hybrid.Tests.TableFiles

let private long (labels: string list) =
    [
        facilities
        csv "demand.csv" ("Site,Period,Demand" :: [ for label in labels -> $"Plant,\"{label}\",1" ])
    ]

let private labels (instance: Instance, _) = List.ofSeq instance.PeriodLabels

let private ordered (expected: string list) =
    test (String.concat " " expected) {
        let result = read (long (expected.Tail @ [ expected.Head ] |> List.rev))
        Expect.equal (labels result) expected "the periods, as spelled and in the order of time"
        expectMessages [] (snd result)
    }

let private lacking (missing: string) (given: string list) =
    test missing { expectMessages [ $"the period {missing} is missing" ] (snd (read (long given))) }

let private unclear = long [ "01/02/2027"; "02/01/2027" ]

[<Tests>]
let tests =
    testList
        "Periods in tables"
        [
            testList
                "are ordered"
                [
                    ordered [ "9"; "10"; "11" ]
                    ordered [ "Week 9"; "Week 10"; "Week 11" ]
                    ordered [ "2026-W53"; "2027-W01"; "2027-W02" ]
                    ordered [ "202752"; "202801"; "202802" ]
                    ordered [ "25/01/2027"; "01/02/2027"; "08/02/2027" ]
                    ordered [ "1/25/2027"; "2/1/2027"; "2/8/2027" ]
                    ordered [ "01.02.2027"; "08.02.2027"; "15.02.2027" ]
                    ordered [ "28 Dec 2026"; "4 Jan 2027"; "Jan 11, 2027" ]
                    ordered [ "Dec-26"; "Jan-27"; "Feb-27" ]
                    ordered [ "Nov"; "Dec"; "Jan" ]
                    ordered [ "Q4 2026"; "Q1 2027"; "Q2 2027" ]
                ]
            testList
                "are reported missing"
                [
                    lacking "3" [ "1"; "2"; "4"; "5" ]
                    lacking "2027-01-18" [ "2027-01-04"; "2027-01-11"; "2027-01-25" ]
                    lacking "2027-W02" [ "2026-W53"; "2027-W01"; "2027-W03" ]
                    lacking "2027-03-31" [ "2027-01-31"; "2027-02-28"; "2027-04-30" ]
                ]
            refused "name the flag where day or month may come first" [ "say which with --dates day-first" ] unclear
            test "follow that flag" {
                let first order =
                    List.head (labels (readWith order DecimalMark.Detect unclear))

                Expect.equal (first DateOrder.DayFirst) "02/01/2027" "2 January"
                Expect.equal (first DateOrder.MonthFirst) "01/02/2027" "January 2"
            }
            test "keep the typed order of weeks over a new year" {
                Expect.equal (labels (read (long [ "51"; "52"; "1"; "2" ]))) [ "51"; "52"; "1"; "2" ] "the periods"
            }
            test "take the year from its own column" {
                let file =
                    csv "demand.csv" [ "Site,Year,Week,Demand"; "Plant,2028,1,5"; "Plant,2027,52,6" ]

                Expect.equal (labels (read [ facilities; file ])) [ "2027-W52"; "2028-W01" ] "the periods"
            }
            test "that are plain words keep their order, though the first facility lacks one" {
                let rows =
                    [ "Plant,Sow"; "Plant,Reap"; "Café Zoë,Sow"; "Café Zoë,Grow"; "Café Zoë,Reap" ]

                let file =
                    csv "demand.csv" ("Site,Period,Demand" :: [ for row in rows -> row + ",1" ])

                Expect.equal (labels (read [ facilities; file ])) [ "Sow"; "Grow"; "Reap" ] "the periods"
            }
            test "match across tables, and a missing row keeps the facility's value" {
                let costs = csv "costs.csv" [ "Site,Date,Setup cost"; "Plant,11 Jan 2027,7" ]
                let instance, _ = read [ facilities; demand; costs ]
                Expect.equal (instance.Facilities[0].SetupCost.ToArray 3) [| 1200.0; 7.0; 1200.0 |] "setup costs"
            }
            test "of goods under way are their arrivals" {
                let trucks =
                    csv "inbound.csv" [ "To,Period,Arrival,Quantity"; "Café Zoë,2026-12-28,2027-01-11,9" ]

                let instance, _ = read [ facilities; demand; trucks ]
                Expect.equal (instance.Facilities[1].Inbound.ToArray instance.Periods) [| 0.0; 9.0; 0.0 |] "inbound"
            }
            test "left over in a table without demand are reported" {
                let limits =
                    csv "capacity.csv" [ "Site,2026-12-28,2027-01-04"; "Plant,5,unlimited" ]

                let instance, warnings = read [ facilities; demand; limits ]
                Expect.equal (instance.Facilities[0].Capacity.ToArray 2) [| 5.0; infinity |] "capacity"
                expectMessages [ "\"2026-12-28\" is planned, but no table of demand has it" ] warnings
            }
        ]
