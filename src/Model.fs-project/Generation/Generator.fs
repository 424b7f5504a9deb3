namespace Hybrid

open System

type private Recipe =
    {
        Retailers: int
        Warehouses: int
        Periods: int
        Network: NetworkShape
        StaticDemand: bool
        StaticSetups: bool
    }

/// Random instances from the paper's distributions, without limits; `LevelLimits` adds those.
[<Sealed>]
type Generator private (recipe: Recipe) =
    /// A generator of balanced networks with demand that varies by period and setup costs that do not.
    /// Throws `ArgumentException` if there can be no instance of this size.
    static member Create(retailers: int, warehouses: int, periods: int) : Generator =
        if warehouses < 1 || retailers < warehouses then
            raise (ArgumentException "there must be at least one warehouse, and at least one retailer for each")

        match Validation.sizeErrors (1L + int64 warehouses + int64 retailers) (int64 periods) with
        | error :: _ -> raise (ArgumentException(string<InstanceError> error))
        | [] ->
            Generator
                {
                    Retailers = retailers
                    Warehouses = warehouses
                    Periods = periods
                    Network = NetworkShape.Balanced
                    StaticDemand = false
                    StaticSetups = true
                }

    /// A copy that shares the retailers among the warehouses in another way.
    member _.WithNetwork(value: NetworkShape) : Generator =
        Generator { recipe with Network = value }

    /// A copy in which a retailer's demand is, or is not, the same in every period.
    member _.WithStaticDemand(value: bool) : Generator =
        Generator { recipe with StaticDemand = value }

    /// A copy in which a facility's setup cost is, or is not, the same in every period.
    member _.WithStaticSetups(value: bool) : Generator =
        Generator { recipe with StaticSetups = value }

    /// The same seed always gives the same instance.
    member _.Generate(seed: int) : Instance =
        let random = Random seed

        let uniform (isStatic: bool) (low: int) (high: int) : Series =
            if isStatic then
                Series.Constant(float (random.Next(low, high + 1)))
            else
                Series.Own(Array.init recipe.Periods (fun _ -> float (random.Next(low, high + 1))))

        let facility (name: string) (holding: float) (low: int) (high: int) : Facility =
            Facility.create name
            |> Facility.withHoldingCost (Series.Constant holding)
            |> Facility.withSetupCost (uniform recipe.StaticSetups low high)

        let plant = facility "plant" 0.25 30_000 45_000

        let warehouses =
            Array.init recipe.Warehouses (fun w ->
                facility $"w{w + 1}" 0.5 1_500 4_500 |> Facility.withSupplier plant.Name)

        let retailers =
            GroupSizes.warehouseOfEach recipe.Network recipe.Warehouses recipe.Retailers
            |> Array.mapi (fun r w ->
                facility $"r{r + 1}" (Math.Round(0.5 + 0.5 * random.NextDouble(), 6)) 5 100
                |> Facility.withSupplier warehouses[w].Name
                |> Facility.withDemand (uniform recipe.StaticDemand 5 100))

        Instance.Create(recipe.Periods, Array.concat [ [| plant |]; warehouses; retailers ])
