namespace Hybrid

open System

/// One reason why facilities do not make an instance, with its place.
[<Sealed>]
type InstanceError
    internal
    (
        facility: Nullable<int>,
        otherSupplier: Nullable<int>,
        item: string | null,
        who: string,
        field: string,
        period: Nullable<int>,
        cause: string
    ) =

    /// The position of the facility at fault, from 0, if the fault has one.
    member _.Facility: Nullable<int> = facility

    /// The position of the lane at fault among the facility's other suppliers, from 0, if the fault has one.
    member _.OtherSupplier: Nullable<int> = otherSupplier

    /// The name of the item at fault, if the fault has one.
    member _.Item: string | null = item

    /// The field at fault, as instance files spell it.
    member _.Field: string = field

    /// The period at fault, from 0, if the fault has one.
    member _.Period: Nullable<int> = period

    /// What is wrong, without its place.
    member _.Cause: string = cause

    /// The place and the cause.
    override _.ToString() : string =
        let time =
            if period.HasValue then
                $", period {period.Value + 1}"
            else
                ""

        $"{who}{field}{time}: {cause}"

/// Sizes past which input is refused.
module internal InputLimits =
    [<Literal>]
    let Facilities = 100_000

    [<Literal>]
    let Periods = 1_000

    [<Literal>]
    let Items = 10_000

    /// Lanes times items times periods.
    [<Literal>]
    let FacilityPeriods = 20_000_000L

    [<Literal>]
    let Levels = 64

    [<Literal>]
    let Number = 1e12

    [<Literal>]
    let FileBytes = 536_870_912L
