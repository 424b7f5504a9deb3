module Hybrid.Tests.CalendarTests

open System
open Expecto
open FsCheck.FSharp
open Hybrid.Search
open Hybrid.Search.Calendars

let private rows =
    gen {
        let! periods = Gen.elements [ 1; 7; 61; 62; 63; 64; 130 ]
        let! oneIn = Gen.elements [ 2; 5; 70 ]
        let row = Gen.arrayOfLength periods (Gen.choose (1, oneIn) |> Gen.map ((=) 1))
        return! Gen.zip (Gen.arrayOfLength 2 row) (Gen.choose (0, 1_000_000))
    }

let private calendarsOf (orders: bool[][]) =
    let calendars = CalendarSet(orders.Length, orders[0].Length)

    orders
    |> Array.iteri (fun row -> Array.iteri (fun t order -> calendars.Set(row, t, order)))

    calendars

let private rowOf (calendars: CalendarSet) row =
    Array.init calendars.Periods (fun t -> calendars.Has(row, t))

[<Tests>]
let tests =
    testList
        "Calendars"
        [
            property "scans find the nearest order, across words" 100 rows (fun (orders, _) ->
                let calendars, row = calendarsOf orders, orders[1]

                for t in 0 .. row.Length - 1 do
                    let after = [ t + 1 .. row.Length - 1 ] |> List.tryFind (Array.get row)
                    let latest = [ t .. -1 .. 0 ] |> List.tryFind (Array.get row)
                    Expect.equal (calendars.After(1, t)) (defaultArg after row.Length) "the next order"
                    Expect.equal (calendars.Latest(1, t)) (defaultArg latest -1) "the last order")

            property "an edit leaves its stretch as drawn, and twice is no change" 300 rows (fun (orders, seed) ->
                let calendars = calendarsOf orders
                let mutable edit, rng = Edit(), Rng(uint64 seed)

                if edit.Draw(calendars, 0, seed % calendars.Periods, &rng) then
                    calendars.Toggle(0, &edit)

                    let inside =
                        [ edit.From + 1 .. edit.To - 1 ] |> List.filter (fun t -> calendars.Has(0, t))

                    Expect.equal inside.Length (edit.NewCount - 2) "the orders in the stretch"
                    calendars.Toggle(0, &edit)

                Expect.equal (rowOf calendars 0) orders[0] "the calendar")

            property "taking a stretch copies it and nothing else" 300 rows (fun (orders, seed) ->
                let calendars, random = calendarsOf orders, Random seed
                let from = random.Next calendars.Periods
                let until = min calendars.Periods (from + 1 + random.Next 10)
                let mutable edit = Edit()
                Expect.isTrue (edit.Take(calendars, 0, from, until, 1)) "ten periods fit"
                calendars.Toggle(0, &edit)

                let expected =
                    orders[0]
                    |> Array.mapi (fun t own -> if from <= t && t < until then orders[1][t] else own)

                Expect.equal (rowOf calendars 0) expected "the calendar")
        ]
