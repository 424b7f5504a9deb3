namespace Hybrid

[<NoEquality; NoComparison>]
type private ItemFields =
    {
        Name: string
        Size: float
        HoldingCost: Series
        OrderMultiple: Series
        BacklogCost: Series
        LostSaleCost: Series
    }

/// A product. Its rates hold wherever a facility or lane has no `ItemTerms` that give them; NaN leaves them to the
/// facility or lane. Immutable: each `With…` method returns a changed copy.
[<Sealed>]
type Item private (fields: ItemFields) =
    /// An item of size 1, with no rates of its own.
    static member Create(name: string) : Item =
        Item
            {
                Name = name
                Size = 1.0
                HoldingCost = Series.NotGiven
                OrderMultiple = Series.NotGiven
                BacklogCost = Series.NotGiven
                LostSaleCost = Series.NotGiven
            }

    /// Unique within an instance.
    member _.Name: string = fields.Name

    /// The storage that a unit takes, and by default the capacity too.
    member _.Size: float = fields.Size

    /// Paid per unit in stock at the end of a period.
    member _.HoldingCost: Series = fields.HoldingCost

    /// An order is a whole multiple of this; 0 is none.
    member _.OrderMultiple: Series = fields.OrderMultiple

    /// Paid per unit of own demand still owed at the end of a period.
    member _.BacklogCost: Series = fields.BacklogCost

    /// Paid per unit of own demand that is never served.
    member _.LostSaleCost: Series = fields.LostSaleCost

    /// A copy with another `Name`.
    member _.WithName(value: string) : Item = Item { fields with Name = value }

    /// A copy with another `Size`.
    member _.WithSize(value: float) : Item = Item { fields with Size = value }

    /// A copy with another `HoldingCost`.
    member _.WithHoldingCost(value: Series) : Item =
        Item { fields with HoldingCost = value }

    /// A copy with another `OrderMultiple`.
    member _.WithOrderMultiple(value: Series) : Item =
        Item { fields with OrderMultiple = value }

    /// A copy with another `BacklogCost`.
    member _.WithBacklogCost(value: Series) : Item =
        Item { fields with BacklogCost = value }

    /// A copy with another `LostSaleCost`.
    member _.WithLostSaleCost(value: Series) : Item =
        Item { fields with LostSaleCost = value }

    override _.ToString() : string = string fields.Name

/// Pipe-friendly construction.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Item =
    /// An item of size 1, with no rates of its own.
    let create (name: string) : Item = Item.Create name

    /// A copy with another `Size`.
    let withSize (value: float) (item: Item) : Item = item.WithSize value

    /// A copy with another `HoldingCost`.
    let withHoldingCost (value: Series) (item: Item) : Item = item.WithHoldingCost value

    /// A copy with another `OrderMultiple`.
    let withOrderMultiple (value: Series) (item: Item) : Item = item.WithOrderMultiple value

    /// A copy with another `BacklogCost`.
    let withBacklogCost (value: Series) (item: Item) : Item = item.WithBacklogCost value

    /// A copy with another `LostSaleCost`.
    let withLostSaleCost (value: Series) (item: Item) : Item = item.WithLostSaleCost value
