module Hybrid.Tests.JsonInstanceTests

open System
open System.IO
open System.Text
open Expecto
open Hybrid
open Hybrid.Tests.Scratch

let private clean =
    """{ "format": "hybrid-instance/1",
  "periods": ["Jan", "Feb"],
  "facilities": [
    { "name": "Usine", "setupCost": 1500, "holdingCost": 0.25, "capacity": [120, null] },
    { "name": "Café €", "supplier": "Usine", "demand": [40, 25], "leadTime": 1 }
  ] }"""

let private readBytes (options: ReadOptions) (bytes: byte[]) =
    use folder = new Folder()
    InstanceFile.Read(folder.Save("in.json", bytes), options)

let private read (text: string) =
    readBytes ReadOptions.Default (Encoding.UTF8.GetBytes text)

let private edited (before: string) (after: string) =
    Expect.stringContains clean before "the edit applies"
    clean.Replace(before, after)

let private marked (encoding: Encoding) =
    Array.append (encoding.GetPreamble()) (encoding.GetBytes clean)

let private encodings =
    [
        "a byte-order mark", marked Encoding.UTF8
        "UTF-16", marked Encoding.Unicode
        "big-endian UTF-16", marked Encoding.BigEndianUnicode
        "UTF-16 without a mark", Encoding.Unicode.GetBytes clean
        "UTF-32", marked Encoding.UTF32
        "Windows-1252", CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes clean
    ]

let private spellings =
    [
        "a comment", "\"periods\"", "/* weeks */ \"periods\""
        "a trailing comma", "[40, 25]", "[40, 25,]"
        "a field in another case", "setupCost", "Setup_Cost "
        "a supplier in another case", "\"supplier\": \"Usine\"", "\"supplier\": \" USINE\""
        "an empty supplier for the plant", "\"setupCost\"", "\"supplier\": \"\", \"setupCost\""
        "a number in quotes", "0.25", "\"0,25\""
        "a thousands separator", "1500", "\"1,500.00\""
        "a null field", "\"leadTime\": 1", "\"leadTime\": 1.0, \"inbound\": null"
        "no format", "\"format\": \"hybrid-instance/1\",", ""
    ]

let private faults =
    [
        "[40, 25]", "[40 25]", "line 5, column 60: malformed JSON"
        "[40, 25]", "[40, -25]", "line 5: facility \"Café €\", demand, period 2: -25 is negative"
        "[40, 25]", "[40]", "line 5: facility \"Café €\", demand: the list has 1 entries, but there are 2 periods"
        "[40, 25]", "[40, 1e13]", "is not a number from 0 to 1e12"
        "[40, 25]", "[40, 1e999]", "demand, period 2: the number is too large"
        "[40, 25]", "[40, [25]]", "demand, period 2: it must be a number"
        "[40, 25]", $"[{String.Join(',', Array.create 1001 1)}]", "longer than the limit of 1000 periods"
        "\"supplier\": \"Usine\"", "\"supplier\": \"Works\"", "line 5: facility \"Café €\", supplier: unknown supplier"
        "\"supplier\": \"Usine\"",
        "\"supplier\": \"Café €\"",
        "line 5: facility \"Café €\", supplier: its suppliers form a cycle"
        "\"supplier\": \"Usine\",", "", "there is only one plant"
        "\"Café €\"", "\"Usine\"", "line 5: facility \"Usine\", name: the name is used twice"
        "\"Café €\"", "\"\\ud800\"", "line 5: the text holds a \\u escape"
        "holdingCost",
        "holdinCost",
        "line 4: facility \"Usine\", \"holdinCost\": unknown field; did you mean \"holdingCost\"?"
        "holdingCost", "setupCost", "setupCost: the field is given twice"
        "1500", "\"1,500\"", "may be 1500 or 1.5; say which with --decimal"
        "\"leadTime\": 1", "\"leadTime\": 0.5", "leadTime: 0.5 is not a whole number"
        "[\"Jan\", \"Feb\"]", "2000000000", "line 2: periods: there must be a whole number of them, from 1 to 1000"
        "\"periods\": [\"Jan\", \"Feb\"],", "", "periods: the field is missing"
        "instance/1", "instance/3", "a later Hybrid may read it"
        "instance/1", "plan/1", "\"hybrid-instance/1\" is needed here"
        "  ] }", "  ] } {}", "line 6, column 7: malformed JSON"
    ]

