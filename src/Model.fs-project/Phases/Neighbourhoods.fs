namespace Hybrid.Phases

open Hybrid

/// Says which setups are free; the others stay as they are in the best plan.
type Neighbourhood = Cell -> bool

/// A round of fix-and-optimize, from the best plan and the number of rounds so far that gained nothing. An empty round ends it.
type Rounds = Plan -> int -> Neighbourhood list

/// Rounds for `Phase.fixAndOptimize`.
[<RequireQualifiedAccess>]
module Neighbourhoods =
    /// The paper's: windows that grow after each round without gain, until one covers the horizon or they cannot grow.
    let windows (first: Windows) (growth: Windows) : Rounds =
        Horizon.require first

        if growth.Step < 0 || growth.Step > growth.Size then
            invalidArg (nameof growth) "The step's growth must be from 0 to the window's."

        fun plan idle ->
            let periods = plan.Instance.Periods

            let after (rounds: int) : Windows =
                {
                    Size = min periods first.Size + rounds * min periods growth.Size
                    Step = min periods first.Step + rounds * min periods growth.Step
                }

            [
                if idle = 0 || (growth.Size > 0 && (after (idle - 1)).Size < periods) then
                    for from, stop in Horizon.windows periods (after idle) ->
                        fun cell -> from <= cell.Period && cell.Period < stop
            ]

    /// The same neighbourhoods in every round, until one gains nothing.
    let repeating (each: Instance -> Neighbourhood list) : Rounds =
        fun plan idle -> if idle = 0 then each plan.Instance else []

    /// Each item in turn, everywhere and in all periods.
    let byItem: Rounds =
        repeating (fun instance -> [ for item in 0 .. instance.Network.Items - 1 -> fun cell -> cell.Item = item ])

    /// Each customer of a plant in turn, with that plant and all below it.
    let byDepot: Rounds =
        repeating (fun instance ->
            let rec depotOf (i: int) : int =
                if instance.LevelOf i <= 1 then
                    i
                else
                    depotOf (instance.SupplierOf i)

            [
                for depot in Seq.collect instance.CustomersOf instance.Plants ->
                    fun cell -> cell.Facility = instance.SupplierOf depot || depotOf cell.Facility = depot
            ])
