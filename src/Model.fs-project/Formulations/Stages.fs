/// Best effort as three MIPs in a row: the least demand dropped, the least stock outside its limits, the least cost.
module internal Hybrid.Mip.Stages

open System
open Hybrid.Resolved

let private isDropped (strict: Network) (variable: Variable) : bool =
    match variable with
    | Lost(p, t) -> Double.IsInfinity strict.Points[p].LostSaleCost[t]
    | _ -> false

let private isOutside (strict: Network) (variable: Variable) : bool =
    match variable with
    | BelowSafety(p, t) -> Double.IsInfinity strict.Points[p].BelowSafetyCost[t]
    | _ -> variable.IsOverflow || variable.IsSharedOverflow

/// The model of the stage after those whose values are `reached`, which it must keep. `free` is the model of the strict
/// network in which shortfalls are allowed and cost nothing.
let after (strict: Network) (free: Model) (reached: float[]) : Model =
    let total (counts: Variable -> bool) : Linear =
        free.Columns
        |> Seq.map _.Variable
        |> Seq.filter counts
        |> Seq.map Linear.Of
        |> Linear.Sum

    let aims = [| total (isDropped strict); total (isOutside strict); free.Objective |]

    let kept (stage: int) (value: float) : Row =
        {
            Key = Own(stage, "shortfall")
            Constraint = aims[stage] <== value
        }

    { free with
        Rows = Seq.append free.Rows (Array.mapi kept reached)
        Objective = aims[reached.Length]
    }
