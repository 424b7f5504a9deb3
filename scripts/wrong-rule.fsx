// Holds two fixing rules to the invariants of relax-and-fix. The second is wrong on purpose: it closes every odd period.
// FsCheck finds an instance on which it leaves no solution, and shrinks that.
//     dotnet fsi scripts/wrong-rule.fsx
#load "support/references.fsx"
#load "support/properties.fsx"

open FsCheck
open Hybrid.Phases
open Hybrid.Properties

let evenPeriodsOnly: FixingRule =
    fun cell isOpen -> Some(isOpen && cell.Period % 2 = 0)

let check (rule: FixingRule) : unit =
    let instances =
        NetworkGenerators.mixOfUpTo [ NetworkGenerators.Items; NetworkGenerators.Lanes ] 3 2 4

    [ Invariants.staysFeasible; Invariants.fixingsGrow; Invariants.keepsTime ]
    |> Invariants.holdFor (Phase.relaxAndFix { Size = 2; Step = 1 } rule) instances
    |> fun property -> Check.One(Config.QuickThrowOnFailure.WithMaxTest(40).WithReplay(1UL, 1UL), property)

check FixingRules.s1

try
    check evenPeriodsOnly
    printfn "The wrong rule went unnoticed."
    exit 1
with error ->
    printfn $"{error.Message}"
