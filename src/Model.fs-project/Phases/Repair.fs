/// Makes a plan keep a user's rows, by freeing ever more periods around those that the broken rows name.
module internal Hybrid.Phases.Repair

open System
open Hybrid
open Hybrid.Mip

[<Literal>]
let Name = "repair"

/// `improve` follows a repair. Once most of the horizon would be free, building a plan `anew` is the better way.
let from (formulation: Formulation) (plan: Plan) (improve: Phase) (anew: Phase) : Phase =
    let periods, broken = plan.Instance.Periods, formulation.PeriodsOfBrokenRows plan

    let near (reach: int) (t: int) : bool =
        broken |> Set.exists (fun period -> abs (period - t) <= reach)

    let rec attempt (inHand: Plan option) (reaches: int list) (left: TimeSpan) : Step =
        match reaches with
        | reach :: wider when
            left > TimeSpan.Zero
            && 2 * (List.filter (near reach) [ 0 .. periods - 1 ]).Length <= periods
            ->
            let resume (outcome: Outcome) : Step =
                match outcome.Answer.Plan with
                | Some _ as repaired ->
                    improve.Start(plan.Instance, Plans.better inHand repaired, left - outcome.Elapsed)
                | None -> attempt inHand wider (left - outcome.Elapsed)

            Solve(
                Subproblem.Create(Name, left / 4.0).WithFixed(FixAndOptimize.around plan (_.Period >> near reach)),
                resume
            )
        | _ -> anew.Start(plan.Instance, inHand, left)

    // The user's own variables may be enough, with no setup changed.
    let reaches =
        [ (if not formulation.Own.Variables.IsEmpty then -1 else 2); 2; 4; 8 ]
        |> List.distinct

    Phase.create (fun _ inHand limit -> attempt inHand reaches limit)
