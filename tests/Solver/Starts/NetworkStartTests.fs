module Hybrid.Tests.NetworkStartTests

open System
open System.Collections.Generic
open System.Threading
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Runs
open Hybrid.Starts
open Hybrid.Properties.NetworkGenerators

let private rows (table: float[][]) =
    table |> Array.map (fun row -> row :> IReadOnlyList<float>)

let private firstPlan (instance: Instance) : Plan option =
    Option.ofObj (Feasibility.Decide(instance, Networks.never).Plan)

let private planned (instances: FsCheck.Gen<Instance>) =
    instances |> Gen.map firstPlan |> Gen.filter Option.isSome |> Gen.map Option.get

/// The front of a run, and its end, with no search between them.
let private front (instance: Instance) (options: SolveOptions) : SolveResult =
    Planner.Solve(instance, options, null, Action<Run> FirstPlan.Find, Action<Run> ignore, CancellationToken.None)

let private mentions (text: string) (sentences: string seq) =
    Expect.stringContains (String.concat " " sentences) text "the notes"

let private lateOrders (instance: Instance) : Verdict =
    Checker.Check(instance, LateLots(instance.Network).Orders())

let private plant = Facility.Create("Plant").WithHoldingCost(Series.Constant 1.0)

let private sells (item: string) (demand: float list) =
    ItemTerms.Create(item).WithDemand(Series.Of demand)

let private twoItems (periods: int) (facilities: Facility list) =
    Instance.CreateWithItems(periods, [ Item.Create "A"; Item.Create "B" ], facilities)

let private expectOrders (expected: float list list) (instance: Instance) =
    let verdict = lateOrders instance
    Expect.isEmpty verdict.Violations "violations"
    Expect.equal [ for row in verdict.Plan.OrderTable -> List.ofArray row ] expected "orders"

[<Tests>]
let tests =
    testList
        "Starts in networks"
        [
            property "a valid start is taken with its own shortage" 200 (planned (anyUpTo 5 3 4)) (fun plan ->
                let given = plan.Decisions

                let options =
                    SolveOptions(
                        Start = rows given.Orders,
                        StartBacklog = rows given.Backlog,
                        StartLost = rows given.Lost
                    )

                let result = Planner.Solve(plan.Instance, options, null, CancellationToken true)
                Expect.equal (result.Plan.Cost, result.History[0].Phase) (plan.Cost, "start") "the plan"
                Expect.isEmpty result.Notes "notes")

            property
                "without lots and shared limits, any start is repaired and any first periods of a plan are kept"
                100
                (planned (mixOfUpTo [ Items; Lanes; Shortage ] 5 3 4))
                (fun plan ->
                    let freeze = plan.Instance.Periods / 2

                    let start =
                        plan.OrderTable
                        |> Array.map (Array.mapi (fun t x -> if t < freeze then x else 0.5 * x))

                    let result = front plan.Instance (SolveOptions(Start = rows start, Freeze = freeze))
                    Expect.isTrue (obj.ReferenceEquals(result.Plan.Instance, plan.Instance)) "the plan's instance"

                    Expect.equal
                        (Array.map (Array.take freeze) result.Plan.OrderTable)
                        (Array.map (Array.take freeze) start)
                        "frozen"

                    Expect.all result.Notes (fun note -> not (note.Contains "no time")) "repaired")

            test "a start is rounded to its lots and topped up" {
                let packed =
                    plant.WithOrderMultiple(Series.Constant 6.0).WithSetupCost(Series.Constant 50.0)

                let instance = Instance.Create(3, [ packed.WithDemand(Series.Constant 10.0) ])
                let result = front instance (SolveOptions(Start = rows [| [| 20.0; 0.0; 0.0 |] |]))
                Expect.sequenceEqual (result.Plan.Orders 0) [ 30.0; 0.0; 0.0 ] "orders"
                result.Notes |> mentions "It was repaired."
            }

            test "shortage that does not fit the orders is worked out again" {
                let selling =
                    plant.WithDemand(Series.Constant 10.0).WithLostSaleCost(Series.Constant 3.0)

                let options =
                    SolveOptions(Start = rows [| [| 4.0 |] |], StartLost = rows [| [| 1.0 |] |])

                let result = front (Instance.Create(1, [ selling ])) options
                Expect.sequenceEqual (result.Plan.Entry(0, 0).Lost) [ 6.0 ] "lost sales"
                result.Notes |> mentions "do not fit its orders at Plant"
            }

            test "a frozen order need not be a whole lot" {
                let packed =
                    plant.WithOrderMultiple(Series.Constant 6.0).WithItems [ sells "B" [ 5.0; 5.0 ] ]

                let start = rows [| [| 0.0; 0.0 |]; [| 7.0; nan |] |]
                let result = front (twoItems 2 [ packed ]) (SolveOptions(Start = start, Freeze = 1))
                Expect.sequenceEqual (result.Plan.Entry(0, 1).Orders) [ 7.0; 6.0 ] "orders"

                result.Notes
                |> mentions "Plant (B) in period 1 do not keep the minimum or the multiple"
            }

            test "on a full lane the small order goes earlier, with its setup time" {
                let line =
                    plant.WithCapacity(Series.Constant 30.0).WithSetupTime(Series.Constant 5.0)

                twoItems 2 [ line.WithItems [ sells "A" [ 0.0; 8.0 ]; sells "B" [ 0.0; 22.0 ] ] ]
                |> expectOrders [ [ 8.0; 0.0 ]; [ 0.0; 22.0 ] ]
            }

            test "a plant's shortage reaches the shop that may wait, which gets the rest later" {
                let shop (name: string) =
                    Facility.Create(name).WithSupplier("Plant").WithDemand(Series.Of [ 8.0; 0.0 ])

                let waiting = (shop "Waits").WithBacklogCost(Series.Constant 1.0)

                Instance.Create(2, [ plant.WithCapacity(Series.Constant 10.0); waiting; shop "Insists" ])
                |> expectOrders [ [ 10.0; 6.0 ]; [ 2.0; 6.0 ]; [ 8.0; 0.0 ] ]
            }

            test "every kind of generated network has a first plan without a flow" {
                for kind in Enum.GetValues<NetworkKind>() do
                    let instance = Generator.Create(15, 3, 16).WithKind(kind).Generate 1
                    Expect.isEmpty (lateOrders instance).Violations $"violations in {kind}"
            }

            test "plants that each make one item supply each other" {
                let maker (name: string) (other: string) (lacks: string) =
                    Facility.Create(name).WithOtherSuppliers [ Lane.Create other ]
                    |> Facility.withItems [ (sells lacks [ 3.0 ]).WithCapacity(Series.Constant 0.0) ]

                twoItems 1 [ maker "P" "Q" "B"; maker "Q" "P" "A" ]
                |> expectOrders [ for x in [ 3.0; 0.0; 0.0; 3.0; 0.0; 3.0; 3.0; 0.0 ] -> [ x ] ]
            }
        ]
