/// The stored samples of `hybrid-instance/2` and `hybrid-plan/2`, and results made without solving.
module Hybrid.Tests.StoredSamples

open System
open System.IO
open Hybrid
open Hybrid.Formats

let instancePath: string = repositoryPath "tests/data/formats/instance-2.json"

let planPath: string = repositoryPath "tests/data/formats/plan-2.json"

/// A file's text with one edit, which must apply.
let edited (path: string) (before: string) (after: string) : string =
    let text = File.ReadAllText path
    Expecto.Expect.stringContains text before "the edit applies"
    text.Replace(before, after)

let resultOf (plan: Plan) : SolveResult =
    let status =
        if plan.Shortfalls.Count > 0 then
            SolveStatus.BestEffort
        else
            SolveStatus.Feasible

    SolveResult(plan.Instance, SolveOptions.Default, Plan = plan, Status = status)

let checkedPlan (instance: Instance) (path: string) : Plan =
    let stored = PlanFile.Read(path, instance)
    Checker.Judge(instance, stored.Decisions, stored.IsBestEffort).Plan

let samplePlan () : Plan =
    checkedPlan (InstanceFile.Read instancePath) planPath

/// A shop that gets 5 of the 12 that it needs, and is left 2 and then 1 below its safety stock.
let bestEffortPlan (shop: string) : Plan =
    let facility =
        Facility.Create(shop).WithCapacity(Series.Of [ 5.0; 0.0 ]).WithUnitCost(3.0)
        |> Facility.withDemand (Series.Of [ 5.0; 7.0 ])
        |> Facility.withSafetyStock (Series.Of [ 2.0; 1.0 ])

    let decisions =
        {
            Orders = [| [| 5.0; 0.0 |] |]
            Backlog = [| [||] |]
            Lost = [| [| 0.0; 7.0 |] |]
        }

    Checker.Judge(Instance.Create(2, [ facility ]), decisions, true).Plan

/// Every field of an instance as it was given, as text that can be compared.
let everyField (instance: Instance) : string list =
    let fields (all: SeriesField<'T>[]) (owner: 'T) : string seq =
        all
        |> Seq.map (fun field -> $"{field.Name} {String.Join(' ', (field.Get.Invoke owner).ToArray instance.Periods)}")

    let ofItems (items: ItemTerms seq) : string seq =
        items
        |> Seq.collect (fun terms ->
            Seq.append [ $"{terms.Item} {terms.OpeningStock}" ] (fields SeriesField.OfTerms terms))

    [
        yield! instance.PeriodLabels
        for item in instance.Items do
            $"{item.Name} {item.Size}"
            yield! fields SeriesField.OfItem item
        for f in instance.Facilities do
            $"{f.Name} {f.Supplier} {f.OpeningStock} {f.LeadTime}"
            yield! fields SeriesField.All f
            yield! ofItems f.Items

            for lane in f.OtherSuppliers do
                $"{lane.Supplier} {lane.LeadTime}"
                yield! fields SeriesField.OfLane lane
                yield! ofItems lane.Items
    ]
