module Hybrid.Tests.Shell.WorkbookTests

open System
open System.IO
open Expecto
open Hybrid
open Hybrid.Properties
open Hybrid.Tests
open Hybrid.Tests.TableFiles

let private piped (lines: string list) = lines |> List.map _.Replace(',', '|')
let private sites = "Sites", piped facilityLines

let private dated first =
    String.concat "|" ("Site" :: [ for week in 0..2 -> dateCell (first + 7 * week) ])

let private forecast middle =
    "Forecast", [ dated 46391; $"Café Zoë|40|{middle}|60" ]

let private plain = workbook [ sites; forecast "1250.5" ]

/// The workbook, with another unpacked size in its last entry of the zip directory.
let private declaring (size: int) =
    let bytes = Array.copy (snd plain)
    let entry = bytes.AsSpan().LastIndexOf(ReadOnlySpan "PK\001\002"B)
    BitConverter.GetBytes(size).CopyTo(bytes, entry + 24)
    "book.xlsx", bytes

let private lanesOf (instance: Instance) =
    [
        for f in instance.Facilities -> [ for lane in f.OtherSuppliers -> lane.Supplier ]
    ]

let private merged (range: string) =
    $"""</sheetData><mergeCells><mergeCell ref="{range}"/></mergeCells>"""

let private roundTrip (instance: Instance) =
    let bytes =
        withFiles [ "book.xlsx", [||] ] (fun paths ->
            InstanceFile.Write(paths.Head, instance)
            File.ReadAllBytes paths.Head)

    let copy, warnings = read [ "book.xlsx", bytes ]
    Expect.equal (contents copy) (contents instance) "the facilities"
    Expect.equal (described copy) (described instance) "the items and lanes"
    Expect.equal (lanesOf copy) (lanesOf instance) "the further suppliers"
    Expect.sequenceEqual copy.PeriodLabels instance.PeriodLabels "the periods"

    warnings
    |> List.filter (fun warning -> not (warning.Contains "forgotten" || warning.Contains "is planned as well"))
    |> expectMessages []

let private sample name =
    name, File.ReadAllBytes(repositoryPath $"tests/data/cases/tables/{name}")

let private optimum name files =
    test name {
        let result =
            Planner.Solve(
                fst (read (files ())),
                SolveOptions(Method = Method.Mip, Threads = 1, TimeLimit = TimeSpan.FromMinutes 2.0)
            )

        Expect.floatClose Accuracy.high result.Plan.Cost 10356.35 "the optimum"
    }

