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

/// A linear expression in setups, orders and stocks. Facilities are given by position; they and periods count from 0.
[<Sealed>]
type Linear private (terms: Term list, count: int, constant: float) =
    static member internal Of(variable: Variable) : Linear =
        Linear([ { Variable = variable; Factor = 1.0 } ], 1, 0.0)

    /// 1 if the facility orders in the period, otherwise 0.
    static member Setup(facility: int, period: int) : Linear = Linear.Of(Setup(facility, period))

    /// What the facility orders, or the plant produces, in the period.
    static member Order(facility: int, period: int) : Linear = Linear.Of(Order(facility, period))

    /// What the facility holds at the end of the period.
    static member Stock(facility: int, period: int) : Linear = Linear.Of(Stock(facility, period))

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
