/// A scripted solver and clock that drive a phase in milliseconds.
module internal Hybrid.Tests.Scripted

open System
open FsCheck
open FsCheck.FSharp
open Hybrid
open Hybrid.Phases

type Script =
    {
        Instance: Instance
        /// Any plan of the instance.
        Start: Plan
        Building: Windows
        FixClosed: bool
        Improving: Phase
        Limit: TimeSpan
        /// The share of the subproblems that time out without a solution.
        Timeouts: float
        Seed: int
    }

let private planOn instance isOpen =
    BruteForce.cheapest instance (fun i t -> isOpen (Cells.ofSupply instance.Network i t))
    |> Option.map (fun (orders, _) -> Checker.Check(instance, orders).Plan)

let windows: Gen<Windows> =
    gen {
        let! size = Gen.choose (1, 6)
        let! step = Gen.choose (1, size)
        return { Size = size; Step = step }
    }

let scripts: Gen<Script> =
    gen {
        let! instance =
            Gen.oneof [ Generators.anyTreeUpTo 3 9; Generators.everyFieldUpTo 3 6 ]
            |> Gen.filter BruteForce.feasible

        let! building, improving = Gen.two windows
        let! fixClosed = Gen.elements [ false; true ]

        let! growth =
            Gen.elements [ { Size = 0; Step = 0 }; { Size = 1; Step = 0 }; { Size = 2; Step = 1 } ]

        let! rounds = Gen.choose (1, 3)
        let! seconds = Gen.choose (1, 600)
        let! timeouts = Gen.elements [ 0.0; 0.3; 1.0 ]
        let! seed = Gen.choose (0, 1000000)

        return
            {
                Instance = instance
                Start = (planOn instance (fun _ -> true)).Value
                Building = building
                FixClosed = fixClosed
                Improving = Methods.improving improving growth rounds
                Limit = TimeSpan.FromSeconds(float seconds)
                Timeouts = timeouts
                Seed = seed
            }
    }

/// Any solution that keeps the fixings, however poor: it closes free setups at random.
let private anySolution (random: Random) (instance: Instance) (subproblem: Subproblem) =
    let cells =
        [
            for s, t in Mip.Notation.overTime instance.Network instance.Network.Supplies ->
                Cells.ofSupply instance.Network s t
        ]

    let lucky = cells |> List.filter (fun _ -> random.Next 4 > 0) |> Set.ofList

    let within free =
        planOn instance (fun cell -> subproblem.Fixed.TryFind cell |> Option.defaultValue (free cell))

    match within lucky.Contains |> Option.orElseWith (fun () -> within (fun _ -> true)) with
    | Some plan ->
        Found(
            cells
            |> List.filter (fun c -> plan.Orders(c.Facility)[c.Period] > 0.0)
            |> Set.ofList,
            Some plan
        )
    | None -> Infeasible

// fsharplint:disable-next-line UnneededRecKeyword
let rec tamper (change: Subproblem -> Subproblem) (step: Step) : Step =
    match step with
    | Solve(subproblem, resume) -> Solve(change subproblem, resume >> tamper change)
    | Handover(ended, next) -> Handover(ended, tamper change next)
    | Finished _ -> step

/// A subproblem takes a part of its budget, or all of it if it times out.
let drive (script: Script) (first: Step) : Trace =
    let random = Random script.Seed

    first
    |> Step.follow (fun subproblem ->
        if random.NextDouble() < script.Timeouts then
            Outcome.Create(TimedOut, subproblem.Budget)
        else
            Outcome.Create(anySolution random script.Instance subproblem, subproblem.Budget * random.NextDouble()))

let private starting (phase: Phase) (script: Script) : Step =
    phase.Start(script.Instance, Some script.Start, script.Limit)

let private building (script: Script) : Phase =
    Methods.building script.Building script.FixClosed

let relaxAndFix (script: Script) : Step = starting (building script) script
let fixAndOptimize (script: Script) : Step = starting script.Improving script

let hybrid (script: Script) : Step =
    starting (Methods.hybrid script.Building script.FixClosed (Nullable()) script.Improving) script
