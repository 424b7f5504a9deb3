/// Each kind of network, as edits to a plain chain.
module internal Hybrid.Kinds

open System

let private constant (value: float) : Series = Series.Constant value

let private capacity (level: Chain.Edit -> Chain -> Chain) (factor: float) : Chain -> Chain =
    Chain.limit level Facility.withCapacity factor

let private storage (level: Chain.Edit -> Chain -> Chain) (factor: float) : Chain -> Chain =
    Chain.limit level Facility.withStorageCapacity factor

let private setupTimes (factor: float) (f: Facility) : Facility =
    f.WithSetupCost(constant (round (factor * f.SetupCost[0])))

let private capacityTimes (factor: float) (f: Facility) : Facility =
    f.WithCapacity(f.Capacity.Zip(constant factor, fun limit share -> round (limit * share)))

let private retail (dice: Dice) (chain: Chain) : Chain =
    let flow = Chain.flow chain

    let shutdown (plant: Facility) : Facility =
        Array.init chain.Periods (fun t -> if t = chain.Periods / 2 then 0.0 else plant.Capacity[t])
        |> Series.Own
        |> plant.WithCapacity

    chain
    |> storage Chain.depots 3.0
    |> Chain.plants shutdown
    |> Chain.depots (fun f -> f.WithLeadTime(1).WithOpeningStock(round (2.6 * flow f)))
    |> Chain.shops (fun f ->
        let safety = round (0.3 * flow f)

        f.WithLeadTime(1).WithSafetyStock(constant safety)
        |> Facility.withOpeningStock (f.Demand[0] + safety + dice.Whole(0, 40)))

let private deep (dice: Dice) (chain: Chain) : Chain =
    let store (name: string) (supplier: string) (setup: float) (holding: float) : Facility =
        Facility.Create(name).WithSupplier(supplier).WithSetupCost(constant setup).WithHoldingCost(constant holding)

    let regional =
        Array.init (max 1 (chain.Depots.Length / 3)) (fun h ->
            store $"Hub {h + 1}" "National" (dice.Whole(1000, 2500)) 0.28)

    { chain with
        Hubs = Array.append [| store "National" "Plant" (25.0 * float chain.Shops.Length) 0.24 |] regional
        Depots =
            chain.Depots
            |> Array.mapi (fun d f -> f.WithSupplier regional[d % regional.Length].Name)
    }

let private prices (dice: Dice) (chain: Chain) : Chain =
    chain
    |> Chain.plants (Facility.withUnitCost (Series.Own(Array.init chain.Periods (fun _ -> dice.Price(0.0, 2.0)))))
    |> capacity Chain.plants 3.0
    |> storage Chain.plants 2.0
    |> storage Chain.depots 3.0

let private lostSales (dice: Dice) (chain: Chain) : Chain =
    retail dice chain
    |> Chain.plants (capacityTimes 0.5)
    |> Chain.shops (fun f ->
        f.WithLostSaleCost(constant (dice.Price(5.0, 15.0))).WithBelowSafetyCost(constant 1.5)
        |> Facility.withOpeningStock (dice.Whole(0, int f.OpeningStock)))

let private packs (dice: Dice) (chain: Chain) : Chain =
    let case, pallet, flow = 12.0, 144.0, Chain.flow chain

    let lots (multiple: float) (least: float) (f: Facility) : Facility =
        f.WithOrderMultiple(constant multiple).WithMinOrder(constant least)

    chain
    |> capacity Chain.plants 2.6
    |> Chain.plants (fun f -> lots pallet (pallet * round (flow f / pallet)) f)
    |> Chain.depots (lots pallet 0.0)
    |> Chain.shops (fun f -> lots case (dice.OneOf [ 24.0; 48.0; 96.0 ]) f)

/// The plants share a tenth more than the one had. Depots may also order from the next plant, and every third shop
/// from another depot.
let private severalPlants (dice: Dice) (count: int) (chain: Chain) : Chain =
    let first =
        chain.Plants[0]
        |> capacityTimes (1.1 / float count)
        |> setupTimes (1.0 / float count)

    let plants =
        Array.init count (fun p ->
            if p = 0 then
                first
            else
                first.WithName($"Plant {p + 1}").WithUnitCost(constant 0.1))

    let alsoFrom (supplier: Facility) (setup: float) (unitCost: float) (f: Facility) : Facility =
        f.WithOtherSuppliers
            [
                Lane.Create(supplier.Name).WithSetupCost(constant setup).WithUnitCost(constant unitCost)
            ]

    let depot (d: int) (f: Facility) : Facility =
        f.WithSupplier plants[d % count].Name
        |> alsoFrom plants[(d + 1) % count] (round (f.SetupCost[0] * dice.Uniform(1.0, 1.4))) 0.15

    let shop (s: int) (f: Facility) : Facility =
        if s % 3 > 0 || chain.Depots.Length = 1 then
            f
        else
            let drawn = chain.Depots[dice.Index(chain.Depots.Length - 1)]

            let other =
                if f.Supplier = drawn.Name then
                    Array.last chain.Depots
                else
                    drawn

            alsoFrom other (f.SetupCost[0] + 10.0) 0.1 f

    if count = 1 then
        chain
    else
        { chain with
            Plants = plants
            Depots = Array.mapi depot chain.Depots
            Shops = Array.mapi shop chain.Shops
        }

