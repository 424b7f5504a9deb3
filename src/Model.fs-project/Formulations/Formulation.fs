namespace Hybrid.Mip

open System
open System.Collections.Generic
open Hybrid

/// An instance written as a MIP, with any rows, variables and costs of your own. Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type Formulation private (instance: Instance, form: Form, own: Additions) =
    let written = lazy (NetworkModel(instance.Network, form, own))

    let faultOf (term: Term) : string option =
        let outside (count: int) (position: int) : bool = position < 0 || position >= count

        match term.Variable with
        | _ when not (Double.IsFinite term.Factor) -> Some "holds a number that is not finite"
        | OwnVariable name when not (own.Variables.ContainsKey name) ->
            Some $"names the variable \"{name}\", which the formulation lacks"
        | Selected at when
            outside instance.Facilities.Count at.Facility
            || outside instance.Periods at.Period
            ->
            Some $"names facility {at.Facility} in period {at.Period}, which the instance lacks"
        | Selected { Item = Some item } when outside instance.Network.Items item ->
            Some $"names item {item}, which the instance lacks"
        | Selected({ Lane = Some lane } as at) when
            outside (instance.Facilities[at.Facility].OtherSuppliers.Count + 1) lane
            ->
            Some $"names lane {lane} of facility {at.Facility}, which the instance lacks"
        | _ -> None

    let require (what: string) (parameter: string) (terms: Term list) (constant: float) : unit =
        if not (Double.IsFinite constant) then
            invalidArg parameter $"{what} holds a number that is not finite."

        List.tryPick faultOf terms
        |> Option.iter (fun fault -> invalidArg parameter $"{what} {fault}.")

    /// The paper's echelon stock formulation, ES-LS, strengthened.
    static member Echelon(instance: Instance) : Formulation =
        Formulation(
            instance,
            {
                Echelon = true
                Strengthened = true
                Narrow = false
            },
            Additions.None
        )

    /// The standard formulation, strengthened.
    static member Standard(instance: Instance) : Formulation =
        Formulation(
            instance,
            {
                Echelon = false
                Strengthened = true
                Narrow = false
            },
            Additions.None
        )

    /// The instance that it describes.
    member _.Instance: Instance = instance

    /// A copy with the strengthening, or as the paper states it.
    member _.WithStrengthening(value: bool) : Formulation =
        Formulation(instance, { form with Strengthened = value }, own)

    /// A copy with one more row. Throws `ArgumentException` if the row reaches outside the instance or is not finite.
    member _.WithRow(name: string, rule: Constraint) : Formulation =
        require $"The row \"{name}\"" (nameof rule) rule.Terms rule.Side

        Formulation(
            instance,
            form,
            { own with
                Rows = (name, rule) :: own.Rows
            }
        )

    member private _.With(name: string, most: float, whole: bool) : Formulation =
        if own.Variables.ContainsKey name then
            invalidArg (nameof name) $"There is already a variable \"{name}\"."

        if not (most >= 0.0) then
            invalidArg (nameof most) $"The limit of \"{name}\" must not be negative."

        let column =
            if whole then
                Notation.integer (floor most) (OwnVariable name)
            else
                Notation.continuous most (OwnVariable name)

        Formulation(
            instance,
            form,
            { own with
                Variables = own.Variables.Add(name, column)
            }
        )

    /// A copy with a variable from 0 to `most`, which may be infinite; `Linear.Variable` names it.
    /// Throws `ArgumentException` if the name is taken.
    member this.WithVariable(name: string, most: float) : Formulation = this.With(name, most, false)

    /// The same for a variable that is a whole number.
    member this.WithWholeVariable(name: string, most: float) : Formulation = this.With(name, most, true)

    /// A copy with more to pay. Throws `ArgumentException` if a factor is negative, since bounds rest on costs that are
    /// not, or if there is a constant part.
    member _.WithCost(cost: Linear) : Formulation =
        require "The cost" (nameof cost) cost.Terms cost.Offset

        if cost.Offset <> 0.0 || cost.Terms |> List.exists (fun term -> term.Factor < 0.0) then
            invalidArg (nameof cost) "A cost must have no negative factor and no constant part."

        Formulation(instance, form, { own with Cost = own.Cost + cost })

    member internal _.WithInstance(other: Instance) : Formulation = Formulation(other, form, own)

    member internal _.AsStandard() : Formulation =
        Formulation(instance, { form with Echelon = false }, own)

    /// A copy that finds plans sooner, where lots make the proven big-Ms far larger than any likely order.
    member internal _.Narrowed() : Formulation | null =
        if own.Rows.IsEmpty && OrderLimits.areWide instance.Network then
            Formulation(instance, { form with Narrow = true }, own)
        else
            null

    member internal _.Form: Form = form
    member internal _.Own: Additions = own
    member internal _.Written: NetworkModel = written.Value
    member internal _.Size: float = written.Value.Size
    member internal _.Model() : Model = written.Value.Model()

    /// The value of each variable in a plan.
    member internal _.ValuesOf(plan: Plan) : Func<Variable, float> =
        written.Value.ValuesOf(plan.Decisions, plan.StockTable, plan.OwnValues)

    /// The plan with these values for the user's variables, 0 for the others, and with what the user's terms then cost.
    member internal _.Costed(plan: Plan, chosen: IEnumerable<KeyValuePair<string, float>>) : Plan =
        let values =
            chosen
            |> Seq.fold (fun all pair -> Map.add pair.Key pair.Value all) (Map.map (fun _ _ -> 0.0) own.Variables)

        let valueOf = written.Value.ValuesOf(plan.Decisions, plan.StockTable, values)
        let terms = (OwnRows.translate instance.Network Standard.stock own.Cost.Terms).Terms

        plan.WithOwn
            {
                Values = values
                Cost = terms |> List.sumBy (fun term -> term.Factor * valueOf.Invoke term.Variable)
            }

    member private this.Broken(plan: Plan) : Constraint seq =
        let values = this.ValuesOf plan

        own.Rows
        |> Seq.map snd
        |> Seq.filter (OwnRows.holds instance.Network values.Invoke >> not)

    member internal this.PeriodsOfBrokenRows(plan: Plan) : Set<int> =
        set
            [
                for rule in this.Broken plan do
                    for term in rule.Terms do
                        match term.Variable with
                        | Selected at -> at.Period
                        | _ -> ()
            ]

    /// Whether a plan of the instance keeps your rows. A variable that its `OwnValues` lack counts as 0.
    member this.Allows(plan: Plan) : bool = Seq.isEmpty (this.Broken plan)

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

    /// A copy with a variable from 0 to `most`.
    let withVariable (name: string) (most: float) (formulation: Formulation) : Formulation =
        formulation.WithVariable(name, most)

    /// A copy with a whole number from 0 to `most`.
    let withWholeVariable (name: string) (most: float) (formulation: Formulation) : Formulation =
        formulation.WithWholeVariable(name, most)

    /// A copy with more to pay.
    let withCost (cost: Linear) (formulation: Formulation) : Formulation = formulation.WithCost cost
