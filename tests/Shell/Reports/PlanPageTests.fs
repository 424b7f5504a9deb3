module Hybrid.Tests.PlanPageTests

open System.IO
open System.Threading
open Expecto
open Microsoft.Playwright
open Hybrid
open Hybrid.Reports
open Hybrid.Runs
open Hybrid.Tests.Browser

[<Literal>]
let private Markup = "</script><b>x"

let private facility name supplier (setup: float) (holding: float) =
    Facility.Create(name).WithSupplier(supplier).WithSetupCost(setup).WithHoldingCost(holding)

let private resultOf (instance: Instance) (orders: float[][]) =
    let run = Run(instance, SolveOptions.Default, null, CancellationToken.None)
    run.Prove(1000.0, "bound")
    run.Offer(orders, "search") |> ignore
    run.Result()

let private small () =
    let facilities =
        [
            (facility "Plant" null 500.0 0.25).WithCapacity(Series.Of [ 100.0; 0.0; 100.0 ])
            (facility "North" "Plant" 80.0 0.5).WithStorageCapacity(25.0)
            (facility "Évora" "North" 10.0 1.0).WithDemand(Series.Of [ 40.0; 25.0; 60.0 ])
            (facility Markup "North" 10.0 1.0).WithDemand(Series.Of [ 15.0; 20.0; 5.0 ]).WithUnitCost(2.0)
        ]

    let orders =
        [|
            [| 100.0; 0.0; 65.0 |]
            [| 100.0; 0.0; 65.0 |]
            [| 40.0; 25.0; 60.0 |]
            [| 35.0; 0.0; 5.0 |]
        |]

    resultOf (Instance.Create([ "Jan"; "<i>Feb"; "Mar" ], facilities)) orders

let private large () =
    let demand r =
        Array.init 52 (fun t -> 10.0 + float ((r * 31 + t * 17) % 997) / 7.0)

    let instance =
        Instance.Create(
            52,
            [
                facility "Plant" null 5000.0 0.25
                for w in 0..99 do
                    facility $"Warehouse {w}" "Plant" 800.0 0.5
                for r in 0..1999 do
                    (facility $"Shop {r}" $"Warehouse {r % 100}" 50.0 1.0).WithDemand(Series.Of(demand r))
            ]
        )

    resultOf instance (LotForLot.Orders instance)

let private write (result: unit -> SolveResult) (stream: Stream) = PlanPage.Write(result (), stream)

let private search (page: IPage) (name: string) =
    page.GetByLabel("Find by name").FillAsync name |> finish
    texts page "#facility h3"

let private plotted (page: IPage) (chart: string) (trace: string) =
    let script =
        "(chart, name) => chart.data.find(trace => trace.name === name).y.map(y => y ?? '-').join(' ')"

    page.Locator(chart).EvaluateAsync<string>(script, trace) |> wait

let private checkTotals (page: IPage) =
    Expect.equal (small ()).Plan.Cost 1322.5 "the plan's cost"
    Expect.equal (texts page ".card strong") [ "1,322.50"; "24.39%"; "7"; "2 of 4" ] "the headline"
    Expect.equal (texts page "#costs tfoot td") [ "1,322.50"; "1,210.00"; "32.50"; "80.00" ] "cost by kind"
    Expect.equal (texts page "#costs tbody td:first-of-type") [ "1,000.00"; "172.50"; "150.00" ] "cost by level"

let private checkCharts (page: IPage) =
    Expect.equal (count page ".chart:has(.trace .point)") 6 "charts with something drawn"
    Expect.equal (plotted page "#plant .orders" "Produced") "100 0 65" "production"
    Expect.equal (plotted page "#plant .orders" "All demand") "55 45 65" "demand"
    Expect.equal (plotted page "#plant .orders" "At capacity") "100 - -" "the binding capacity"
    Expect.equal (plotted page "#facility .stock" "Storage full") "25 - -" "the binding storage limit"
    Expect.equal (texts page "#run .legendtext") [ "bound"; "search"; "Cost"; "Lower bound" ] "the run's phases"
    Expect.equal (texts page ".sheet .supplier td") [ "▲100"; "×"; "65"; "■100"; ""; "65" ] "the calendar"

let private checkNames (page: IPage) =
    Expect.equal (search page " EVO") [ "Évora" ] "a part of a name, whatever its case and accents"
    Expect.equal (plotted page "#facility .orders" "Ordered") "40 25 60" "its orders"
    search page "nowhere" |> ignore
    Expect.equal (texts page ".found") [ "No name contains “nowhere”." ] "no match"
    Expect.equal (search page Markup) [ Markup ] "markup in a name"
    Expect.equal (texts page ".sheet .name") [ "Plant"; "North"; "Évora"; Markup ] "the calendar's names"
    Expect.equal (texts page "#plant .orders g.xtick") [ "Jan"; "<i>Feb"; "Mar" ] "markup in a chart"
    Expect.equal (count page "b") 0 "elements made from a name"

[<Tests>]
let tests =
    testList
        "Plan page"
        [
            pageTest "a plan's page shows its totals, charts and names" (write small) (fun page ->
                checkTotals page
                checkCharts page
                checkNames page
                fitsPhone page)

            pageTest "a large plan's page opens its groups on demand and prints in blocks" (write large) (fun page ->
                Expect.equal (count page ".sheet tbody tr") 101 "the plant and the warehouses"
                page.GetByLabel("Facilities supplied by Warehouse 99").ClickAsync() |> finish
                Expect.equal (count page ".sheet tbody tr") 121 "and one warehouse's retailers"
                page.Locator(".sheet .name").Last.ClickAsync() |> finish
                Expect.equal (texts page "#facility h3") [ "Shop 1999" ] "the facility chosen in the calendar"
                Expect.equal (search page "shop 19") [ "Shop 19" ] "the exact name comes first"
                page.EvaluateAsync "dispatchEvent(new Event('beforeprint'))" |> finish
                Expect.equal (count page ".sheet table") 4 "blocks of 13 periods")

            test "a page of 2,000 retailers and 52 periods is under 15 MB" {
                use stream = new MemoryStream()
                write large stream
                Expect.isLessThan stream.Length 15_000_000L "bytes"
            }
        ]
