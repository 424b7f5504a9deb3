namespace Hybrid.Mip

open System.Collections.Generic
open System.Threading

/// A row by column positions, each at most once and none with a factor of 0.
[<NoEquality; NoComparison>]
type internal SparseRow =
    {
        Key: RowKey
        Columns: int[]
        Factors: float[]
        Sense: Sense
        Side: float
    }

/// A model by positions instead of keys, as solvers and files take it.
[<Sealed>]
type internal Matrix(model: Model, cancellation: CancellationToken) =
    let comparer =
        HashIdentity.FromFunctions (fun (variable: Variable) -> variable.Spread) (=)

    let positions = Dictionary<Variable, int>(model.Columns.Length, comparer)
    do model.Columns |> Array.iteri (fun k column -> positions.Add(column.Variable, k))

    let costs =
        let costs = Array.zeroCreate<float> model.Columns.Length

        for term in model.Objective.Terms do
            let k = positions[term.Variable]
            costs[k] <- costs[k] + term.Factor

        costs

    let rows =
        let sums = Array.zeroCreate<float> model.Columns.Length

        [|
            for row in model.Rows do
                cancellation.ThrowIfCancellationRequested()
                let columns, factors, touched = List<int>(), List<float>(), List<int>()

                for term in row.Constraint.Terms do
                    let k = positions[term.Variable]
                    sums[k] <- sums[k] + term.Factor
                    touched.Add k

                touched.Sort()

                for k in touched do
                    if sums[k] <> 0.0 then
                        columns.Add k
                        factors.Add sums[k]
                        sums[k] <- 0.0

                {
                    Key = row.Key
                    Columns = columns.ToArray()
                    Factors = factors.ToArray()
                    Sense = row.Constraint.Sense
                    Side = row.Constraint.Side
                }
        |]

    member _.Columns: Column[] = model.Columns
    member _.Costs: float[] = costs
    member _.Rows: SparseRow[] = rows

    /// A variable's column; -1 if the model does without it.
    member _.Find(variable: Variable) : int =
        positions.GetValueOrDefault(variable, -1)
