module Hybrid.Tests.RestrictionTests

open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Properties.NetworkGenerators

let private edit (change: Facility -> Facility) (added: Facility list) (instance: Instance) =
    instance.WithFacilities(Seq.append (Seq.map change instance.Facilities) added)

/// Three levels that cost nothing but their stock, below the plant.
let private withHubs (holding: float) (instance: Instance) =
    let plant = instance.Facilities[instance.Plants[0]].Name

    let hub name supplier =
        Facility.Create(name).WithSupplier(supplier).WithHoldingCost(Series.Constant holding)

    instance
    |> edit
        (fun f -> if f.Supplier = plant then f.WithSupplier "Hub 3" else f)
        [ hub "Hub 1" plant; hub "Hub 2" "Hub 1"; hub "Hub 3" "Hub 2" ]

let private widened =
    gen {
        let! instance = mixOfUpTo [ Lanes; Shortage; SetupTimes ] 3 1 3
        return! Gen.elements [ instance; withHubs 0.0 instance; withHubs 50.0 instance ]
    }

[<Tests>]
let tests =
    testList
        "Restriction"
        [
            property
                "its plans are the wider instance's at the same cost, and an exact one has the same optimum"
                120
                (widened
                 |> Gen.filter (Restriction.Of >> isNull >> not)
                 |> Textbook.answered Textbook.optimum)
                (fun (whole, optimum) ->
                    let restriction = Restriction.Of whole
                    Expect.isTrue restriction.Instance.IsBasic "it is basic"

                    match
                        Option.ofObj (
                            Planner.Solve(restriction.Instance, SolveOptions(Method = Method.Mip, Threads = 1)).Plan
                        )
                    with
                    | None ->
                        Expect.isFalse (restriction.IsExact && optimum.IsSome) "only the wider instance has a plan"
                    | Some plan ->
                        Mips.expectCost plan.Cost (Checker.Check(whole, restriction.Expand plan.OrderTable)).Plan.Cost

                        if restriction.IsExact then
                            Mips.expectCost optimum.Value plan.Cost)

            test "a free level, a dear backlog and a dear lane all come down to the same three levels" {
                let plain, dear = Generator.Create(6, 2, 5).Generate 1, Series.Constant 1e6

                let lane (f: Facility) =
                    if f.Name = "r1" then
                        f.WithOtherSuppliers [ Lane.Create("plant").WithSetupCost dear ]
                    else
                        f

                let wider =
                    [
                        withHubs 0.25 plain, true
                        edit (Facility.withBacklogCost dear) [] plain, false
                        edit lane [] plain, false
                    ]

                for whole, exact in wider do
                    let restriction = Restriction.Of whole

                    Expect.equal
                        (restriction.Instance.Levels, restriction.Instance.Facilities.Count, restriction.IsExact)
                        (3, 9, exact)
                        "its shape"
            }
        ]
