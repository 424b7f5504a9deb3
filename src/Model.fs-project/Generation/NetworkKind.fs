namespace Hybrid

/// What a generator draws: the paper's networks, or uneven shops with seasons and promotions and one further difficulty.
type NetworkKind =
    /// The paper's uniform distributions.
    | Paper = 0
    /// Lead times, opening and safety stock, limited depots and a shutdown.
    | Retail = 1
    /// Five levels.
    | Deep = 2
    /// Two levels: the plant supplies the shops.
    | Direct = 3
    /// A limit on every delivery.
    | Trucks = 4
    /// Dear production runs, and little room at the plant.
    | Silo = 5
    /// Storage limits at every level.
    | FullShelves = 6
    /// Cheap production runs, and little spare capacity.
    | BusyPlant = 7
    /// A production cost that changes with each period.
    | Prices = 8
    /// Deliveries to shops are dear, and those to depots cheap.
    | DearStops = 9
    /// Stock is cheapest in the shops, which have little room.
    | CheapShelves = 10
    /// The plant falls behind in the season, and demand may wait.
    | Backlog = 11
    /// Too little capacity, lost sales and a priced safety stock.
    | LostSales = 12
    /// Order multiples and minimum orders.
    | Packs = 13
    /// Several plants, and second suppliers for the depots and some shops.
    | TwoPlants = 14
    /// Items that share the plant, with setup times, and the deliveries and depots.
    | Items = 15
    /// Items, plants, lead times, order multiples and lost sales.
    | Everything = 16
