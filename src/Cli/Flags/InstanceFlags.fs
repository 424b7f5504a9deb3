/// The flags of every command that reads an instance.
module internal Hybrid.Cli.InstanceFlags

open System
open System.Globalization
open Argu
open Hybrid
open Hybrid.Terminal

[<RequireQualifiedAccess>]
type Shape =
    | Balanced
    | Unbalanced

[<RequireQualifiedAccess>]
type Mark =
    | Point
    | Comma

[<RequireQualifiedAccess>]
type Order =
    | [<CustomCommandLine("day-first")>] DayFirst
    | [<CustomCommandLine("month-first")>] MonthFirst

[<RequireQualifiedAccess>]
type LimitFlag =
    | Network of Shape
    | [<CustomCommandLine("--plant-factor")>] PlantFactor of factor: float
    | [<CustomCommandLine("--warehouse-factor")>] WarehouseFactor of factor: float
    | [<CustomCommandLine("--retailer-factor")>] RetailerFactor of factor: float

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Network _ -> "how a .dat file's or a generated instance's retailers are shared out (balanced)."
            | PlantFactor _ -> "set the plant's capacity to this times the mean demand a period."
            | WarehouseFactor _ -> "set each warehouse's storage to this times the mean demand a period that it serves."
            | RetailerFactor _ -> "set each retailer's storage to this times its mean demand a period."

[<RequireQualifiedAccess>]
type TextFlag =
    | Decimal of Mark
    | Dates of Order
    | Encoding of name: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Decimal _ -> "the decimal mark, where a file leaves it open, as with 1,234."
            | Dates _ -> "the order of day and month, where a file leaves it open, as with 01/02/2027."
            | Encoding _ -> "the code page of text that is not Unicode (windows-1252)."

[<RequireQualifiedAccess>]
type Length =
    | Day
    | Week
    | Month
    | [<CustomCommandLine("as-typed")>] AsTyped

[<RequireQualifiedAccess>]
type TableFlag =
    | Column of ``header=meaning``: string
    | Where of ``header=value``: string
    | Item of name: string
    | Period of Length
    | From of date: string
    | To of date: string
    | [<CustomCommandLine("--keep-totals")>] KeepTotals

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Column _ ->
                "what a column is: facility, item, period, a field such as demand, or ignore; may be repeated."
            | Where _ -> "read only the rows with this value, in tables that have this column; may be repeated."
            | Item _ -> "plan only this item; may be repeated."
            | Period _ -> "gather dated rows or columns into such periods (as the dates show)."
            | From _ -> "the first day to plan, such as 2027-01-04; weeks begin on its weekday."
            | To _ -> "the last day to plan."
            | KeepTotals -> "plan columns and suppliers' rows even where they are the sum of others."

[<Literal>]
let FilesUsage =
    "one .json or .dat file, or one or more .csv, .xlsx or .xls tables."

let limitGroup () : FlagGroup =
    FlagGroup.create<LimitFlag> "NETWORK AND LIMITS"

let readingGroups () : FlagGroup list =
    [
        FlagGroup.create<TableFlag> "CHOOSING WHAT TO READ"
        FlagGroup.create<TextFlag> "READING FILES"
    ]

let groups () : FlagGroup list = limitGroup () :: readingGroups ()

let private day (flag: string) (text: string option) : Nullable<DateOnly> =
    text
    |> Option.map (fun text ->
        match DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None) with
        | true, date when date.Year >= 1900 && date.Year < 3000 -> date
        | _ -> Usage.fail $"{flag}: \"{text}\" is not a date such as 2027-01-04")
    |> Option.toNullable

let options (line: CommandLine) : ReadOptions =
    ReadOptions(
        Network =
            (match line.Value LimitFlag.Network with
             | Some Shape.Unbalanced -> NetworkShape.Unbalanced
             | _ -> NetworkShape.Balanced),
        PlantFactor = Option.toNullable (line.Value LimitFlag.PlantFactor),
        WarehouseFactor = Option.toNullable (line.Value LimitFlag.WarehouseFactor),
        RetailerFactor = Option.toNullable (line.Value LimitFlag.RetailerFactor),
        DecimalMark =
            (match line.Value TextFlag.Decimal with
             | Some Mark.Point -> DecimalMark.Point
             | Some Mark.Comma -> DecimalMark.Comma
             | None -> DecimalMark.Detect),
        DateOrder =
            (match line.Value TextFlag.Dates with
             | Some Order.DayFirst -> DateOrder.DayFirst
             | Some Order.MonthFirst -> DateOrder.MonthFirst
             | None -> DateOrder.Detect),
        Encoding = (line.Value TextFlag.Encoding |> Option.toObj),
        Columns = Array.ofList (line.Values TableFlag.Column),
        Where = Array.ofList (line.Values TableFlag.Where),
        Items = Array.ofList (line.Values TableFlag.Item),
        Period =
            (match line.Value TableFlag.Period with
             | Some Length.Day -> PeriodLength.Day
             | Some Length.Week -> PeriodLength.Week
             | Some Length.Month -> PeriodLength.Month
             | Some Length.AsTyped -> PeriodLength.AsTyped
             | None -> PeriodLength.Detect),
        From = day "--from" (line.Value TableFlag.From),
        To = day "--to" (line.Value TableFlag.To),
        KeepTotals = line.Has TableFlag.KeepTotals,
        OnWarning = Action<string> Messages.Warn,
        OnProgress = Action<string, int>(fun table rows -> ReadingMessages.Progress(table, rows)),
        OnDigest = Action<_> ReadingMessages.Digest
    )

let read (line: CommandLine) (files: string list) : Instance = InstanceFile.Read(files, options line)
