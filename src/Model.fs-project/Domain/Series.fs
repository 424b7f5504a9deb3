namespace Hybrid

open System.Collections.Generic

/// A per-period field: one number for every period, or a list with one entry a period.
[<Sealed>]
type Series private (values: float[], constant: bool) =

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
        values |> Array.forall (fun v -> v.Equals value)
