namespace Hybrid

/// The rules that a plan can break.
type Rule =
    /// An order is negative or not a number.
    | NegativeOrder = 0
    /// An order, or a lane's load, is above the capacity.
    | Capacity = 1
    /// An order would arrive after the last period.
    | LateArrival = 2
    /// An order differs from the firm order.
    | FirmOrder = 3
    /// Stock is below the safety stock, or below zero.
    | Shortage = 4
    /// Stock is above the storage capacity.
    | StorageCapacity = 5
    /// An order is below the minimum.
    | MinOrder = 6
    /// An order is not a whole multiple.
    | OrderMultiple = 7
    /// More is owed than may be.
    | Backlog = 8
    /// More is lost than may be.
    | LostSale = 9

/// A broken rule, with its place.
[<Sealed>]
type Violation
    internal
    (
        instance: Instance,
        facility: int,
        item: int,
        otherSupplier: int,
        period: int,
        rule: Rule,
        value: float,
        limit: float
    ) =
    /// The facility's position.
    member _.Facility: int = facility

    /// The item's position: 0 without items, and -1 for a limit that items share.
    member _.Item: int = item

    /// The position of the supplier, if the rule is broken on a further lane; otherwise -1.
    member _.OtherSupplier: int = otherSupplier

    /// The period, from 0.
    member _.Period: int = period

    /// Which rule is broken.
    member _.Rule: Rule = rule

    /// The quantity that breaks it.
    member _.Value: float = value

    /// The number that it had to respect.
    member _.Limit: float = limit

    /// The place and the cause, in words.
    override _.ToString() : string =
        let text = Wording.number

        let cause =
            match rule with
            | Rule.NegativeOrder -> $"the order {text value} is not a number from 0 up"
            | Rule.Capacity when item < 0 -> $"the load {text value} is above the capacity {text limit}"
            | Rule.Capacity when instance.IsBasic -> $"the order {text value} is above the capacity {text limit}"
            | Rule.Capacity -> $"the order {text value} is above the {text limit} that the capacity allows"
            | Rule.LateArrival -> $"the order {text value} would arrive after the last period"
            | Rule.FirmOrder -> $"the order {text value} is not the firm order {text limit}"
            | Rule.MinOrder -> $"the order {text value} is below the minimum {text limit}"
            | Rule.OrderMultiple -> $"the order {text value} is not a multiple of {text limit}"
            | Rule.Backlog -> $"{text value} is owed, but that must be from 0 to {text limit}"
            | Rule.LostSale -> $"{text value} is lost, but that must be from 0 to {text limit}"
            | Rule.Shortage when limit = 0.0 -> $"stock runs {text -value} short"
            | Rule.Shortage -> $"the stock {text value} is below the safety stock {text limit}"
            | _ -> $"the stock {text value} is above the storage capacity {text limit}"

        $"{Wording.place instance facility item otherSupplier period}: {cause}"
