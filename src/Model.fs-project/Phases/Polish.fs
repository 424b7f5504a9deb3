/// Fix-and-optimize on parts of any network, drawn at random by item, by subtree and by window. Each kind of part grows
/// while the solver finishes it quickly and shrinks while it does not, so the phase suits any size and machine.
module internal Hybrid.Phases.Polish

open System
open Hybrid

[<Literal>]
let Name = "polish"

type private Kind =
    | ByItem
    | BySubtree
    | ByWindow

/// In setups, the size of the first parts.
[<Literal>]
let private FirstSize = 200.0

/// Facilities by their nearness to one: those that can supply it, then its subtree, then ever larger subtrees around it.
let private outwards (instance: Instance) (random: Random) (centre: int) : int seq =
    let rec subtree (i: int) : int seq =
        seq {
            yield i

            for other in instance.Facilities[i].OtherSuppliers do
                yield instance.IndexOf(string other.Supplier)

            yield! Seq.collect subtree (Seq.randomShuffleWith random (instance.CustomersOf i))
        }

    let line =
        centre
        |> List.unfold (fun i -> if i < 0 then None else Some(i, instance.SupplierOf i))

    Seq.append line (Seq.collect subtree (line @ List.ofSeq instance.Plants))
    |> Seq.distinct

let private draw (instance: Instance) (levels: int[][]) (random: Random) (kind: Kind) (size: float) : Part =
    let network = instance.Network

    let lanesOf (i: int) : float =
        float (instance.Facilities[i].OtherSuppliers.Count + 1)

    let centre =
        levels |> Array.randomChoiceWith random |> Array.randomChoiceWith random

    let fitting (most: int) (each: float) : int =
        max 1 (int (min (float most) (size / each)))

    let periods =
        match kind with
        | ByWindow ->
            min network.Periods (max (random.Next(4, 8)) (fitting network.Periods (float network.Supplies.Length)))
        | _ -> fitting network.Periods (2.0 * lanesOf centre + float (instance.LevelOf centre))

    let items =
        match kind with
        | ByItem -> fitting network.Items (float (periods * network.Lanes.Length))
        | BySubtree -> fitting network.Items (float periods * (lanesOf centre + float (instance.LevelOf centre)))
        | ByWindow -> fitting network.Items (float (periods * min network.Lanes.Length (random.Next(2, 20))))

    let facilities =
        outwards instance random centre
        |> Seq.scan (fun (_, lanes) i -> i, lanes + lanesOf i) (-1, 0.0)
        |> Seq.tail
        |> Seq.takeWhile (fun (i, lanes) -> i = centre || lanes * float (items * periods) <= size)
        |> Seq.map fst

    let chosen = Array.randomSampleWith random items [| 0 .. network.Items - 1 |]

    let first =
        Math.Clamp(random.Next(-periods / 2, network.Periods - periods / 2), 0, network.Periods - periods)

    {
        Points =
            [|
                for i in facilities do
                    for item in chosen -> network.PointOf(i, item)
            |]
        First = first
        Stop = first + periods
    }

/// Ends with the whole MIP, if parts grow to the size of the network.
let private start (seed: int) (plan: Plan) (limit: TimeSpan) : Step =
    let instance = plan.Instance

    let levels =
        instance.TopDown
        |> Array.ofSeq
        |> Array.groupBy instance.LevelOf
        |> Array.map snd

    let slice = TimeSpan.FromSeconds(Math.Clamp(limit.TotalSeconds / 16.0, 0.2, 4.0))

    let rec next (count: int) (sizes: Map<Kind, float>) (best: Plan) (left: TimeSpan) : Step =
        let kind = [| ByWindow; ByItem; BySubtree |][count % 3]

        let resume (outcome: Outcome) : Step =
            let growth =
                if outcome.Elapsed < slice * 0.3 then 1.25
                elif outcome.Elapsed > slice * 0.9 then 0.7
                else 1.0

            let kept = defaultArg (Plans.better (Some best) outcome.Answer.Plan) best
            next (count + 1) (sizes.Add(kind, max 20.0 (sizes[kind] * growth))) kept (left - outcome.Elapsed)

        if left <= TimeSpan.Zero then
            Finished(Ok best)
        elif sizes[kind] >= float instance.SupplyCount * float instance.Periods then
            Phase.whole.Start(instance, Some best, left)
        else
            let part = draw instance levels (Random(seed * 100_003 + count)) kind sizes[kind]
            Solve(Subproblem.Create(Name, min slice left).WithStart(Some best).WithPart part, resume)

    next 0 (Map [ for kind in [ ByItem; BySubtree; ByWindow ] -> kind, FirstSize ]) plan limit

let from (seed: int) (plan: Plan) : Phase =
    Phase.create (fun _ _ limit -> start seed plan limit)
