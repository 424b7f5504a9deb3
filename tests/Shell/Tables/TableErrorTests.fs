module Hybrid.Tests.Shell.TableErrorTests

open Expecto
open Hybrid.Tests.TableFiles

let private withRows name errors rows =
    refused name errors [ facilities; csv "demand.csv" (demandLines @ rows) ]

let private withFacilities name errors rows =
    refused name errors [ csv "facilities.csv" (facilityLines @ rows); demand ]

[<Tests>]
let tests =
    testList
        "Errors in tables"
        [
            refused
                "come all at once, each with its sheet, row and column"
                [
                    "sheet \"Sites\", row 2, column C: \"lots\" is not a number"
                    "sheet \"Sites\", row 3, column B: unknown supplier \"Plnt\""
                    "sheet \"Sites\", row 3, column D: the lead time 1.5 is not a whole number"
                    "sheet \"Demand\", row 2, column B: \"-5\" is negative"
                    "sheet \"Demand\", row 2, column C: \"2e12\" is above the limit"
                    "sheet \"Demand\", row 3, column A: unknown facility \"Kiosk\""
                ]
                [
                    workbook
                        [
                            "Sites", [ "Name|Supplier|Capacity|Lead time"; "Plant||lots"; "Shop|Plnt||1.5" ]
                            "Demand", [ "Site|1|2"; "Shop|-5|2e12"; "Kiosk|1|2" ]
                        ]
                ]
            withRows "a repeated row" [ "row 5, column C: a repeated row: row 2" ] [ demandLines[1] ]
            withRows "a row repeated in another spelling" [ "a repeated row: row 2" ] [ "café zoë,4 Jan 2027,7" ]
            withRows "a number without any label" [ "row 5, column A: the row names no facility" ] [ ",,7" ]
            withRows "a row without a period" [ "row 5, column B: the row names no period" ] [ "Plant,,7" ]
            withRows "an impossible date" [ "row 5, column B: \"2027-02-30\" is not a period" ] [ "Plant,2027-02-30,7" ]
            withRows "two decimal marks" [ "the same decimal mark" ] [ "Plant,2027-01-04,\"7,5\"" ]
            withRows "an open quotation mark" [ "row 5, column A: a quotation mark" ] [ "\"Plant,2027-01-04,7"; "x" ]
            withFacilities "a cycle" [ "form a cycle" ] [ "A,B,1,1"; "B,A,1,1" ]
            withFacilities "a facility with two sets of values" [ "is also in row 2" ] [ "Plant,,7,7" ]
            refused "no facilities" [ "no table lists the facilities" ] [ demand ]
            refused "no periods" [ "no table has periods" ] [ facilities ]
            refused "no header" [ "demand.csv: none of its first" ] [ facilities; csv "demand.csv" demandLines.Tail ]
            refused
                "two tables that disagree"
                [ "demand.csv, row 2 already gives this demand, as 40" ]
                [
                    facilities
                    demand
                    csv "more.csv" [ "Site,2027-01-04,2027-01-11"; "Café Zoë,41," ]
                ]
            refused
                "a period in two columns"
                [ "column C: the period \"1\" already has column B" ]
                [ facilities; csv "demand.csv" [ "Site,1,1,2"; "Plant,1,2,3" ] ]
            refused
                "a mistyped date among the columns"
                [ "column D: \"2027-13-18\" is not a period" ]
                [
                    facilities
                    csv "demand.csv" [ "Site,2027-01-04,2027-01-11,2027-13-18"; "Plant,1,2,3" ]
                ]
            refused
                "more periods than the limit"
                [ "from 1 to 1000" ]
                [
                    facilities
                    csv "demand.csv" ("Site,Period,Demand" :: [ for t in 1..1001 -> $"Plant,{t},1" ])
                ]
        ]
