namespace Hybrid.Phases

/// Setups that a subproblem must keep open or closed. Immutable.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type FixingSet internal (fixings: Map<Cell, bool>) =
    let those (value: bool) : Cell list =
        [
            for fixing in fixings do
                if fixing.Value = value then
                    fixing.Key
        ]

    /// Nothing fixed.
    static member val Empty: FixingSet = FixingSet Map.empty

    /// How many setups are fixed.
    member _.Count: int = fixings.Count

    /// Whether nothing is fixed.
    member _.IsEmpty: bool = fixings.IsEmpty

    /// The setups that are fixed open. They are paid for, and may carry any order.
    member _.Opened: Cell list = those true

    /// The setups that are fixed closed.
    member _.Closed: Cell list = those false

    /// True if the setup is fixed open, false if closed, and nothing if it is free.
    member _.TryFind(cell: Cell) : bool option = fixings.TryFind cell

    /// A copy with one more setup fixed, or fixed anew.
    member _.With(cell: Cell, isOpen: bool) : FixingSet = FixingSet(fixings.Add(cell, isOpen))

    /// A copy in which a setup is free.
    member _.Without(cell: Cell) : FixingSet = FixingSet(fixings.Remove cell)

    member internal _.Fixings: Map<Cell, bool> = fixings

    member internal this.Summary: string =
        $"{this.Opened.Length} fixed open, {this.Closed.Length} closed"

    member internal this.Display: string = this.ToString()

    /// The counts, and the first calendars: 1 is open, 0 is closed, and a dot is free.
    override this.ToString() : string =
        let calendar (first: Cell, cells: Cell seq) : string =
            let mark (t: int) : string =
                fixings.TryFind { first with Period = t }
                |> Option.fold (fun _ isOpen -> if isOpen then "1" else "0") "."

            $"facility {first.Facility}, item {first.Item}, lane {first.Lane}: "
            + String.init (min 60 ((Seq.last cells).Period + 1)) mark

        let calendars =
            fixings.Keys
            |> Seq.groupBy (fun cell -> { cell with Period = 0 })
            |> Array.ofSeq

        Hybrid.Printing.withLines this.Summary calendars.Length (Seq.map calendar calendars)