/// Items differ in popularity and season, and a shop lists most of them. Slow ones have periods without sales.
let private severalItems (dice: Dice) (count: int) (chain: Chain) : Chain =
    let items =
        Array.init count (fun k -> Item.Create($"Item {k + 1}").WithSize(dice.OneOf [ 0.5; 1.0; 1.0; 2.0 ]))

    let habits =
        items
        |> Array.map (fun item -> item, dice.LogNormal(-0.4, 0.9), dice.Uniform(-1.0, 1.0))

    let line (setup: float) (item: Item) : ItemTerms =
        ItemTerms.Create(item.Name).WithSetupCost(constant setup)

    let shop (f: Facility) : Facility =
        let size = Array.average f.Demand.Given

        (setupTimes (float count / 2.0) f).WithDemand(Series.Zero).WithItems
            [
                for item, popularity, phase in habits do
                    if dice.Chance 0.85 then
                        let idle = if popularity < 0.4 then 0.3 else 0.0
                        (line 4.0 item).WithDemand(Chain.sales dice chain.Periods (size * popularity) phase idle)
            ]

    let stocked =
        { chain with Items = items }
        |> Chain.shops shop
        |> Chain.depots (
            setupTimes (float count / 4.0)
            >> Facility.withItems (Array.map (line 25.0) items)
        )

    let load = Chain.flow stocked chain.Plants[0]

    let run (item: Item) : ItemTerms =
        line (dice.Whole(20, 80) * float chain.Shops.Length) item
        |> ItemTerms.withSetupTime (constant (round (dice.Uniform(0.1, 0.3) * load / float count)))

    stocked
    |> storage Chain.depots 2.0
    |> capacity Chain.plants 1.75
    |> Chain.plants (setupTimes 0.0 >> Facility.withItems (Array.map run items))

let private casesAndLeadTimes (dice: Dice) (chain: Chain) : Chain =
    let priced (item: Item) : Item =
        item.WithOrderMultiple(constant (dice.OneOf [ 1.0; 6.0; 12.0 ]))
        |> Item.withLostSaleCost (constant (dice.Price(8.0, 20.0)))

    let opened (terms: ItemTerms) : ItemTerms =
        terms.WithOpeningStock(round (dice.Uniform(0.8, 2.0) * Array.average terms.Demand.Given))

    { chain with
        Items = Array.map priced chain.Items
    }
    |> Chain.shops (fun f -> f.WithLeadTime(1).WithItems(Seq.map opened f.Items))

/// `items` and `plants` count only for the kinds that have several.
let edit (kind: NetworkKind) (dice: Dice) (items: int) (plants: int) : Chain -> Chain =
    match kind with
    | NetworkKind.Retail -> retail dice
    | NetworkKind.Deep -> deep dice
    | NetworkKind.Direct -> fun chain -> Chain.shops (Facility.withSupplier "Plant") { chain with Depots = [||] }
    | NetworkKind.Trucks -> capacity Chain.depots 2.5 >> capacity Chain.shops 2.2
    | NetworkKind.Silo ->
        Chain.plants (setupTimes 3.0)
        >> capacity Chain.plants 3.0
        >> storage Chain.plants 0.5
        >> storage Chain.depots 1.5
    | NetworkKind.FullShelves -> storage Chain.plants 1.5 >> storage Chain.depots 1.5 >> storage Chain.shops 1.0
    | NetworkKind.BusyPlant -> Chain.plants (setupTimes (1.0 / 12.0)) >> capacity Chain.plants 1.35
    | NetworkKind.Prices -> prices dice
    | NetworkKind.DearStops -> Chain.shops (setupTimes 6.0) >> Chain.depots (setupTimes 0.2)
    | NetworkKind.CheapShelves ->
        Chain.shops (fun f -> f.WithHoldingCost(constant (Math.Round(f.HoldingCost[0] / 5.0, 3))))
        >> storage Chain.shops 2.0
    | NetworkKind.Backlog ->
        capacity Chain.plants 1.15
        >> Chain.shops (fun f -> f.WithBacklogCost(constant (dice.Price(0.8, 3.0))))
    | NetworkKind.LostSales -> lostSales dice
    | NetworkKind.Packs -> packs dice
    | NetworkKind.TwoPlants -> severalPlants dice plants
    | NetworkKind.Items -> severalItems dice items
    | NetworkKind.Everything -> severalItems dice items >> severalPlants dice plants >> casesAndLeadTimes dice
    | _ -> invalidArg (nameof kind) "There is no such kind of network."
