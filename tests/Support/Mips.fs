/// Small instances and settings that the tests of the MIP side share.
module Hybrid.Tests.Mips

open System
open Expecto
open Hybrid
open Hybrid.Mip
open Hybrid.Runs

/// A plant alone, which holds a unit for 1.
let plantAlone (setupCost: float) (demand: float list) : Instance =
    let plant =
        Facility.Create("P").WithSetupCost(Series.Constant setupCost).WithHoldingCost(Series.Constant 1.0)

    Instance.Create(demand.Length, [ plant.WithDemand(Series.Of demand) ])

/// One thread, and more time than any test needs.
let options (method: Method) (mip: MipOptions) : SolveOptions =
    SolveOptions(Method = method, Mip = mip, Threads = 1, TimeLimit = TimeSpan.FromMinutes 5.0)

/// Both formulations, with and without the strengthening.
let formulations: MipOptions list =
    [
        for kind in [ FormulationKind.Echelon; FormulationKind.Standard ] do
            for strengthen in [ true; false ] -> MipOptions(Formulation = kind, Strengthen = strengthen)
    ]

/// The MIP phases alone, without the first plan and the simple bound that `Planner` adds.
let solveUnaided (instance: Instance) (options: SolveOptions) : SolveResult =
    let run = Run(instance, options, null, Threading.CancellationToken.None)
    MipPhases.Solve run
    run.Result()

let expectCost (expected: float) (actual: float) : unit =
    Expect.floatClose { absolute = 1e-6; relative = 2e-6 } actual expected "cost"

/// Whether an expectation fails on one of 200 seeded values of the generator.
let caught (generator: FsCheck.Gen<'T>) (holds: 'T -> unit) : bool =
    FsCheck.FSharp.Gen.sampleWithSeed (FsCheck.Rnd 1UL) 50 200 generator
    |> Array.exists (fun value ->
        try
            holds value
            false
        with :? AssertException ->
            true)
