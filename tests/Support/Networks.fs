/// Random instances in the form that the search and the bound work on.
module Hybrid.Tests.Networks

open FsCheck
open FsCheck.FSharp
open Hybrid
open Hybrid.Layout

let never = System.Func<bool>(fun () -> false)

/// The feasible instances of a generator that have at most three levels and some demand, each with a seed.
let seeded (instances: Gen<Instance>) : Gen<Instance * int> =
    let covered (instance: Instance) =
        match Reduction.ToThreeLevels instance with
        | null -> false
        | reduction ->
            Array.last (ThreeLevels reduction.Instance).Plant.Demand > 0.0
            && BruteForce.feasible instance

    Gen.zip (Gen.filter covered instances) (Gen.choose (0, 1_000_000))

let internal ofInstance (instance: Instance) =
    ThreeLevels(Reduction.ToThreeLevels(instance).Instance)

let internal model (network: ThreeLevels) =
    Search.SearchModel.Build(network, Search.Scales network, 1, never)

/// Larger than brute force can solve: the paper's kind, and any other.
let roomy: Gen<Instance * int> =
    seeded (Gen.oneof [ Generators.paperLikeUpTo 3 12 9; Generators.everyFieldUpTo 6 8 ])
