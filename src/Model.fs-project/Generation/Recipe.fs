namespace Hybrid

open System

/// What a generator has been asked for. A count that is not given is the kind's own.
type internal Recipe =
    {
        Retailers: int
        Warehouses: int
        Periods: int
        Kind: NetworkKind
        Items: int option
        Plants: int option
        Network: NetworkShape
        StaticDemand: bool
        StaticSetups: bool
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Recipe =
    let private hasItems (kind: NetworkKind) : bool =
        kind = NetworkKind.Items || kind = NetworkKind.Everything

    let private hasPlants (kind: NetworkKind) : bool =
        kind = NetworkKind.TwoPlants || kind = NetworkKind.Everything

    /// 0 for one item without a name.
    let items (recipe: Recipe) : int =
        defaultArg recipe.Items (if hasItems recipe.Kind then 8 else 0)

    let plants (recipe: Recipe) : int =
        defaultArg recipe.Plants (if hasPlants recipe.Kind then 2 else 1)

    /// Throws `ArgumentException` if its parts do not go together, or make an instance past the limits.
    let require (recipe: Recipe) : unit =
        let isPaper = recipe.Kind = NetworkKind.Paper

        let facilities =
            int64 (plants recipe) + int64 recipe.Warehouses + int64 recipe.Retailers

        let furtherLanes =
            if plants recipe = 1 then 0
            elif isPaper || recipe.Warehouses = 1 then recipe.Warehouses
            else recipe.Warehouses + (recipe.Retailers + 2) / 3

        [
            if recipe.Items.IsSome && items recipe < 1 || plants recipe < 1 then
                "there must be at least one item and one plant"
            if items recipe > 0 && not (isPaper || hasItems recipe.Kind) then
                "only the kinds paper, items and everything have items"
            if plants recipe > 1 && not (isPaper || hasPlants recipe.Kind) then
                "only the kinds paper, two-plants and everything have several plants"
            if plants recipe > max 2 recipe.Warehouses then
                "there must be a warehouse for each plant"
            if
                not isPaper
                && (recipe.Network <> NetworkShape.Balanced
                    || recipe.StaticDemand
                    || not recipe.StaticSetups)
            then
                "only the kind paper has a choice of network, demand and setups"
            yield!
                Validation.networkSizeErrors
                    facilities
                    (facilities + int64 furtherLanes)
                    (int64 (items recipe))
                    (int64 recipe.Periods)
                |> List.map string<InstanceError>
        ]
        |> List.iter (fun fault -> raise (ArgumentException fault))
