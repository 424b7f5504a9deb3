namespace Hybrid

open System

/// Random instances. Those from the paper's distributions have no limits; `LevelLimits` adds them.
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
                    Kind = NetworkKind.Paper
                    Items = None
                    Plants = None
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

    /// A copy that draws another kind of network.
    member _.WithKind(value: NetworkKind) : Generator = Generator { recipe with Kind = value }

    /// A copy with this many items, for the kinds `Paper`, `Items` and `Everything`. The last two otherwise have 8.
    member _.WithItems(count: int) : Generator =
        Generator { recipe with Items = Some count }

    /// A copy with this many plants, for the kinds `Paper`, `TwoPlants` and `Everything`. The last two otherwise have 2.
    member _.WithPlants(count: int) : Generator =
        Generator { recipe with Plants = Some count }

    /// The same seed always gives the same instance. Throws `ArgumentException` if the choices do not go together.
    member _.Generate(seed: int) : Instance =
        Recipe.require recipe
        let dice = Dice seed

        if recipe.Kind = NetworkKind.Paper then
            PaperNetwork.draw recipe dice
        else
            let chain =
                Chain.draw dice recipe.Retailers recipe.Warehouses recipe.Periods
                |> Kinds.edit recipe.Kind dice (Recipe.items recipe) (Recipe.plants recipe)

            Instance.CreateWithItems(recipe.Periods, chain.Items, chain.Facilities)
