/// The outlook and the beam search, held to the cycle tables and to the sketch.
module Hybrid.Tests.FittingTests

open Expecto
open Hybrid
open Hybrid.Layout
open Hybrid.Search
open Hybrid.Search.Calendars
open Hybrid.Search.Fitting
open Hybrid.Search.Refining
open Hybrid.Search.Scouting
open Hybrid.Search.Sketching

let private close = { absolute = 0.05; relative = 1e-4 }

/// The model, calendars that its tables allow, and the prices that go with the plant's.
let private drawn (instance: Instance) (seed: int) =
    let model = Networks.model (Networks.ofInstance instance)
    let draft, prices = Draft model, Array.zeroCreate model.Periods
    let mutable rng = Rng(uint64 seed)
    draft.Draw &rng
    let outlook = Outlook(model).Of(draft.Calendars, prices, infinity)
    model, draft.Calendars, prices, outlook

let private priced (model: SearchModel) (calendars: CalendarSet) (prices: float32[]) =
    let runs, plant = PlantRuns model.ThreeLevels.Plant, PlantPrices model.Periods
    runs.Load(calendars, model.PlantRow)
    plant.Load(runs, prices)
    let before = Array.scan (fun sum price -> sum + float price) 0.0 prices
    runs.FixedCost + plant.PlantValue runs.Runs, before

/// Every calendar of a warehouse, each costed from its table.
let private cheapest (model: SearchModel) (before: float[]) (table: CycleTable) =
    let rec from order =
        if order = model.Periods then
            0.0
        else
            [ order + 1 .. model.Periods ]
            |> List.map (fun next -> table[order, next].Priced(before[next] - before[max order 0]) + from next)
            |> List.min

    from -1

let private sketched (model: SearchModel) (calendars: CalendarSet) =
    let sketch = Sketch model
    sketch.Load calendars
    sketch

let private paperLike = Networks.seeded (Generators.paperLikeUpTo 10 20 8)

[<Tests>]
let tests =
    testList
        "Fitting"
        [
            property
                "the outlook is every warehouse's cheapest calendar at its prices"
                60
                paperLike
                (fun (instance, seed) ->
                    let model, calendars, prices, outlook = drawn instance seed
                    let plant, before = priced model calendars prices
                    let expected = plant + Array.sumBy (cheapest model before) model.Tables
                    Expect.floatClose close outlook expected "the outlook")

            property "regrets are counted from the cheapest calendar" 60 paperLike (fun (instance, seed) ->
                let model, calendars, prices, _ = drawn instance seed
                let _, before = priced model calendars prices
                let mutable rng = Rng 0UL

                let least =
                    Regrets(model, 0).Price(before, calendars, Window(0, model.Periods), 0.0, &rng)

                Expect.floatClose close least (cheapest model before model.Tables[0]) "the cost")

            property "a fit under a plant with capacity enough has no shortage" 100 paperLike (fun (instance, seed) ->
                let model, calendars, prices, _ = drawn instance seed
                let mutable rng = Rng(uint64 seed)

                let found =
                    Fitter(model, Networks.never).Fit(calendars, Window(0, model.Periods), prices, infinity, &rng)

                Expect.isTrue found "there is a fit"
                Expect.equal (sketched model calendars).Shortage 0.0 "the shortage")

            property
                "a fit changes only its window, and uses only possible cycles"
                200
                Networks.roomy
                (fun (instance, seed) ->
                    let model, calendars, prices, _ = drawn instance seed
                    let start, first = calendars.Clone(), seed % model.Periods
                    let window = Window(first, min model.Periods (first + 3))
                    let mutable rng = Rng(uint64 seed)

                    Expect.isTrue
                        (Fitter(model, Networks.never).Fit(calendars, window, prices, infinity, &rng))
                        "there is a fit"

                    Expect.equal ((sketched model calendars).Calendars.Distance calendars) 0 "nothing to mend"

                    for row in 0 .. model.PlantRow do
                        for t in 0 .. model.Periods - 1 do
                            if row = model.PlantRow || not (window.Holds t) then
                                Expect.equal (calendars.Has(row, t)) (start.Has(row, t)) $"row {row}, period {t}")

            test "the scout drops a setup that the plant does not need" {
                let instance =
                    LevelLimits.WithFactor(Generator.Create(200, 40, 12).Generate 1, Role.Plant, 2.2)

                let model = Networks.model (ThreeLevels instance)
                let calendars, horizon = CalendarSet(model.PlantRow + 1, 12), Window(0, 12)
                List.iter (fun t -> calendars.Set(model.PlantRow, t, true)) [ 0..11 ]
                let mutable rng = Rng 1UL
                PlantScout(model, Networks.never).Walk(calendars, horizon, 15.0, &rng)
                let setups = List.filter (fun t -> calendars.Has(model.PlantRow, t)) [ 0..11 ]
                Expect.equal setups.Length 6 "the fewest that hold twelve periods' demand at 2.2 each"
            }
        ]
