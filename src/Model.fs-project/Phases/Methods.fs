/// The methods of `hybrid solve`, as phases.
module internal Hybrid.Phases.Methods

open System

let private ruleOf (fixClosed: bool) : FixingRule =
    if fixClosed then FixingRules.s2 else FixingRules.s1

let building (windows: Windows) (fixClosed: bool) : Phase =
    Phase.relaxAndFix windows (ruleOf fixClosed)

/// Subproblems that are stopped early leave crumbs for round after round, while wider windows would gain far more.
/// So where windows can grow, they do so after a round that gains less than this share.
[<Literal>]
let private Trifle = 1e-3

let improving (first: Windows) (growth: Windows) (minRounds: int) : Phase =
    Phase.optimizing (if growth.Size > 0 then Trifle else 0.0) (Neighbourhoods.windows first growth) minRounds

/// Algorithm 3. Without a limit of its own, relax-and-fix has budgets for a tenth of the time. On a large model its LPs
/// overrun those, and a plan that it leaves half built is poor, so it is only stopped at four fifths.
let hybrid (windows: Windows) (fixClosed: bool) (buildingLimit: Nullable<TimeSpan>) (improve: Phase) : Phase =
    let build =
        if buildingLimit.HasValue then
            building windows fixClosed |> Phase.within (fun _ -> buildingLimit.Value)
        else
            Phase.create (fun instance inHand limit ->
                let planned = TimeSpan.FromSeconds(ceil (limit.TotalSeconds / 10.0))
                RelaxAndFix.start windows (ruleOf fixClosed) instance inHand planned (limit * 0.8))

    Phase.andThen improve build
