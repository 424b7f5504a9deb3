/// What a user's rows mean for the formulation that they join, and for its plans.
module internal Hybrid.Mip.OwnRows

open Hybrid
open Hybrid.Mip.Notation

/// The terms that a plan can help the row with by making them larger.
let private gains (rule: Constraint) : Term list =
    rule.Terms
    |> List.filter (fun term ->
        match rule.Sense with
        | Sense.AtMost -> term.Factor < 0.0
        | Sense.AtLeast -> term.Factor > 0.0
        | _ -> term.Factor <> 0.0)

/// Whether a plan that keeps the row still does with less ordered and held. `OrderLimits` rests on that.
let onlyLimits (rule: Constraint) : bool = List.isEmpty (gains rule)

/// Room in the order limits for goods that the row may ask for beyond demand. Generous, but not proven enough.
let surplus (rule: Constraint) : float =
    match gains rule |> List.filter (fun term -> not term.Variable.IsSetup) with
    | [] -> 0.0
    | quantities ->
        let setups =
            rule.Terms
            |> List.sumBy (fun term -> if term.Variable.IsSetup then abs term.Factor else 0.0)

        (abs rule.Side + setups)
        / (quantities |> List.map (fun term -> abs term.Factor) |> List.min)

/// In a plan a setup is an order above 0, so the model must not meet a row with an empty one.
let realSetups (instance: Instance) (rules: Constraint list) : Row seq =
    match
        rules
        |> List.collect gains
        |> List.map _.Variable
        |> List.filter _.IsSetup
        |> List.distinct
    with
    | [] -> Seq.empty
    | setups ->
        let demands =
            instance.Facilities
            |> Seq.collect _.Demand.Given
            |> Seq.filter (fun demand -> demand > 0.0)

        let token = 1e-3 * (if Seq.isEmpty demands then 1.0 else Seq.min demands)

        setups
        |> Seq.map (fun variable ->
            let struct (i, t) = variable.Cell
            RealSetup(i, t) @| (order i t >== token * setup i t))

/// The row in the variables of a formulation, which writes physical stock in its own way.
let translate (physical: int -> int -> Linear) (rule: Constraint) : Constraint =
    let terms =
        rule.Terms
        |> List.collect (fun term ->
            match term.Variable with
            | Stock(i, t) -> (term.Factor * physical i t).Terms
            | _ -> [ term ])

    Constraint(terms, rule.Sense, rule.Side)

/// Whether the values keep the row, with the checker's allowance for rounding.
let holds (valueOf: Variable -> float) (rule: Constraint) : bool =
    let parts = rule.Terms |> List.map (fun term -> term.Factor * valueOf term.Variable)
    let excess, slack = List.sum parts - rule.Side, Checker.Slack(List.sumBy abs parts)

    (rule.Sense = Sense.AtLeast || excess <= slack)
    && (rule.Sense = Sense.AtMost || excess >= -slack)
