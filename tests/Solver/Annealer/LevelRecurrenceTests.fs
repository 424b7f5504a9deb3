module Hybrid.Tests.LevelRecurrenceTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid.Annealer

let private never = Single.PositiveInfinity

let private offer (random: Random) =
    let pick (values: float32 list) = values[random.Next values.Length]

    LevelRecurrence.Offer(
        float32 (random.Next 60),
        float32 (random.Next(-2, 5)),
        pick [ 0.5f; 0.5f; 9.5f ],
        pick [ never; 20.5f ],
        pick [ 0f; 0f; 3f ],
        pick [ never; 12f ],
        float32 (random.Next 3),
        pick [ 0f; 0.25f ]
    )

/// The same recurrence, a level at a time.
let private raised (levels: float[]) (offer: LevelRecurrence.Offer) (costs: float[]) =
    let price (order: float) =
        let over = max 0.0 (order - float offer.Room)

        if
            order < float offer.Least
            || order > float offer.Most
            || (offer.Multiple > 0f && order % float offer.Multiple <> 0.0)
        then
            infinity
        else
            float offer.Setup
            + order * float offer.Price
            + over * (float offer.OverPrice + over * float offer.OverSlope)

    costs
    |> Array.mapi (fun k stay -> List.min (stay :: [ for j in 0 .. k - 1 -> costs[j] + price (levels[k] - levels[j]) ]))

let private held (levels: float[]) (shelf: LevelRecurrence.Shelf) (costs: float[]) =
    costs
    |> Array.mapi (fun k cost ->
        let stock = levels[k] - float shelf.Empty

        cost
        + float shelf.Holding * max 0.0 stock
        + float shelf.Below * max 0.0 (float shelf.Safety - max 0.0 stock)
        + float shelf.Owe * max 0.0 -stock
        + float shelf.Over * max 0.0 (stock - float shelf.Full))

let private agrees (seed: int) =
    let random, recurrence = Random seed, LevelRecurrence()

    let levels =
        Array.init (random.Next 40) (fun _ -> float (random.Next(1, 8)))
        |> Array.scan (+) 0.0

    let mutable costs =
        levels |> Array.map (fun level -> if level = 0.0 then 0.0 else infinity)

    recurrence.Begin(ReadOnlySpan levels)

    for period in 0 .. random.Next 8 do
        let before, next = costs, offer random

        let shelf =
            LevelRecurrence.Shelf(
                float32 (9 * period),
                1f,
                float32 (random.Next 5),
                2f,
                4f,
                float32 (random.Next 50),
                7f,
                0f
            )

        recurrence.Raise(&next, 0, levels.Length - 1)
        costs <- raised levels next costs

        for k in 0 .. levels.Length - 1 do
            let from = recurrence.Back(period, k)

            let step =
                if from = k then
                    0.0
                else
                    float (next.Cost(float32 (levels[k] - levels[from])))

            Expect.equal (before[from] + step) costs[k] "the way back is a cheapest one"

        recurrence.Hold(&shelf, 0)
        costs <- held levels shelf costs
        Expect.equal (recurrence.Costs.ToArray() |> Array.map float) costs "the cost of each level"

[<Tests>]
let tests =
    testList
        "Level recurrence"
        [
            property "the vectors agree with the plain recurrence" 300 (Gen.choose (0, 1000000)) agrees
        ]
