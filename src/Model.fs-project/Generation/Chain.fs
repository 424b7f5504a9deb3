namespace Hybrid

open System
open System.Collections.Generic

/// A retail chain being drawn, by level. Hubs stand between the plants and the depots.
[<NoEquality; NoComparison>]
type internal Chain =
    {
        Periods: int
        Items: Item[]
        Plants: Facility[]
        Hubs: Facility[]
        Depots: Facility[]
        Shops: Facility[]
    }

    member this.Facilities: Facility[] =
        Array.concat [ this.Plants; this.Hubs; this.Depots; this.Shops ]

/// The chain that every kind of network starts from, and the edits that make the kinds.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Chain =
    type Edit = Facility -> Facility

    let plants (edit: Edit) (chain: Chain) : Chain =
        { chain with
            Plants = Array.map edit chain.Plants
        }

    let depots (edit: Edit) (chain: Chain) : Chain =
        { chain with
            Depots = Array.map edit chain.Depots
        }

    let shops (edit: Edit) (chain: Chain) : Chain =
        { chain with
            Shops = Array.map edit chain.Shops
        }

    /// Whole units around a level: a season of 26 periods, noise, a promotion in one period of twenty, and idle periods.
    let sales (dice: Dice) (periods: int) (level: float) (phase: float) (idle: float) : Series =
        Array.init periods (fun t ->
            let season = 1.0 + 0.3 * sin (Math.Tau * float t / 26.0 + phase)
            let promotion = if dice.Chance 0.05 then 2.5 else 1.0

            if dice.Chance idle then
                0.0
            else
                round (level * season * promotion * dice.Gamma 8))
        |> Series.Own

    /// The mean demand a period, by size, at and below a facility.
    let flow (chain: Chain) : Facility -> float =
        let sizes =
            chain.Items |> Seq.map (fun item -> item.Name, item.Size) |> readOnlyDict

        let totals =
            Dictionary(chain.Facilities |> Seq.map (fun f -> KeyValuePair(f.Name, 0.0)))

        for f in Array.rev chain.Facilities do
            let ofItems =
                f.Items
                |> Seq.sumBy (fun terms -> sizes[terms.Item] * Array.average terms.Demand.Given)

            totals[f.Name] <- totals[f.Name] + Array.average f.Demand.Given + ofItems

            match f.Supplier with
            | null -> ()
            | supplier -> totals[supplier] <- totals[supplier] + totals[f.Name]

        fun f -> totals[f.Name]

    /// Sets a limit of a level to `factor` times each facility's flow, but to no less than its own peak demand.
    let limit (level: Edit -> Chain -> Chain) (set: Series -> Edit) (factor: float) (chain: Chain) : Chain =
        let flowOf = flow chain

        chain
        |> level (fun f -> set (Series.Constant(max (round (factor * flowOf f)) (Array.max f.Demand.Given))) f)

    /// Each depot has a shop, and the first depots draw most of the others.
    let private homes (dice: Dice) (depotCount: int) (shopCount: int) : int[] =
        let reach =
            Array.init depotCount (fun d -> float (d + 1) ** -0.7) |> Array.scan (+) 0.0

        Array.init shopCount (fun s ->
            if s < depotCount then
                s
            else
                match Array.BinarySearch(reach, 0, depotCount, dice.Uniform(0.0, reach[depotCount])) with
                | found when found >= 0 -> found
                | above -> ~~~above - 1)

    /// One plant with twice the capacity that mean demand needs, its depots, and shops of uneven size.
    let draw (dice: Dice) (shopCount: int) (depotCount: int) (periods: int) : Chain =
        let facility (name: string) (setup: float) (holding: float) : Facility =
            Facility.Create(name).WithSetupCost(Series.Constant setup).WithHoldingCost(Series.Constant holding)

        {
            Periods = periods
            Items = [||]
            Plants = [| facility "Plant" (60.0 * float shopCount) 0.2 |]
            Hubs = [||]
            Depots =
                Array.init depotCount (fun d ->
                    facility $"Depot {d + 1}" (dice.Whole(600, 2000)) (dice.Price(0.3, 0.45))
                    |> Facility.withSupplier "Plant")
            Shops =
                homes dice depotCount shopCount
                |> Array.mapi (fun s d ->
                    facility $"Shop {s + 1}" (dice.Whole(20, 120)) (dice.Price(0.5, 0.9))
                    |> Facility.withSupplier $"Depot {d + 1}"
                    |> Facility.withDemand (sales dice periods (50.0 * dice.LogNormal(-0.25, 0.7)) 0.0 0.0))
        }
        |> limit plants Facility.withCapacity 2.0
