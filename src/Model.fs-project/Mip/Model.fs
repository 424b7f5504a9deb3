namespace Hybrid.Mip

/// A variable from 0 to `Upper`.
[<Struct>]
type internal Column =
    {
        Variable: Variable
        Upper: float
        Integer: bool
    }

    /// Whether it counts goods, so that it scales with the instance's units.
    member this.IsQuantity: bool = not (this.Integer || this.Variable.IsOwnVariable)

[<NoEquality; NoComparison>]
type internal Row = { Key: RowKey; Constraint: Constraint }

/// A MIP that minimises. Its rows are made as they are read, so a reader can give up half way.
[<NoEquality; NoComparison>]
type internal Model =
    {
        Columns: Column[]
        Rows: Row seq
        Objective: Linear
    }
