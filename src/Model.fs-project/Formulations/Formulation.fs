namespace Hybrid.Mip

open System
open Hybrid

/// An instance written as a MIP, with any rows of your own. Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type Formulation private (instance: Instance, form: Form, own: Additions) =
    let written = lazy (NetworkModel(instance.Network, form, own))

    let faultOf (term: Term) : string option =
        let outside (count: int) (position: int) : bool = position < 0 || position >= count

        match term.Variable with
        | _ when not (Double.IsFinite term.Factor) -> Some "holds a number that is not finite"
        | OwnVariable name when not (own.Variables.ContainsKey name) ->
            Some $"names the variable \"{name}\", which the formulation lacks"
        | Selected at when outside instance.Facilities.Count at.Facility || outside instance.Periods at.Period ->
            Some $"names facility {at.Facility} in period {at.Period}, which the instance lacks"
        | Selected { Item = Some item } when outside instance.Network.Items item ->
            Some $"names item {item}, which the instance lacks"
        | Selected({ Lane = Some lane } as at) when outside (instance.Facilities[at.Facility].OtherSuppliers.Count + 1) lane ->
            Some $"names lane {lane} of facility {at.Facility}, which the instance lacks"
        | _ -> None

    let require (what: string) (parameter: string) (terms: Term list) (constant: float) : unit =
        if not (Double.IsFinite constant) then
            invalidArg parameter $"{what} holds a number that is not finite."

        List.tryPick faultOf terms |> Option.iter (fun fault -> invalidArg parameter $"{what} {fault}.")

    /// The paper's echelon stock formulation, ES-LS, strengthened.
    static member Echelon(instance: Instance) : Formulation =
        Formulation(instance, { Echelon = true; Strengthened = true }, Additions.None)

    /// The standard formulation, strengthened.
    static member Standard(instance: Instance) : Formulation =
        Formulation(instance, { Echelon = false; Strengthened = true }, Additions.None)

    /// The instance that it describes.
    member _.Instance: Instance = instance

    /// A copy with the strengthening, or as the paper states it.
    member _.WithStrengthening(value: bool) : Formulation =
        Formulation(instance, { form with Strengthened = value }, own)

    /// A copy with one more row. Throws `ArgumentException` if the row reaches outside the instance or is not finite.
    member _.WithRow(name: string, rule: Constraint) : Formulation =
        require $"The row \"{name}\"" (nameof rule) rule.Terms rule.Side
        Formulation(instance, form, { own with Rows = (name, rule) :: own.Rows })

    member internal _.WithInstance(other: Instance) : Formulation = Formulation(other, form, own)
    member internal _.Form: Form = form
    member internal _.Own: Additions = own
    member internal _.Written: NetworkModel = written.Value
    member internal _.Size: float = written.Value.Size
    member internal _.Model() : Model = written.Value.Model()

    /// The value of each variable in a plan.
    member internal _.ValuesOf(plan: Plan) : Func<Variable, float> =
        written.Value.ValuesOf(plan.Decisions, plan.StockTable, Map.empty)

    /// Whether a plan of the instance keeps your rows.
    member this.Allows(plan: Plan) : bool =
        let values = this.ValuesOf plan
        own.Rows |> List.forall (snd >> OwnRows.holds instance.Network values.Invoke)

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
