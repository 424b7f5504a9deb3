/// The methods of `hybrid solve`, as phases.
module internal Hybrid.Phases.Methods

open System

/// The time for relax-and-fix in the paper's runs. Its LPs take as long in a shorter run, so it keeps that where it can.
let private paperBuilding: TimeSpan = TimeSpan.FromSeconds 60.0

let building (windows: Windows) (fixClosed: bool) : Phase =
    Phase.relaxAndFix windows (if fixClosed then FixingRules.s2 else FixingRules.s1)

let improving (first: Windows) (growth: Windows) (minRounds: int) : Phase =
    Phase.fixAndOptimize (Neighbourhoods.windows first growth) minRounds

/// Algorithm 3.
let hybrid (build: Phase) (buildingLimit: Nullable<TimeSpan>) (improve: Phase) : Phase =
    build
    |> Phase.within (fun limit -> buildingLimit.GetValueOrDefault(max (limit / 10.0) (min paperBuilding (limit / 2.0))))
    |> Phase.andThen improve
