module Hybrid.Tests.NetworkPageTests

open System.IO
open Expecto
open Microsoft.Playwright
open Hybrid
open Hybrid.Reports
open Hybrid.Tests.Browser
open Hybrid.Tests.StoredSamples

[<Literal>]
let private Markup = "</script><b>x"

/// The stored sample, with markup for the names of an item and of a supplier.
let private sample (stream: Stream) =
    use folder = new Scratch.Folder()

    let renamed (name: string) (path: string) =
        folder.Save(name, (edited path "Tonic" Markup).Replace("Co-packer", "<b>Co"))

    let plan =
        checkedPlan (InstanceFile.Read(renamed "i.json" instancePath)) (renamed "p.json" planPath)

    PlanPage.Write(resultOf plan, stream, [| "3 facilities"; Markup |])

let private manyItems (stream: Stream) =
    let instance = Generator.Create(100, 10, 26).WithItems(100).Generate 1
    let limited = LevelLimits.WithFactor(instance, Role.Plant, 2.0)
    PlanPage.Write(resultOf (Checker.Check(limited, LotForLot.Orders limited).Plan), stream)

/// Each trace of a chart, with its values.
let private traces (page: IPage) (chart: string) =
    let script =
        "chart => chart.data.map(({ name, y }) => `${name}: ${y.map(value => value ?? '-').join(' ')}`)"

    page.Locator(chart).EvaluateAsync<string[]> script |> wait |> List.ofArray

let private choose (page: IPage) (part: string) (position: int) =
    page.Locator($"{part} select").SelectOptionAsync(SelectOptionValue(Index = position))
    |> finish

let private checkAllItems (page: IPage) =
    Expect.equal (texts page "#served strong") [ "92.72%" ] "service"

    Expect.equal
        (texts page "#costs tfoot td")
        [ "968.00"; "800.00"; "27.00"; "50.00"; "10.00"; "63.00"; "18.00" ]
        "cost by kind"

    Expect.equal (traces page "#service .chart") [ "On time: 48 20 85"; "Late: 0 5 0"; "Not served: 2 0 5" ] "demand"
    Expect.equal (texts page "#service tbody th") [ $"Shop, {Markup}"; "Shop, Cola" ] "where most is missed"

    Expect.equal
        (texts page "#loads option")
        [
            "Plant: capacity (61.4%)"
            "Shop from <b>Co: capacity (27.7%)"
            "Shop: storage (6%)"
        ]
        "the limits, the fullest first"

    Expect.equal
        (traces page "#loads .chart")
        [
            "Cola: 60 0 72"
            "Setup time: 20 0 20"
            "Capacity: 80 0 200"
            "At capacity: 80 - -"
        ]
        "the plant's load"

    choose page "#loads" 1
    Expect.equal (texts page "#loads .legendtext") [ Markup; "Capacity" ] "a lane's load"
    Expect.stringEnds (traces page "#loads .chart").Head ": 0 50 0" "by size"
    Expect.equal (texts page "#lanes td") [ "Plant"; "0"; "2"; "132"; "84%"; "<b>Co"; "1"; "1"; "25"; "15.9%" ] "lanes"
    Expect.equal (texts page ".sheet .lane > *") [ "also from <b>Co"; ""; "25"; "" ] "a further lane in the calendar"
    page.GetByText("The orders, item by item").ClickAsync() |> finish
    page.Locator(".items table").WaitForAsync() |> finish
    Expect.equal (texts page ".items tbody th") [ "Cola"; Markup ] "a facility's items"

let private checkOneItem (page: IPage) =
    choose page "#filter" 1
    Expect.equal (traces page "#service .chart") [ "On time: 40 20 60"; "Late: 0 5 0" ] "its demand"
    Expect.equal (count page ".sheet .lane") 0 "a lane that does not carry it"
    Expect.equal (traces page "#loads .chart").Head "Other items: 0 50 0" "what others take of a limit"
    Expect.equal (traces page "#facility .stock") [ "Stock: 20 0 7"; "Owed: - 5 -" ] "its stock"
    choose page "#filter" 2
    choose page "#plant" 1
    Expect.equal (traces page "#plant .orders") [ "Produced: 0 25 0"; "Shipped: 0 25 0" ] "the second plant"

[<Tests>]
let tests =
    testList
        "Plan page with items and lanes"
        [
            pageTest "it shows service, loads and lanes, for all items or for one" sample (fun page ->
                checkAllItems page
                checkOneItem page
                Expect.equal (texts page "#digest li") [ "3 facilities"; Markup ] "the digest"
                Expect.equal (count page "b") 0 "elements made from a name"
                fitsPhone page)

            pageTest
                "shortfalls stand at the top"
                (fun stream -> PlanPage.Write(resultOf (bestEffortPlan Markup), stream))
                (fun page ->
                    Expect.equal
                        (texts page "h2").Head
                        "Best effort: this plan does not keep every rule"
                        "the first heading"

                    Expect.equal
                        (texts page "#shortfalls tbody tr:first-child > *")
                        [ Markup; "2"; "7 of demand dropped" ]
                        "the largest"

                    Expect.equal (texts page "#gap strong") [ "Best effort" ] "no claim about the cost")

            pageTest "of a hundred items, the leading ones get a colour" manyItems (fun page ->
                Expect.equal (count page "#filter option") 101 "choices"

                Expect.equal
                    (texts page "#loads .legendtext" |> List.skip 7)
                    [ "Other items"; "Capacity" ]
                    "after seven items")
        ]