[<Tests>]
let tests =
    testList
        "Workbooks"
        [
            test "date cells are labelled as ISO dates, in either date system" {
                let mac =
                    workbookWith """<workbookPr date1904="1"/>""" [ sites; "Demand", [ dated 44929; "Plant|1" ] ]

                for book in [ plain; mac ] do
                    Expect.sequenceEqual (fst (read [ book ])).PeriodLabels clean.PeriodLabels "the periods"
            }
            sameAsClean "a formula's saved value" [] [ workbook [ sites; forecast "<c><f>B2*2</f><v>1250.5</v></c>" ] ]
            sameAsClean "a number stored as text" [] [ workbook [ sites; forecast "1,250.5" ] ]
            test "a second sheet of demand is reported" {
                let history = "Sales history", [ "Site|Date|Sales"; "Plant|2026-12-28|5" ]
                let _, warnings = read [ workbook [ sites; forecast "1"; history ] ]
                expectMessages [ "its demand is planned together with" ] warnings
            }
            sameAsClean "a workbook beside a CSV file" [] [ workbook [ sites ]; demand ]
            sameAsClean
                "extra sheets"
                [
                    "sheet \"Notes\": the sheet is ignored"
                    "sheet \"Contacts\": the sheet is ignored"
                ]
                [
                    workbook
                        [
                            "Notes", [ "Ask sales" ]
                            forecast "1250.5"
                            "Contacts", [ "Site|Phone"; "Plant|5" ]
                            sites
                        ]
                ]
            refused
                "a formula that was never calculated"
                [ "row 2, column C: the cell holds a formula with no saved value" ]
                [ workbook [ sites; forecast "<c><f>B2*2</f></c>" ] ]
            refused "an error cell" [ "#N/A" ] [ workbook [ sites; forecast """<c t="e"><v>#N/A</v></c>""" ] ]
            refused "a date where a number belongs" [ "not a number" ] [ workbook [ sites; forecast (dateCell 46391) ] ]
            refused "a truncated workbook" [ "damaged" ] [ "book.xlsx", (snd plain)[..400] ]
            refused "text named .xlsx" [ "name it .csv" ] [ "book.xlsx", snd demand ]
            refused "one that unpacks past the limit" [ "past the limit of 512 MB" ] [ declaring 600_000_000 ]
            refused "one that understates its size" [ "damaged" ] [ declaring 100 ]
            property "any instance survives a workbook" 40 (Generators.everyFieldUpTo 5 5) roundTrip
            property "any network survives a workbook" 80 (NetworkGenerators.anyUpTo 5 3 4) roundTrip
            test "a supplier's demand that equals its customers' survives a workbook" {
                let selling name (demand: float) =
                    clean.Facilities[1].WithName(name).WithDemand demand

                roundTrip (
                    clean.WithFacilities [ clean.Facilities[0].WithDemand 5.0; selling "A" 2.0; selling "B" 3.0 ]
                )
            }
            test "sheets past the row limit go on in others" {
                let instance = InstanceFile.Read StoredSamples.instancePath
                use bytes = new MemoryStream()
                Formats.Tables.WorkbookWriter.Write(bytes, Formats.Tables.InstanceWorkbook(instance).Sheets(), 1)

                Expect.equal
                    (described (fst (read [ "book.xlsx", bytes.ToArray() ])))
                    (described instance)
                    "the instance"
            }
            test "a blank label is refused, as no cell can hold it" {
                use folder = new Scratch.Folder()
                let blank = Instance.Create([ "1"; " "; "3" ], clean.Facilities)

                Expect.stringContains
                    (Scratch.refusal (fun () -> InstanceFile.Write(folder.PathOf "a.xlsx", blank)))
                    "blank"
                    "why"
            }
            test "an .xls workbook is read, with its dates, merged cells and hidden rows" {
                let instance, warnings =
                    read
                        [
                            "book.xls", File.ReadAllBytes(repositoryPath "tests/data/tables/instance.xls")
                        ]

                Expect.equal (contents instance) (contents clean) "the facilities"
                Expect.sequenceEqual instance.PeriodLabels clean.PeriodLabels "the periods"
                expectMessages [ "row 3: the row is hidden" ] warnings
            }
            sameAsClean
                "a merged name covers its rows"
                []
                [
                    facilities
                    workbook
                        [
                            "Demand", [ "Week|Site|Demand"; "1|Café Zoë|40"; "2||1250.5"; "3||60"; merged "B2:B4" ]
                        ]
                ]
            sameAsClean
                "a merged title stays a title"
                []
                [
                    facilities
                    workbook [ "Demand", [ "Site"; "Site|1|2|3"; "Café Zoë|40|1250.5|60"; merged "A1:D1" ] ]
                ]
            refused "a newer error" [ "#SPILL!" ] [ workbook [ sites; forecast """<c t="e"><v>#SPILL!</v></c>""" ] ]
            refused
                "a cell shown in percent"
                [ "\"25%\" is in percent" ]
                [ workbook [ sites; forecast """<c s="2"><v>0.25</v></c>""" ] ]
            test "a formula may be 0, unless the workbook asks to be calculated" {
                let sheets = [ sites; forecast "<c><f>B2*0</f><v>0</v></c>" ]
                Expect.equal ((fst (read [ workbook sheets ])).Facilities[1].Demand[1]) 0.0 "the saved value"
                let unsaved = workbookWith """<calcPr fullCalcOnLoad="1"/>""" sheets
                expectMessages [ "never calculated" ] (problemsOf (fun () -> read [ unsaved ]))
            }
            test "a name that looks like an escape is read as it stands" {
                let book = workbook [ "Sites", [ "Name|Supplier|1|2"; "DC_X2041_East||5|6" ] ]
                Expect.equal (fst (read [ book ])).Facilities[0].Name "DC_X2041_East" "the name"
            }
            test "odd names and labels survive a workbook" {
                let shops =
                    [
                        for name in
                            [
                                "=A1"
                                "007"
                                "7"
                                "Total"
                                "a_x000D_\nb"
                                "DC_X2041_East"
                                " plant "
                                "none"
                            ] -> clean.Facilities[1].WithName name
                    ]

                for labels in
                    [
                        [ "Spring"; "Easter"; "2027" ]
                        [ "3"; "1"; "2" ]
                        [ "Item"; "Total"; "Past due" ]
                        [ "Jan"; "jan "; "Q1" ]
                        [ "2027-W01"; "2027-W52"; "2028-W01" ]
                        [ "01/02/27"; "01/03/27"; "1/4/27" ]
                    ] do
                    roundTrip (Instance.Create(labels, clean.Facilities[0] :: shops))
            }
            optimum "the long sample has its optimum" (fun () -> [ sample "facilities.csv"; sample "demand-long.csv" ])
            optimum "the wide sample has its optimum" (fun () -> [ sample "facilities.csv"; sample "demand-wide.csv" ])
            optimum "the samples as a workbook have their optimum" (fun () ->
                let sheet name =
                    name,
                    File.ReadAllLines(repositoryPath $"tests/data/cases/tables/{name}.csv")
                    |> List.ofArray
                    |> piped

                [ workbook [ sheet "facilities"; sheet "demand-long" ] ])
        ]
