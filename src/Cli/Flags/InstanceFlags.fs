/// The flags of every command that reads an instance.
module internal Hybrid.Cli.InstanceFlags

open System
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

[<Literal>]
let FilesUsage = "one .json, .dat or .xlsx file, or several .csv tables."

let limitGroup () : FlagGroup =
    FlagGroup.create<LimitFlag> "NETWORK AND LIMITS"

let groups () : FlagGroup list =
    [ limitGroup (); FlagGroup.create<TextFlag> "READING FILES" ]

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
        OnWarning = Action<string> Messages.Warn
    )

let read (line: CommandLine) (files: string list) : Instance = InstanceFile.Read(files, options line)
