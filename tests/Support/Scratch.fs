/// Temporary files for the tests of readers, writers and commands.
module Hybrid.Tests.Scratch

open System
open System.IO
open Expecto
open Hybrid

/// A folder that is deleted on disposal.
type Folder() =
    let root = Directory.CreateTempSubdirectory("hybrid-test-").FullName

    member _.Root: string = root

    member _.PathOf(name: string) : string = Path.Combine(root, name)

    member this.Save(name: string, bytes: byte[]) : string =
        File.WriteAllBytes(this.PathOf name, bytes)
        this.PathOf name

    member this.Save(name: string, text: string) : string =
        this.Save(name, Text.Encoding.UTF8.GetBytes text)

    interface IDisposable with
        member _.Dispose() = Directory.Delete(root, true)

/// The message with which a step refuses its input.
let refusal (step: unit -> 'T) : string =
    try
        step () |> ignore
        failtest "it was accepted"
    with :? InputException as error ->
        error.Message

/// Everything that an instance holds, as a value that can be compared. Text, because NaN differs from itself.
let contents (instance: Instance) : string list =
    [
        yield! instance.PeriodLabels
        for f in instance.Facilities do
            $"{f.Name} <- {f.Supplier}: {f.OpeningStock:R} {f.LeadTime}"

            for series in [ f.Demand; f.SetupCost; f.HoldingCost; f.Capacity; f.StorageCapacity ] do
                String.Join(' ', series.ToArray instance.Periods)

            for series in [ f.UnitCost; f.SafetyStock; f.Inbound; f.FirmOrders ] do
                String.Join(' ', series.ToArray instance.Periods)
    ]
