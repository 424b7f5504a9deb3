namespace Hybrid.Mip

open Hybrid
open Hybrid.Resolved
open Hybrid.Mip.Notation

/// What a user has added to a formulation, the newest first.
[<NoEquality; NoComparison>]
type internal Additions =
    {
        Rows: (string * Constraint) list
        Variables: Map<string, Column>
        Cost: Linear
    }

    static member None: Additions =
        {
            Rows = []
            Variables = Map.empty
            Cost = zero
        }

    /// Whether the objective or the variables are more than the instance's.
    member this.AreMoreThanRows: bool =
        not (this.Variables.IsEmpty && this.Cost.Terms.IsEmpty)

    /// The rows, and the cost as a row that limits it.
    member this.Pressures: Constraint list = (this.Cost <== 0.0) :: List.map snd this.Rows

/// What a user's rows and costs mean for the formulation that they join, and for its plans.
module internal OwnRows =
    let private pointsOf (network: Network) (selection: Selection) : int list =
        match selection.Item with
        | Some item -> [ network.PointOf(selection.Facility, item) ]
        | None -> List.init network.Items (fun item -> network.PointOf(selection.Facility, item))

    let suppliesOf (network: Network) (selection: Selection) : int list =
        [
            for p in pointsOf network selection do
                match selection.Lane with
                | Some lane -> network.Points[p].Supplies[lane]
                | None -> yield! network.Points[p].Supplies
        ]

    /// The terms in the variables of a formulation, which writes the stock on hand in its own way.
    let translate (network: Network) (physical: int -> int -> Linear) (terms: Term list) : Linear =
        let meaning (variable: Variable) : Linear =
            match variable with
            | Selected({ Period = t } as selection) ->
                match selection.Measure with
                | Setups ->
                    match suppliesOf network selection with
                    | [ only ] -> setup only t
                    | _ -> Linear.Of variable
                | Orders -> sum [ for s in suppliesOf network selection -> order s t ]
                | Stocks -> sum [ for p in pointsOf network selection -> physical p t ]
                | Backlogs -> sum [ for p in pointsOf network selection -> backlog network p t ]
                | LostSales -> sum [ for p in pointsOf network selection -> lost network p t ]
            | _ -> Linear.Of variable

        sum [ for term in terms -> term.Factor * meaning term.Variable ]

    /// The terms that a plan can help the row with by making them larger.
    let private gains (rule: Constraint) : Term list =
        rule.Terms
        |> List.filter (fun term ->
            match rule.Sense with
            | Sense.AtMost -> term.Factor < 0.0
            | Sense.AtLeast -> term.Factor > 0.0
            | _ -> term.Factor <> 0.0)

    let private measures (wanted: Measure list) (term: Term) : bool =
        match term.Variable with
        | Selected selection -> List.contains selection.Measure wanted
        | _ -> false

    /// Whether a plan that keeps the row still does with less ordered and held. `OrderLimits` rests on that.
    let onlyLimits (rule: Constraint) : bool =
        not (List.exists (measures [ Setups; Orders; Stocks ]) (gains rule))

    /// Room in the order limits for goods that the row may ask for beyond demand. Generous, but not proven enough.
    let surplus (rule: Constraint) : float =
        match gains rule |> List.filter (measures [ Orders; Stocks ]) with
        | [] -> 0.0
        | quantities ->
            let others =
                rule.Terms
                |> List.sumBy (fun term ->
                    if measures [ Orders; Stocks ] term then
                        0.0
                    else
                        abs term.Factor)

            (abs rule.Side + others)
            / (quantities |> List.map (fun term -> abs term.Factor) |> List.min)

    let private setupsIn (terms: Term list) : Selection list =
        terms
        |> List.choose (fun term ->
            match term.Variable with
            | Selected({ Measure = Setups } as selection) -> Some selection
            | _ -> None)
        |> List.distinct

    let private cellsOf (network: Network) (setups: Selection list) : Set<int * int> =
        set
            [
                for selection in setups do
                    for s in suppliesOf network selection -> s, selection.Period
            ]

    /// The supplies and periods whose setups are named.
    let watched (network: Network) (own: Additions) : Set<int * int> =
        own.Pressures |> List.collect _.Terms |> setupsIn |> cellsOf network

    let private jointSetups (network: Network) (own: Additions) : Selection list =
        own.Pressures
        |> List.collect _.Terms
        |> setupsIn
        |> List.filter (fun selection -> (suppliesOf network selection).Length > 1)

    let columns (network: Network) (own: Additions) : Column list =
        [
            yield! own.Variables.Values
            for selection in jointSetups network own -> integer 1.0 (Selected selection)
        ]

    /// A setup of several supplies is open exactly if one of theirs is.
    let anySetups (network: Network) (own: Additions) : Row seq =
        seq {
            for selection in jointSetups network own do
                let any, supplies = Linear.Of(Selected selection), suppliesOf network selection

                AnySetup(selection, -1)
                @| (any <== sum [ for s in supplies -> setup s selection.Period ])

                for s in supplies do
                    AnySetup(selection, s) @| (setup s selection.Period <== any)
        }

    /// In a plan a setup is an order above 0, so the model must not meet a row with an empty one.
    let realSetups (network: Network) (own: Additions) : Row seq =
        seq {
            let setups = own.Pressures |> List.collect gains |> setupsIn |> cellsOf network

            if not setups.IsEmpty then
                let demands =
                    network.Points
                    |> Seq.collect _.Demand.Given
                    |> Seq.filter (fun demand -> demand > 0.0)

                let token = 1e-3 * (if Seq.isEmpty demands then 1.0 else Seq.min demands)
                for s, t in setups -> RealSetup(s, t) @| (order s t >== token * setup s t)
        }

    let rows (network: Network) (physical: int -> int -> Linear) (own: Additions) : Row seq =
        List.rev own.Rows
        |> Seq.mapi (fun k (name, rule) ->
            Own(k, name)
            @| Constraint((translate network physical rule.Terms).Terms, rule.Sense, rule.Side))

    /// Whether the values keep the row, with the checker's allowance for rounding.
    let holds (network: Network) (valueOf: Variable -> float) (rule: Constraint) : bool =
        let parts =
            (translate network Standard.stock rule.Terms).Terms
            |> List.map (fun term -> term.Factor * valueOf term.Variable)

        let excess, slack = List.sum parts - rule.Side, Checker.Slack(List.sumBy abs parts)

        (rule.Sense = Sense.AtLeast || excess <= slack)
        && (rule.Sense = Sense.AtMost || excess >= -slack)
