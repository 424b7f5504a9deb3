namespace Hybrid.Mip

open System.Collections.Generic

type internal Sense =
    | AtMost = 0
    | AtLeast = 1
    | Equal = 2

[<Struct>]
type internal Term = { Variable: Variable; Factor: float }

/// A comparison of two linear expressions.
[<Sealed>]
type Constraint internal (terms: Term list, sense: Sense, side: float) =
    /// A variable may occur more than once.
    member internal _.Terms: Term list = terms
    member internal _.Sense: Sense = sense
    member internal _.Side: float = side

/// A linear expression in a plan's decisions and your own variables. Facilities and items are given by position; they
/// and periods count from 0. A term covers all of a facility's items and lanes, until `ForItem` or `OnLane` narrows it.
[<Sealed>]
type Linear private (terms: Term list, count: int, constant: float) =
    static member internal Of(variable: Variable) : Linear =
        Linear([ { Variable = variable; Factor = 1.0 } ], 1, 0.0)

    static member private At(measure: Measure, facility: int, period: int) : Linear =
        Linear.Of(
            Selected
                {
                    Measure = measure
                    Facility = facility
                    Item = None
                    Lane = None
                    Period = period
                }
        )

    /// 1 if the facility orders anything in the period, otherwise 0.
    static member Setup(facility: int, period: int) : Linear = Linear.At(Setups, facility, period)

    /// The units that the facility orders, or the plant produces, in the period.
    static member Order(facility: int, period: int) : Linear = Linear.At(Orders, facility, period)

    /// The units that the facility holds at the end of the period.
    static member Stock(facility: int, period: int) : Linear = Linear.At(Stocks, facility, period)

    /// The units of its own demand that the facility still owes at the end of the period.
    static member Backlog(facility: int, period: int) : Linear = Linear.At(Backlogs, facility, period)

    /// The units of the facility's demand in the period that are never served.
    static member Lost(facility: int, period: int) : Linear = Linear.At(LostSales, facility, period)

    /// A variable of your own, which the formulation must have: see `Formulation.WithVariable`.
    static member Variable(name: string) : Linear = Linear.Of(OwnVariable name)

    member private _.Narrowed(narrow: Selection -> Selection) : Linear =
        let narrowed (term: Term) : Term =
            match term.Variable with
            | Selected selection ->
                { term with
                    Variable = Selected(narrow selection)
                }
            | _ -> term

        Linear(List.map narrowed terms, count, constant)

    /// The same with every term about this item alone.
    member this.ForItem(item: int) : Linear =
        this.Narrowed(fun selection -> { selection with Item = Some item })

    /// The same with every setup and order about one lane alone: 0 is a facility's first, 1 its first other supplier.
    member this.OnLane(lane: int) : Linear =
        this.Narrowed(fun selection -> { selection with Lane = Some lane })

    /// A number.
    static member Constant(value: float) : Linear = Linear([], 0, value)

    member internal _.Terms: Term list = terms
    member internal _.Offset: float = constant
    member private _.Count: int = count

    /// The sum. Only the shorter side is copied, so adding terms one by one takes linear time.
    static member (+)(left: Linear, right: Linear) : Linear =
        let joined =
            if left.Count < right.Count then
                left.Terms @ right.Terms
            else
                right.Terms @ left.Terms

        Linear(joined, left.Count + right.Count, left.Offset + right.Offset)

    /// A multiple.
    static member (*)(factor: float, linear: Linear) : Linear =
        let scaled =
            linear.Terms
            |> List.map (fun term ->
                { term with
                    Factor = factor * term.Factor
                })

        Linear(scaled, linear.Count, factor * linear.Offset)

    /// The difference.
    static member (-)(left: Linear, right: Linear) : Linear = left + -1.0 * right

    /// The expression plus a number.
    static member (+)(left: Linear, right: float) : Linear = left + Linear.Constant right

    /// The expression minus a number.
    static member (-)(left: Linear, right: float) : Linear = left + Linear.Constant -right

    /// The sum of any number of expressions.
    static member Sum(parts: IEnumerable<Linear>) : Linear =
        parts |> Seq.fold (+) (Linear.Constant 0.0)

    member private this.Compare(sense: Sense, other: Linear) : Constraint =
        let difference: Linear = this - other
        Constraint(difference.Terms, sense, 0.0 - difference.Offset)

    /// This must not be above the other.
    member this.AtMost(other: Linear) : Constraint = this.Compare(Sense.AtMost, other)

    /// This must not be above the number.
    member this.AtMost(other: float) : Constraint =
        this.Compare(Sense.AtMost, Linear.Constant other)

    /// This must not be below the other.
    member this.AtLeast(other: Linear) : Constraint = this.Compare(Sense.AtLeast, other)

    /// This must not be below the number.
    member this.AtLeast(other: float) : Constraint =
        this.Compare(Sense.AtLeast, Linear.Constant other)

    /// This must equal the other.
    member this.EqualTo(other: Linear) : Constraint = this.Compare(Sense.Equal, other)

    /// This must equal the number.
    member this.EqualTo(other: float) : Constraint =
        this.Compare(Sense.Equal, Linear.Constant other)

    /// `AtMost`, for F#.
    static member (<==)(left: Linear, right: Linear) : Constraint = left.AtMost right

    /// `AtMost`, for F#.
    static member (<==)(left: Linear, right: float) : Constraint = left.AtMost right

    /// `AtLeast`, for F#.
    static member (>==)(left: Linear, right: Linear) : Constraint = left.AtLeast right

    /// `AtLeast`, for F#.
    static member (>==)(left: Linear, right: float) : Constraint = left.AtLeast right

    /// `EqualTo`, for F#.
    static member (==)(left: Linear, right: Linear) : Constraint = left.EqualTo right

    /// `EqualTo`, for F#.
    static member (==)(left: Linear, right: float) : Constraint = left.EqualTo right
