/// Short text for F# Interactive, the same in every locale.
module internal Hybrid.Printing

open System
open System.Globalization

[<Literal>]
let private MostLines = 8

let number (value: float) : string =
    value.ToString("0.##", CultureInfo.InvariantCulture)

let counted (count: int) (one: string) (many: string) : string =
    $"{count} {if count = 1 then one else many}"

/// The first numbers of a row.
let row (values: float[]) : string =
    String.Join(" ", values |> Seq.truncate 16 |> Seq.map number)
    + (if values.Length > 16 then " …" else "")

/// A title over the first of `count` lines.
let withLines (title: string) (count: int) (lines: string seq) : string =
    let more =
        if count > MostLines then
            [ $"and {count - MostLines} more" ]
        else
            []

    String.Join("\n  ", [ title; yield! Seq.truncate MostLines lines; yield! more ])
