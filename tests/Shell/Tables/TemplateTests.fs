module Hybrid.Tests.Shell.TemplateTests

open System.IO
open Expecto
open Hybrid
open Hybrid.Formats
open Hybrid.Formats.Tables
open Hybrid.Tests
open Hybrid.Tests.TableFiles

let private templateOf (lines: string list) =
    withFiles [ csv "orders.csv" lines; "book.xlsx", [||] ] (fun paths ->
        Template.Write(paths[1], [| paths[0] |], ReadOptions.Default) |> ignore
        "book.xlsx", File.ReadAllBytes paths[1])

/// The workbook with "Plant" for each wanted supplier, and 7 in every other wanted cell.
let private filled book =
    let value (cell: Cell) =
        if cell.Text <> OwnWorkbook.Wanted then cell.Text
        elif cell.Column = 1 then "Plant"
        else "7"

    let line (row: Row) =
        String.concat "|" [ for column in 0 .. (Array.last row.Cells).Column -> value row[column] ]

    withFiles [ book ] (fun paths ->
        workbook
            [
                for sheet in Sheet.Of(paths.Head, ReadOptions.Default, Findings ReadOptions.Default) ->
                    sheet.Name, [ for row in sheet.Rows -> line row ]
            ])

let private orders =
    [
        "Order no,Customer,SKU,Week,Qty"
        "1,North,Cola,1,5"
        "2,North,Cola,1,1"
        "3,South,Tonic,2,4"
    ]

[<Tests>]
let tests =
    testList
        "A template"
        [
            test "unedited, says what is missing" {
                problemsOf (fun () -> read [ templateOf orders ])
                |> expectMessages
                    [
                        "Supplier is still missing for \"North\", \"South\""
                        "Setup cost is still missing"
                        "Holding cost is still missing"
                        "Capacity is still missing for \"Plant\""
                    ]
            }
            test "filled in, holds the export's demand and nothing invented" {
                let instance, warnings = read [ filled (templateOf orders) ]

                let expected =
                    [
                        "periods 1|2"
                        "items Cola|Tonic"
                        "Plant: capacity 7"
                        "North: from Plant"
                        "South: from Plant"
                        "North/Cola: demand 6 0"
                        "South/Tonic: demand 0 4"
                        for name in [ "Plant"; "North"; "South" ] do
                            $"{name}: setup cost 7"
                            $"{name}: holding cost 7"
                    ]

                Expect.equal (List.sort (described instance)) (List.sort expected) "the instance"
                expectMessages [] warnings
            }
            for name, lines, shop in
                [
                    "across", [ "Week,North,Total"; "1,5,5"; "2,6,6" ], "North"
                    "not named", [ "Week,Forecast"; "1,5"; "2,6" ], "Customers"
                    "in a pivot", [ "Row Labels,Jan,Feb"; "North,5,6"; "Grand Total,5,6" ], "North"
                ] do
                test $"finds facilities that are {name}" {
                    let instance, _ = read [ filled (templateOf lines) ]
                    Expect.sequenceEqual (instance.Facilities |> Seq.map _.Name) [ "Plant"; shop ] "the facilities"
                    Expect.contains (described instance) $"{shop}: demand 5 6" "the demand"
                }
            test "asks which of two columns is the facility" {
                let lines = [ "Depot,Customer,Week,Qty"; "D,North,1,5"; "D,South,1,6" ]
                expectMessages [ "--column \"Customer=facility\"" ] (problemsOf (fun () -> templateOf lines))
            }
        ]

[<Tests>]
let whole =
    let json = "a.json", File.ReadAllBytes StoredSamples.instancePath

    testList
        "A JSON instance"
        [
            test "keeps only the items of --item" {
                let all = InstanceFile.Read StoredSamples.instancePath
                let kept, dropped = all.Items[1].Name, all.Items[0].Name
                let instance, _ = readFlagged [ "--item"; kept ] [ json ]

                let others (lines: string list) =
                    lines
                    |> List.filter (fun line -> not (line.Contains dropped || line.StartsWith "items"))

                Expect.sequenceEqual (instance.Items |> Seq.map _.Name) [ kept ] "the items"
                Expect.equal (others (described instance)) (others (described all)) "everything else"
            }
            test "is gathered by --period" {
                let text =
                    """{"format":"hybrid-instance/1","periods":["2027-01-25","2027-02-01","2027-02-08"],"""
                    + """ "facilities":[{"name":"Plant","demand":5,"setupCost":9}]}"""

                let instance, _ = readFlagged [ "--period"; "month" ] [ csv "a.json" [ text ] ]

                let expected =
                    [ "periods Jan 2027|Feb 2027"; "Plant: setup cost 9"; "Plant: demand 5 10" ]

                Expect.equal (described instance) expected "the instance"
            }
            test "has no columns for --where" {
                expectMessages
                    [ "no columns for --where" ]
                    (problemsOf (fun () -> readFlagged [ "--where"; "a=b" ] [ json ]))
            }
        ]
