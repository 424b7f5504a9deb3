module Hybrid.Tests.Shell.MessyCsvTests

open System.Text
open Expecto
open Hybrid
open Hybrid.Tests.TableFiles

let private text = String.concat "\r\n" demandLines

let private encoded (encoding: Encoding) =
    "demand.csv", Array.append (encoding.GetPreamble()) (encoding.GetBytes text)

let private changed (change: string -> string) =
    csv "demand.csv" (List.map change demandLines)

let private replaced (old: string) (fresh: string) = changed _.Replace(old, fresh)

let private withDemand name warnings file =
    sameAsClean name warnings [ facilities; file ]

let private wide (separator: string) (middle: string) =
    csv
        "demand.csv"
        [
            for line in [ "Site|1|2|3"; $"Café Zoë|40|{middle}|60" ] -> line.Replace("|", separator)
        ]

[<Tests>]
let forms =
    testList
        "CSV as people save it"
        [
            withDemand "clean" [] demand
            withDemand "a byte-order mark" [] (encoded Encoding.UTF8)
            withDemand "UTF-16" [] (encoded Encoding.Unicode)
            withDemand "big-endian UTF-16" [] (encoded Encoding.BigEndianUnicode)
            test "Windows-1252" {
                let instance, _ = read [ facilities; encoded Encoding.Latin1 ]
                Expect.equal (contents instance) (contents clean) "the instance"
            }
            withDemand "accents stored apart from their letters" [] (changed _.Normalize(NormalizationForm.FormD))
            withDemand "semicolons and decimal commas" [] (changed _.Replace(',', ';').Replace('.', ','))
            withDemand "tabs" [] (replaced "," "\t")
            withDemand "Excel's sep line" [] (csv "demand.csv" ("sep=," :: demandLines))
            withDemand "thousands commas" [] (wide "," "\"1,250.5\"")
            withDemand "thousands points" [] (wide ";" "1.250,5")
            withDemand "thousands spaces" [] (wide ";" "1\u202F250,5")
            withDemand "thousands apostrophes" [] (wide ";" "1'250.5")
            withDemand "a title" [] (csv "demand.csv" ([ "Forecast, by site"; "Site,1000"; "" ] @ demandLines))
            withDemand "empty rows" [] (changed (fun line -> line + "\n\n,,"))
            withDemand "trailing empty cells" [] (changed (fun line -> line + ",,,"))
            withDemand "another case and stray spaces" [] (replaced "Café Zoë" " CAFÉ  zoë\u00A0")
            withDemand "synonyms" [] (replaced "Facility,Period,Demand" "LOCATION, week_start ,Forecast Qty")
            withDemand "a quantity column" [] (replaced "Demand" "Quantity")
            withDemand "rows in any order" [] (csv "demand.csv" (demandLines.Head :: List.rev demandLines.Tail))
            withDemand
                "an extra column"
                [ "demand.csv, row 1, column A: the column \"Note\" is ignored" ]
                (changed (fun line -> "Note," + line))
            withDemand
                "a row of units"
                [ "it holds only \"pcs\"" ]
                (csv "demand.csv" (List.insertAt 1 ",,pcs" demandLines))
            withDemand
                "a row without a value"
                [ "has no value" ]
                (csv "demand.csv" (demandLines @ [ "Plant,2027-01-04," ]))
            withDemand "a unit that is not converted" [ "is not converted" ] (replaced "Demand" "Demand (000s)")
            withDemand
                "a totals row"
                [ "row 5, column A: the totals row \"Total\" is ignored" ]
                (csv "demand.csv" (demandLines @ [ "Total,,1350.5" ]))
            withDemand
                "a totals column"
                [ "column E: the totals column \"Grand Total\" is ignored" ]
                (csv "demand.csv" [ "Site,W1,W2,W3,Grand Total"; "Café Zoë,40,1250.5,60,1350.5" ])
            sameAsClean
                "a totals row and a copied row among the facilities"
                [ "it repeats row 3"; "the totals row" ]
                [
                    csv "facilities.csv" (facilityLines @ [ facilityLines[2]; "Total,,1235.5," ])
                    demand
                ]
            sameAsClean
                "facilities and demand in one table"
                []
                [
                    csv "all.csv" (List.map2 (+) facilityLines [ ",Jan,Feb,Mar"; ""; ",40,1250.5,60" ])
                ]
        ]

[<Tests>]
let ambiguous =
    let middle mark =
        (fst (readWith DateOrder.Detect mark [ facilities; wide ";" "1,234" ])).Facilities[1].Demand[1]

    testList
        "1,234"
        [
            refused
                "names the flag"
                [
                    "row 2, column C: \"1,234\" may be 1234 or 1.234; say which with --decimal point"
                ]
                [ facilities; wide ";" "1,234" ]
            test "is thousands with a decimal point" { Expect.equal (middle DecimalMark.Point) 1234.0 "demand" }
            test "is a fraction with a decimal comma" { Expect.equal (middle DecimalMark.Comma) 1.234 "demand" }
            refused "without quotes is not two cells" [ "needs quotation marks" ] [ facilities; wide "," "1,234" ]
        ]
