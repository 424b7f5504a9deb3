namespace Hybrid.Mip

open System
open System.Collections.Generic
open Hybrid
open Hybrid.Resolved
open Hybrid.Mip.Notation

/// Which formulation to write. A narrow one has big-Ms that are likely to be enough, and proves nothing.
type internal Form =
    {
        Echelon: bool
        Strengthened: bool
        Narrow: bool
    }

/// A network as a MIP: which variables and rows it gets, and what a plan's values for them are.
[<Sealed>]
type internal NetworkModel(network: Network, form: Form, own: Additions) =
    let span =
        if form.Strengthened then
            min Strengthening.Span network.Periods
        else
            network.Periods

    let gates = lazy (Gates(network, OwnRows.watched network own))
    let arrived = lazy (Cumulative network)

    let physical (p: int) (t: int) : Linear =
        if form.Echelon then
            Echelon.stock network p t
        else
            Standard.stock p t

    /// The points whose orders need setups, with closed echelons and with open ones.
    let gated =
        lazy
            ([| 0 .. network.Points.Length - 1 |]
             |> Array.filter (fun p -> Array.exists gates.Value.EverGates (usable network network.Points[p].Supplies))
             |> Array.partition arrived.Value.IsClosed)

    /// The open echelons, and all of each item whose plants can stand in for each other.
    let regions () : Region[] =
        let isPlant (p: int) : bool =
            network.Supplies[network.Points[p].Supplies[0]].From < 0

        let hasChoice (p: int) : bool =
            (usable network (Array.tail network.Points[p].Supplies)).Length > 0

        [|
            for p in snd gated.Value do
                Region(network, gates.Value, p, [| p |])
            for item, points in network.TopDown |> Array.groupBy (fun p -> network.Points[p].Item) do
                let plants = Array.filter isPlant points

                if plants.Length > 1 && Array.exists hasChoice points then
                    Region(network, gates.Value, network.Points.Length + item, plants)
        |]

    let locations =
        lazy
            (if form.Echelon then
                 regions ()
                 |> Array.map (fun region -> FacilityLocation(network, gates.Value, region, span))
             else
                 [||])

    member _.Network: Network = network
    member _.Gates: Gates = gates.Value

    /// Whether the model is sure to hold a best plan, so that its bounds are bounds on every plan.
    member _.KeepsOptimum: bool =
        not form.Narrow
        && List.forall OwnRows.onlyLimits own.Pressures
        && OrderLimits.areProven network

    /// About how many terms the model has, without building it.
    member _.Size: float =
        let periods = float network.Periods

        let pairs =
            float (span * (span + 3)) / 2.0 * (1.0 - 2.0 * float span / (3.0 * periods))

        let isOpen (point: StockPoint) : bool =
            point.Supplies.Length > 1
            || not (point.BacklogCost.IsAlways infinity && point.LostSaleCost.IsAlways infinity)

        network.Supplies
        |> Array.sumBy (fun supply ->
            let limited =
                supply.SharedLimit >= 0 || Array.exists Double.IsFinite supply.Capacity.Given

            let counts = if form.Strengthened && limited then periods / 2.0 else 0.0
            let gated = supply.SharedSetup >= 0 || not (supply.SetupCost.IsAlways 0.0)

            let covers =
                if not gated then 0.0
                elif isOpen network.Points[supply.To] then 3.0 * pairs
                else pairs

            periods
            * (10.0
               + counts
               + (if form.Echelon then
                      covers + 2.0 * min periods (float supply.LeadTime)
                  else
                      0.0)))

    /// The value of each variable in a plan of the network. `chosen` gives the user's own.
    member _.ValuesOf
        (decisions: Decisions, stock: float[][], chosen: IReadOnlyDictionary<string, float>)
        : Func<Variable, float> =
        let orders = decisions.Orders
        let echelonStocks = lazy (Echelon.stocksOf network orders stock)

        let sharedOn =
            lazy
                (network.SharedSetups
                 |> Seq.map (fun shared -> shared.Lane, shared.Supplies)
                 |> readOnlyDict)

        let anyOf (supplies: int seq) (t: int) : float =
            if supplies |> Seq.exists (fun s -> orders[s][t] > 0.0) then
                1.0
            else
                0.0

        let decided (variable: Variable) : float =
            match variable with
            | Setup(s, t) -> if orders[s][t] > 0.0 then 1.0 else 0.0
            | LaneSetup(lane, t) -> anyOf sharedOn.Value[lane] t
            | Selected selection -> anyOf (OwnRows.suppliesOf network selection) selection.Period
            | Order(s, t) -> orders[s][t]
            | Packs(s, t) -> round (orders[s][t] / network.Supplies[s].OrderMultiple[t])
            | Stock(p, t) -> stock[p][t]
            | EchelonStock(p, t) -> echelonStocks.Value[p][t]
            | Backlog(p, t) -> decisions.Backlog[p][t]
            | Lost(p, t) -> decisions.Lost[p][t]
            | BelowSafety(p, t) -> max 0.0 (network.Points[p].SafetyStock[t] - stock[p][t])
            | Overflow(p, t) -> max 0.0 (stock[p][t] - network.Points[p].StorageCapacity[t])
            | SharedOverflow(k, t) ->
                let limit = network.SharedLimits[k]

                max
                    0.0
                    (Array.sumBy (fun p -> network.Points[p].Size * stock[p][t]) limit.Points
                     - limit.Cap[t])
            | OwnVariable name -> chosen.GetValueOrDefault(name, 0.0)
            | Share _
            | Early _
            | Late _ -> 0.0

        let valueOf (linear: Linear) : float =
            linear.Offset
            + List.sumBy (fun term -> term.Factor * decided term.Variable) linear.Terms

        let shares =
            lazy
                (Dictionary(
                    locations.Value |> Seq.collect _.SharesOf(valueOf),
                    HashIdentity.FromFunctions (fun (v: Variable) -> v.Spread) (=)
                ))

        Func<Variable, float>(fun variable ->
            if variable.IsShare || variable.IsEarly || variable.IsLate then
                shares.Value.GetValueOrDefault(variable, 0.0)
            else
                decided variable)

    member _.Model() : Model =
        let gates, arrived, closed = gates.Value, arrived.Value, fst gated.Value

        let loose =
            if form.Narrow then
                OrderLimits.narrow network
            else
                OrderLimits.compute network (own.Rows |> List.sumBy (snd >> OwnRows.surplus))

        let limits =
            if form.Strengthened then
                Strengthening.tighten network arrived loose
                |> (if hasLots network then Propagation.tighten network else id)
            else
                loose

        let decisions = Array.ofSeq (Standard.decisions network gates limits)

        {
            Columns =
                [|
                    yield! Seq.map fst decisions
                    for p, t in overTime network network.Points ->
                        continuous infinity (if form.Echelon then EchelonStock(p, t) else Stock(p, t))
                    yield! Seq.collect (fun (location: FacilityLocation) -> location.Columns) locations.Value
                    yield! OwnRows.columns network own
                |]
            Rows =
                seq {
                    yield!
                        if form.Echelon then
                            Echelon.balance network
                        else
                            Standard.balance network

                    yield! Standard.serving network
                    yield! Standard.ordering network gates limits
                    yield! Standard.storing network physical
                    yield! Standard.sharing network gates physical

                    if form.Echelon then
                        yield! Echelon.coverage network gates arrived span closed
                        yield! Seq.collect (fun (location: FacilityLocation) -> location.Rows) locations.Value

                    if form.Strengthened then
                        yield! Strengthening.setupCounts network gates arrived limits closed
                        yield! Strengthening.refills network gates arrived limits closed

                    yield! OwnRows.rows network physical own
                    yield! OwnRows.anySetups network own
                    yield! OwnRows.realSetups network own
                }
            Objective =
                sum (seq { for column, cost in decisions -> cost * Linear.Of column.Variable })
                + Standard.holdingCost network physical
                + OwnRows.translate network physical own.Cost.Terms
        }
