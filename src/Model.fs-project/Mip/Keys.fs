namespace Hybrid.Mip

/// A variable of a formulation, by facility and period.
[<Struct>]
type internal Variable =
    | Setup of facility: int * period: int
    | Order of facility: int * period: int
    | Stock of facility: int * period: int
    /// The stock of a facility and of all below it, with what is under way between them.
    | EchelonStock of facility: int * period: int

    member this.Cell: struct (int * int) =
        match this with
        | Setup(i, t)
        | Order(i, t)
        | Stock(i, t)
        | EchelonStock(i, t) -> struct (i, t)

/// What a row of a formulation says, and where.
type internal RowKey =
    | Balance of facility: int * period: int
    | SetupForcing of facility: int * period: int
    | FirmOrder of facility: int * period: int
    | LeastStock of facility: int * period: int
    | MostStock of facility: int * period: int
    /// The (l,S) row: stock before `first` covers the demand up to `last` that comes before any setup.
    | Coverage of facility: int * first: int * last: int
    /// The setups that the capacity forces up to a period.
    | SetupCount of facility: int * period: int
    /// The storage capacity forces an arrival in a stretch that begins with this period.
    | Refill of facility: int * period: int
    /// A setup that an own row gains from must carry an order.
    | RealSetup of facility: int * period: int
    /// A user's row. Its position tells apart rows of the same name.
    | Own of position: int * name: string
