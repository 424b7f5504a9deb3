namespace Hybrid

open System.Globalization

/// How a best-effort plan falls short of the rules.
type ShortfallKind =
    /// Demand is not served, though it may not be lost.
    | DroppedDemand = 0
    /// Stock is below a safety stock that has no price.
    | BelowSafetyStock = 1
    /// Stock is above a storage capacity.
    | AboveStorageCapacity = 2

/// Names places and numbers in the checker's sentences.
module internal Wording =
    let number (x: float) : string =
        x.ToString("0.######", CultureInfo.InvariantCulture)

    /// `item` and `supplier` are -1 where they do not apply.
    let place (instance: Instance) (facility: int) (item: int) (supplier: int) (period: int) : string =
        let what =
            if item >= 0 && instance.Items.Count > 0 then
                $", {instance.Items[item].Name}"
            else
                ""

        let lane =
            if supplier >= 0 then
                $" from {instance.Facilities[supplier].Name}"
            else
                ""

        $"{instance.Facilities[facility].Name}{lane}{what}, period {instance.PeriodLabels[period]}"

/// A place where a best-effort plan does not keep a rule.
[<Sealed>]
type Shortfall internal (instance: Instance, facility: int, item: int, period: int, kind: ShortfallKind, amount: float)
    =
    /// The facility's position.
    member _.Facility: int = facility

    /// The item's position: 0 without items, and -1 for a storage capacity that items share.
    member _.Item: int = item

    /// The period, from 0.
    member _.Period: int = period

    /// Which rule is not kept.
    member _.Kind: ShortfallKind = kind

    /// By how many units.
    member _.Amount: float = amount

    /// The place and the amount, in words.
    override _.ToString() : string =
        let what =
            match kind with
            | ShortfallKind.DroppedDemand -> "of demand is dropped"
            | ShortfallKind.BelowSafetyStock -> "below the safety stock"
            | _ -> "above the storage capacity"

        $"{Wording.place instance facility item -1 period}: {Wording.number amount} {what}"
