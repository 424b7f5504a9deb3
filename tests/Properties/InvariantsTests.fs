/// The shipped invariants hold for our phases with items and lanes, and catch phases that are broken on purpose.
module Hybrid.Tests.Properties.InvariantsTests

open Expecto
open FsCheck
open FsCheck.FSharp
open Hybrid
open Hybrid.Phases
open Hybrid.Properties
open Hybrid.Properties.NetworkGenerators
open Hybrid.Tests

let private flowing = mixOfUpTo [ Items; Sharing; Lanes; Shortage ] 3 2 4
let private short = { Size = 2; Step = 1 }
let private building = Phase.relaxAndFix short

let private improving =
    Phase.fixAndOptimize (Neighbourhoods.windows short { Size = 0; Step = 0 }) 1

let private check (count: int) (property: Property) =
    Check.One(Config.QuickThrowOnFailure.WithMaxTest(count).WithReplay(1UL, 1UL).WithQuietOnSuccess true, property)

let private tampered (change: Subproblem -> Subproblem) (phase: Phase) =
    Phase.create (fun instance inHand limit -> Scripted.tamper change (phase.Start(instance, inHand, limit)))

let private failure phase invariant =
    try
        check 60 (Invariants.holdFor phase flowing [ invariant ])
        "unnoticed"
    with error ->
        error.Message

[<Tests>]
let tests =
    testList
        "Shipped properties"
        [
            for name, rule in [ "S1", FixingRules.s1; "S2", FixingRules.s2 ] do
                test $"{name} keeps its fixing sets growing and feasible with items and lanes" {
                    [
                        Invariants.staysFeasible
                        Invariants.fixingsGrow
                        Invariants.startsFit
                        Invariants.keepsTime
                    ]
                    |> Invariants.holdFor (building rule) flowing
                    |> check 20
                }

            for name, phase in
                [
                    "window", improving
                    "item", Phase.fixAndOptimize Neighbourhoods.byItem 1
                    "depot", Phase.fixAndOptimize Neighbourhoods.byDepot 1
                ] do
                test $"fix-and-optimize by {name} keeps its plan feasible with every field" {
                    [
                        Invariants.staysFeasible
                        Invariants.startsFit
                        Invariants.neverWorsens
                        Invariants.keepsTime
                    ]
                    |> Invariants.holdFor phase tiny
                    |> check 12
                }

            test "a wrong fixing rule is caught, and shrunk to one facility" {
                let message = failure (building (fun _ _ -> Some false)) Invariants.staysFeasible
                Expect.stringContains message "has no solution" "fault"
                Expect.stringContains message "Name F" "the instance in full"
                Expect.stringContains (message.Substring(message.IndexOf "Shrunk")) "1 facility on" "shrunk"
            }

            test "each other invariant catches its own break" {
                let forget (s: Subproblem) =
                    if s.RelaxedFrom > 3 then s.WithFixed FixingSet.Empty else s

                let closeAll (s: Subproblem) =
                    s.WithFixed(List.fold (fun set cell -> set.With(cell, false)) s.Fixed s.Fixed.Opened)

                let giveUp = Phase.create (fun _ _ _ -> Finished(Error OutOfTime))

                for phase, invariant, words in
                    [
                        tampered forget (building FixingRules.s2), Invariants.fixingsGrow, "fixing was lost"
                        tampered closeAll improving, Invariants.startsFit, "start orders"
                        giveUp, Invariants.neverWorsens, "lost its plan"
                        tampered (fun s -> s.WithBudget(s.Budget * 2.0)) Phase.whole,
                        Invariants.keepsTime,
                        "past the limit"
                    ] do
                    Expect.stringContains (failure phase invariant) words "fault"
            }

            property "shrinking ends at one facility and one period" 20 tiny (fun instance ->
                let steps =
                    List.unfold (Shrinkers.instance >> Seq.tryHead >> Option.map (fun next -> next, next)) instance

                let last = List.last (instance :: steps)
                Expect.equal (last.Facilities.Count, last.Items.Count, last.Periods) (1, 0, 1) "size")
        ]
