namespace Hybrid.Mip

open System

/// What a user's row can count.
type internal Measure =
    | Setups
    | Orders
    | Stocks
    | Backlogs
    | LostSales

/// A measure at a facility, over all its items and lanes or only one.
type internal Selection =
    {
        Measure: Measure
        Facility: int
        Item: int option
        Lane: int option
        Period: int
    }

/// A variable of a formulation.
type internal Variable =
    | Setup of supply: int * period: int
    | LaneSetup of lane: int * period: int
    | Order of supply: int * period: int
    /// An order, counted in its multiple.
    | Packs of supply: int * period: int
    | Stock of point: int * period: int
    /// The stock of a point and of all below it on first lanes, with what is under way between them.
    | EchelonStock of point: int * period: int
    | Backlog of point: int * period: int
    | Lost of point: int * period: int
    | BelowSafety of point: int * period: int
    | Overflow of point: int * period: int
    | SharedOverflow of limit: int * period: int
    /// The part of a region's demand in a period that is met by one arrival. The supply is -1 for all without a setup.
    | Share of region: int * supply: int * arrival: int * period: int
    /// The parts that arrive too long before, or after, to have shares.
    | Early of region: int * period: int
    | Late of region: int * period: int
    /// As a user wrote it. A model keeps only the setups of several supplies so: 1 if any of them orders.
    | Selected of selection: Selection
    | OwnVariable of name: string

    /// F#'s own hash of a few small numbers collides often.
    member this.Spread: int =
        match this with
        | Setup(i, t)
        | LaneSetup(i, t)
        | Order(i, t)
        | Packs(i, t)
        | Stock(i, t)
        | EchelonStock(i, t)
        | Backlog(i, t)
        | Lost(i, t)
        | BelowSafety(i, t)
        | Overflow(i, t)
        | SharedOverflow(i, t)
        | Early(i, t)
        | Late(i, t) -> HashCode.Combine(i, t)
        | Share(region, supply, arrival, t) -> HashCode.Combine(region, supply, arrival, t)
        | Selected selection -> hash selection
        | OwnVariable name -> hash name

    /// The period of a decision that relax-and-fix may relax; -1 for any other variable.
    member this.DecidedIn: int =
        match this with
        | Setup(_, t)
        | LaneSetup(_, t)
        | Packs(_, t)
        | Selected { Period = t } -> t
        | _ -> -1

/// What a row of a formulation says, and where.
type internal RowKey =
    | Balance of point: int * period: int
    | SetupForcing of supply: int * period: int
    | LaneForcing of supply: int * period: int
    | FirmOrder of supply: int * period: int
    | LeastOrder of supply: int * period: int
    | WholePacks of supply: int * period: int
    | LeastStock of point: int * period: int
    | MostStock of point: int * period: int
    /// Only a point's own demand is owed or lost.
    | Served of point: int * period: int
    | Shared of limit: int * period: int
    /// The (l,S) row: stock before `first` covers the demand up to `last` that comes before any setup.
    | Coverage of point: int * first: int * last: int
    /// The setups that the capacity forces up to a period.
    | SetupCount of point: int * period: int
    /// The storage capacity forces an arrival in a stretch that begins with this period.
    | Refill of point: int * period: int
    | SharesMeet of region: int * period: int
    | ShareForcing of region: int * supply: int * arrival: int * period: int
    | SharesArrive of region: int * supply: int * arrival: int
    | SharesHeld of region: int * period: int
    | SharesOwed of region: int * period: int
    /// A setup that an own row gains from must carry an order.
    | RealSetup of supply: int * period: int
    /// Ties a setup of several supplies to one of them, or with -1 to all.
    | AnySetup of selection: Selection * supply: int
    /// A user's row. Its position tells apart rows of the same name.
    | Own of position: int * name: string

    /// Whether the other rows imply it, once its setups are whole.
    member this.IsImplied: bool = this.IsCoverage || this.IsSetupCount || this.IsRefill

    /// Whether it is part of a facility-location form, which no plan needs.
    member this.IsOnShares: bool =
        this.IsSharesMeet
        || this.IsShareForcing
        || this.IsSharesArrive
        || this.IsSharesHeld
        || this.IsSharesOwed
