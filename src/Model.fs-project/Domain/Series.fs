namespace Hybrid

open System.Collections.Generic

/// A per-period field: one number for every period, or a list with one entry a period.
[<Sealed>]
type Series private (values: float[], constant: bool) =
    static member val internal Zero: Series = Series([| 0.0 |], true)
    static member val internal Unlimited: Series = Series([| infinity |], true)
    static member val internal NotGiven: Series = Series([| nan |], true)

    /// The same number in every period.
    static member Constant(value: float) : Series = Series([| value |], true)

    /// One number a period. The numbers are copied.
    static member Of(values: IEnumerable<float>) : Series = Series(Array.ofSeq values, false)

    /// Takes over an array that nobody else holds.
    static member internal Own(values: float[]) : Series = Series(values, false)

    /// Lets a number stand for a constant series.
    static member op_Implicit(value: float) : Series = Series.Constant value

    /// Lets an array stand for a series.
    static member op_Implicit(values: float[]) : Series = Series.Of values

    /// Whether it was given as one number.
    member _.IsConstant: bool = constant

    /// The value in a period, counted from 0.
    member _.Item
        with get (period: int): float = if constant then values[0] else values[period]

    /// A fresh array of the first `periods` values.
    member _.ToArray(periods: int) : float[] =
        if constant then
            Array.create periods values[0]
        else
            Array.sub values 0 periods

    /// The numbers as given: one if constant. Never write to it.
    member internal _.Given: float[] = values

    /// Whether every period holds `value`; NaN equals NaN here.
    member internal _.IsAlways(value: float) : bool =
        let mutable t = 0

        while t < values.Length && values[t].Equals value do
            t <- t + 1

        t = values.Length

    /// Combines two series of the same horizon, period by period.
    member internal this.Zip(other: Series, combine: float -> float -> float) : Series =
        if constant && other.IsConstant then
            Series.Constant(combine values[0] other[0])
        else
            Series.Own(Array.init (max values.Length other.Given.Length) (fun t -> combine this[t] other[t]))

    /// This where it is given, and the other where it is NaN.
    member internal this.OrElse(other: Series) : Series =
        if this.IsAlways nan then
            other
        elif Array.exists System.Double.IsNaN values then
            this.Zip(other, fun own fallback -> if System.Double.IsNaN own then fallback else own)
        else
            this
