/// Networks from the paper's uniform distributions.
module internal Hybrid.PaperNetwork

open System

/// With items, each has its own demand and its own setups at the plants, and they share a delivery's setup. With
/// several plants, the warehouses are dealt out among them, and each may also order from the next plant.
let draw (recipe: Recipe) (dice: Dice) : Instance =
    let items = Array.init (Recipe.items recipe) (fun k -> Item.Create $"i{k + 1}")
    let plantCount = Recipe.plants recipe

    let uniform (isStatic: bool) (low: int) (high: int) : Series =
        if isStatic then
            Series.Constant(dice.Whole(low, high))
        else
            Series.Own(Array.init recipe.Periods (fun _ -> dice.Whole(low, high)))

    let setups: int -> int -> Series = uniform recipe.StaticSetups

    let facility (name: string) (holding: float) : Facility =
        Facility.Create(name).WithHoldingCost(Series.Constant holding)

    let ofEachItem
        (onFacility: Series -> Facility -> Facility)
        (onTerms: Series -> ItemTerms -> ItemTerms)
        (next: unit -> Series)
        (f: Facility)
        : Facility =
        if items.Length = 0 then
            onFacility (next ()) f
        else
            f.WithItems [ for item in items -> onTerms (next ()) (ItemTerms.Create item.Name) ]

    let plants =
        Array.init plantCount (fun p ->
            facility (if plantCount = 1 then "plant" else $"plant{p + 1}") 0.25
            |> ofEachItem Facility.withSetupCost ItemTerms.withSetupCost (fun () -> setups 30_000 45_000))

    let warehouses =
        Array.init recipe.Warehouses (fun w ->
            facility $"w{w + 1}" 0.5
            |> Facility.withSetupCost (setups 1_500 4_500)
            |> Facility.withSupplier plants[w % plantCount].Name
            |> Facility.withOtherSuppliers
                [
                    if plantCount > 1 then
                        Lane.Create(plants[(w + 1) % plantCount].Name).WithSetupCost(setups 1_500 4_500)
                ])

    let retailers =
        GroupSizes.warehouseOfEach recipe.Network recipe.Warehouses recipe.Retailers
        |> Array.mapi (fun r w ->
            let shop = facility $"r{r + 1}" (Math.Round(dice.Uniform(0.5, 1.0), 6))

            shop.WithSetupCost(setups 5 100).WithSupplier(warehouses[w].Name)
            |> ofEachItem Facility.withDemand ItemTerms.withDemand (fun () -> uniform recipe.StaticDemand 5 100))

    Instance.CreateWithItems(recipe.Periods, items, Array.concat [ plants; warehouses; retailers ])