let private chain (count: int) (supplier: int -> int) (periods: int) =
    let others =
        Seq.init (count - 1) (fun i -> $$""",{"name":{{i + 1}},"supplier":{{supplier (i + 1)}}}""")

    $$"""{"periods":{{periods}},"facilities":[{"name":0}{{String.Concat others}}]}"""

[<Tests>]
let tests =
    testList
        "JSON instances"
        [
            property "an instance survives writing and reading" 60 Generators.tiny (fun instance ->
                use folder = new Folder()
                InstanceFile.Write(folder.PathOf "x.json", instance)
                Expect.equal (contents (InstanceFile.Read(folder.PathOf "x.json"))) (contents instance) "the same")

            test "the stored sample of version 1 reads" {
                let instance =
                    InstanceFile.Read(repositoryPath "tests/data/formats/instance-1.json")

                let plant, hub = instance.Facilities[0], instance.Facilities[1]
                Expect.equal (instance.Periods, instance.PeriodLabels[7], instance.Levels) (8, "W30", 3) "shape"
                Expect.equal (plant.UnitCost[5], plant.Capacity[4], plant.FirmOrders[0]) (2.4, 0.0, 900.0) "plant"
                Expect.isTrue (Double.IsNaN plant.FirmOrders[1]) "null leaves a period free"

                Expect.equal
                    (hub.LeadTime, hub.OpeningStock, hub.Inbound[0], hub.Demand[7])
                    (1, 350.0, 200.0, 40.0)
                    "hub"
            }

            for name, bytes in encodings do
                test $"reads {name}" {
                    Expect.equal
                        (contents (readBytes ReadOptions.Default bytes))
                        (contents (read clean))
                        "as the clean file"
                }

            for name, before, after in spellings do
                test $"reads {name}" {
                    Expect.equal (contents (read (edited before after))) (contents (read clean)) "as the clean file"
                }

            for index, (before, after, message) in List.indexed faults do
                test $"refuses fault {index}: {message}" {
                    let said = refusal (fun () -> read (edited before after))
                    Expect.stringContains said message "the place and the cause"
                    Expect.stringContains said "in.json" "the file"
                }

            test "another code page is read with --encoding, and never assumed in silence" {
                let bytes =
                    CodePagesEncodingProvider.Instance.GetEncoding(1250).GetBytes(edited "Café €" "Łódź")

                Expect.equal (readBytes (ReadOptions(Encoding = "windows-1250")) bytes).Facilities[1].Name "Łódź" "name"
                let warnings = ResizeArray()
                readBytes (ReadOptions(OnWarning = Action<string> warnings.Add)) bytes |> ignore
                Expect.stringContains (Seq.exactlyOne warnings) "--encoding" "the flag"
            }

            test "every error is listed at once" {
                let said =
                    refusal (fun () -> read ((edited "0.25" "true").Replace("[40, 25]", "[-1, 2]")))

                Expect.equal (said.Split('\n').Length) 2 said
            }

            test "a file cut short anywhere is refused" {
                for length in 0 .. clean.Length - 1 do
                    Expect.stringContains (refusal (fun () -> read (clean.Substring(0, length)))) "in.json" "the file"
            }

            test "sizes past the limits are refused" {
                Expect.equal (read (chain 64 (fun i -> i - 1) 1)).Levels 64 "at the limit"
                Expect.stringContains (refusal (fun () -> read (chain 65 (fun i -> i - 1) 1))) "64 levels" "depth"
                Expect.stringContains (refusal (fun () -> read (chain 100_001 (fun _ -> 0) 1))) "to 100000" "facilities"
                Expect.stringContains (refusal (fun () -> read (chain 20_001 (fun _ -> 0) 1000))) "20 million" "cells"
            }

            test "a file past 512 MB is refused" {
                use folder = new Folder()
                using (File.Create(folder.PathOf "big.json")) (fun file -> file.SetLength(513L <<< 20))
                Expect.stringContains (refusal (fun () -> InstanceFile.Read(folder.PathOf "big.json"))) "512 MB" "limit"
            }
        ]
