[<AutoOpen>]
module Hybrid.Tests.Property

open System.IO
open Expecto
open FsCheck
open FsCheck.FSharp

/// A seeded FsCheck property over `count` values of a generator.
let property name count (generator: Gen<'T>) (holds: 'T -> unit) =
    let config =
        { FsCheckConfig.defaultConfig with
            maxTest = count
            replay = Some(20261221UL, 1UL, None)
        }

    testPropertyWithConfig config name (Prop.forAll (Arb.fromGen generator) holds)

/// A path below the root of the checkout.
let repositoryPath (relative: string) =
    Path.GetFullPath(Path.Combine(__SOURCE_DIRECTORY__, "..", "..", relative))
