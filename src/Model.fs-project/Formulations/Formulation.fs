namespace Hybrid.Mip

open System
open Hybrid
open Hybrid.Mip.Notation

/// An instance written as a MIP, with any rows of your own. Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type Formulation
    private (instance: Instance, echelon: bool, strengthened: bool, newestFirst: (string * Constraint) list) =
    let span =
        if strengthened then
            min Strengthening.Span instance.Periods
        else
            instance.Periods

    let physical (i: int) (t: int) : Linear =
        if echelon then
            Echelon.stock instance i t
        else
            Standard.stock i t

    /// The paper's echelon stock formulation, ES-LS, strengthened.
    static member Echelon(instance: Instance) : Formulation = Formulation(instance, true, true, [])

    /// The standard formulation, strengthened.
    static member Standard(instance: Instance) : Formulation = Formulation(instance, false, true, [])

    /// The instance that it describes.
    member _.Instance: Instance = instance

    /// A copy with the strengthening, or as the paper states it.
    member _.WithStrengthening(value: bool) : Formulation =
        Formulation(instance, echelon, value, newestFirst)

    /// A copy with one more row. Throws `ArgumentException` if the row reaches outside the instance or is not finite.
    member _.WithRow(name: string, rule: Constraint) : Formulation =
        if
            not (
                Double.IsFinite rule.Side
                && rule.Terms |> List.forall (fun term -> Double.IsFinite term.Factor)
            )
        then
            invalidArg (nameof rule) $"The row \"{name}\" holds a number that is not finite."

        for term in rule.Terms do
            let struct (i, t) = term.Variable.Cell

            if i < 0 || i >= instance.Facilities.Count || t < 0 || t >= instance.Periods then
                invalidArg
                    (nameof rule)
                    $"The row \"{name}\" names facility {i} in period {t}, which the instance lacks."

        Formulation(instance, echelon, strengthened, (name, rule) :: newestFirst)

    member internal _.WithInstance(other: Instance) : Formulation =
        Formulation(other, echelon, strengthened, newestFirst)

    /// Whether the model is sure to hold a best plan, so that its bounds are bounds on every plan.
    member internal _.KeepsOptimum: bool =
        newestFirst |> List.forall (snd >> OwnRows.onlyLimits)

    /// About how many terms the model has, without building it.
    member internal _.Size: float =
        let periods = float instance.Periods

        instance.Facilities
        |> Seq.sumBy (fun f ->
            let counts =
                if strengthened && Array.exists Double.IsFinite f.Capacity.Given then
                    periods / 2.0
                else
                    0.0

            let coverage =
                float (span * (span + 3)) / 2.0 * (1.0 - 2.0 * float span / (3.0 * periods))

            periods
            * (10.0
               + counts
               + (if echelon then
                      coverage + 2.0 * min periods (float f.LeadTime)
                  else
                      0.0)))

    /// The value of each variable in a plan.
    member internal _.ValuesOf(plan: Plan) : Func<Variable, float> =
        let echelonStocks = lazy (Echelon.stocksOf plan)

        Func<Variable, float>(fun variable ->
            match variable with
            | Setup(i, t) -> if plan.OrderTable[i][t] > 0.0 then 1.0 else 0.0
            | Order(i, t) -> plan.OrderTable[i][t]
            | Stock(i, t) -> plan.Stock(i)[t]
            | EchelonStock(i, t) -> echelonStocks.Value[i][t])

    /// Whether a plan of the instance keeps your rows.
    member this.Allows(plan: Plan) : bool =
        let values = this.ValuesOf plan
        newestFirst |> List.forall (snd >> OwnRows.holds values.Invoke)

    member internal _.Model() : Model =
        let own = List.rev newestFirst
        let arrived = Cumulative instance

        let loose =
            OrderLimits.compute instance (own |> List.sumBy (snd >> OwnRows.surplus))

        let limits =
            if strengthened then
                Strengthening.tighten instance arrived loose
            else
                loose

        let columns (i: int, t: int) : Column list =
            [
                {
                    Variable = Setup(i, t)
                    Upper = if limits[i][t] > 0.0 then 1.0 else 0.0
                }
                {
                    Variable = Order(i, t)
                    Upper = limits[i][t]
                }
                {
                    Variable = (if echelon then EchelonStock(i, t) else Stock(i, t))
                    Upper = infinity
                }
            ]

        let rows =
            seq {
                yield!
                    if echelon then
                        Echelon.balance instance
                    else
                        Standard.balance instance

                yield! Standard.ordering instance limits
                yield! Standard.storing instance physical

                if echelon then
                    yield! Echelon.coverage instance arrived span

                if strengthened then
                    yield! Strengthening.setupCounts instance arrived limits
                    yield! Strengthening.refills instance arrived

                yield!
                    own
                    |> Seq.mapi (fun k (name, rule) -> Own(k, name) @| OwnRows.translate physical rule)

                yield! OwnRows.realSetups instance (List.map snd own)
            }

        {
            Columns = cells instance |> Seq.collect columns |> Array.ofSeq
            Rows = rows
            Objective = Standard.cost instance physical
        }

/// Pipe-friendly construction of formulations.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Formulation =
    /// The paper's echelon stock formulation, ES-LS, strengthened.
    let echelon (instance: Instance) : Formulation = Formulation.Echelon instance

    /// The standard formulation, strengthened.
    let standard (instance: Instance) : Formulation = Formulation.Standard instance

    /// A copy with one more row.
    let withRow (name: string) (rule: Constraint) (formulation: Formulation) : Formulation =
        formulation.WithRow(name, rule)
