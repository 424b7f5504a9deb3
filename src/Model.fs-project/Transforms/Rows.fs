/// Per-period arithmetic that the transforms share.
module internal Hybrid.Transforms.Rows

open Hybrid

let zero: Series = Series.Constant 0.0

/// A series of these values, kept as one number if they are all the same.
let series (values: float[]) : Series =
    let mutable t = 1

    while t < values.Length && values[t] = values[0] do
        t <- t + 1

    if t = values.Length then
        Series.Constant values[0]
    else
        Series.Own values

let inline tabulate (periods: int) ([<InlineIfLambda>] value: int -> float) : float[] =
    let values = Array.zeroCreate<float> periods

    for t in 0 .. periods - 1 do
        values[t] <- value t

    values

let total (periods: int) (values: Series) : float =
    if values.IsConstant then
        values[0] * float periods
    else
        Array.sum values.Given

/// What is left of `amount` after `taken`. Rounding noise becomes 0, or it would force an order of its own.
let inline remainder (noise: float) (amount: float) (taken: float) : float =
    let left = amount - taken

    if left <= 0.0 || (taken > 0.0 && left <= noise) then
        0.0
    else
        left

/// The rounding error that netting a facility's demand can leave.
let noise (periods: int) (facility: Facility) : float = 1e-13 * total periods facility.Demand

/// Takes stock that every plan holds off the storage limit, and gives its cost. None if it does not fit.
let setAside (forced: float[]) (facility: Facility) : (Facility * float) option =
    let storage = facility.StorageCapacity
    let slack = Checker.Slack(total forced.Length facility.Demand)
    let mutable cost = 0.0
    let mutable fits = true

    for t in 0 .. forced.Length - 1 do
        cost <- cost + facility.HoldingCost[t] * forced[t]
        fits <- fits && forced[t] <= storage[t] + slack

    if not fits then
        None
    elif storage.IsAlways infinity then
        Some(facility, cost)
    else
        Some(
            facility.WithStorageCapacity(series (tabulate forced.Length (fun t -> max 0.0 (storage[t] - forced[t])))),
            cost
        )
