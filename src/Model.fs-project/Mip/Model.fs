namespace Hybrid.Mip

/// A variable from 0 to `Upper`. Setups are binary, the others continuous.
[<Struct>]
type internal Column = { Variable: Variable; Upper: float }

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

/// Short names that let a formulation read like the mathematics.
module internal Notation =
    let setup (i: int) (t: int) : Linear = Linear.Setup(i, t)
    let order (i: int) (t: int) : Linear = Linear.Order(i, t)
    let number (value: float) : Linear = Linear.Constant value
    let sum (parts: Linear seq) : Linear = Linear.Sum parts
    let (@|) (key: RowKey) (rule: Constraint) : Row = { Key = key; Constraint = rule }

    let cells (instance: Hybrid.Instance) : (int * int) seq =
        seq {
            for i in 0 .. instance.Facilities.Count - 1 do
                for t in 0 .. instance.Periods - 1 -> i, t
        }

    /// The order that reaches a facility in a period.
    let arrival (instance: Hybrid.Instance) (i: int) (t: int) : Linear =
        let lead = instance.Facilities[i].LeadTime
        if t >= lead then order i (t - lead) else number 0.0

    /// How many orders reach a facility from `first` to `last`.
    let arrivals (instance: Hybrid.Instance) (i: int) (first: int) (last: int) : Linear =
        let lead = instance.Facilities[i].LeadTime
        sum [ for t in max first lead .. last -> setup i (t - lead) ]
