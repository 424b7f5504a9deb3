module Hybrid.Tests.Shell.CsvCellTests

open System
open System.IO
open Expecto
open FsCheck.FSharp
open Hybrid.Formats
open Hybrid.Formats.Tables
open Hybrid.Tests

let private texts =
    Gen.elements "ab1;;|\t\r\n==+-@''\" ,"
    |> Gen.arrayOf
    |> Gen.resize 8
    |> Gen.map String

let private written (text: string) =
    use file = new MemoryStream()
    CsvOutput.Write(file, OutputSheet("", [| "a"; "b"; "c" |], [ [| 1.0; text; PeriodLabel text |] ]))
    Text.Encoding.UTF8.GetString(file.ToArray())

[<Tests>]
let tests =
    testList
        "Text in CSV"
        [
            test "is guarded after a semicolon" {
                Expect.equal (CsvCell.Escape "Kiosk;=2+3;North") "Kiosk;'=2+3;North" "the cell"
            }

            property "comes back as it was" 3000 texts (fun text ->
                Expect.equal (CsvCell.Unescape(CsvCell.Escape text)) text "the text")

            property "starts no formula, whichever separator cuts it" 2000 texts (fun text ->
                for separator in ";|\t" do
                    for piece in (written text).Split(separator, '\r', '\n') do
                        let cell = piece.TrimStart('"', ' ')
                        Expect.isFalse (cell <> "" && "=+-@".Contains cell[0]) piece)
        ]
