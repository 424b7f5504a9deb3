module Hybrid.Tests.Shell.NetworkPlanTableTests

open System
open System.IO
open System.IO.Compression
open System.Text
open Expecto
open FsCheck.FSharp
open Hybrid
open Hybrid.Formats.Tables
open Hybrid.Properties
open Hybrid.Tests
open Hybrid.Tests.TableFiles

let private sample = lazy (StoredSamples.samplePlan ())

let private readPlan (instance: Instance) file =
    let warnings = ResizeArray<string>()
    let options = ReadOptions(OnWarning = Action<string> warnings.Add)

    let stored =
        withFiles [ file ] (fun paths -> PlanFile.Read(paths.Head, instance, options))

    stored, List.ofSeq warnings

let private asCsv (plan: Plan) =
    use file = new MemoryStream()
    PlanTables.WriteCsv(file, StoredSamples.resultOf plan)
    "plan.csv", file.ToArray()

let private asWorkbookOf (rowsPerSheet: int) (plan: Plan) =
    use file = new MemoryStream()
    PlanTables.WriteWorkbook(file, StoredSamples.resultOf plan, rowsPerSheet)
    "plan.xlsx", file.ToArray()

let private asWorkbook = asWorkbookOf WorkbookWriter.MostRows

let private sheetsOf file =
    withFiles [ file ] (fun paths ->
        [
            for sheet in Sheet.Of(paths.Head, ReadOptions.Default, Formats.Findings ReadOptions.Default) ->
                sheet.Name, [ for row in sheet.Rows -> row.Cells |> Seq.map _.Text |> String.concat "|" ]
        ])

let private replaced (before: string) (after: string) (text: string) =
    Expect.stringContains text before "the edit applies"
    text.Replace(before, after)

let private csvWith (before: string) (after: string) =
    "plan.csv",
    Encoding.UTF8.GetString(snd (asCsv sample.Value))
    |> replaced before after
    |> Encoding.UTF8.GetBytes

/// The plan's workbook with an edit to the XML of one sheet, counted from 1.
let private workbookWithEdit (plan: Plan) (sheet: int) (before: string) (after: string) =
    use file = new MemoryStream()
    file.Write(ReadOnlySpan(snd (asWorkbook plan)))

    using (new ZipArchive(file, ZipArchiveMode.Update, true)) (fun archive ->
        let entry = archive.GetEntry $"xl/worksheets/sheet{sheet}.xml"
        let xml = using (new StreamReader(entry.Open())) _.ReadToEnd()
        entry.Delete()
        use writer = new StreamWriter(archive.CreateEntry(entry.FullName).Open())
        writer.Write(replaced before after xml))

    "plan.xlsx", file.ToArray()

let private expectSame (plan: Plan) file =
    let stored, warnings = readPlan plan.Instance file
    expectMessages [] warnings
    Expect.isEmpty stored.Unmatched "all is matched"

    let back =
        if isNull stored.Backlog then
            Checker.Check(plan.Instance, stored.Orders).Plan
        else
            Checker.Judge(plan.Instance, stored.Decisions, stored.IsBestEffort).Plan

    let facts (one: Plan) =
        one.Cost, one.OrderTable, one.Decisions.Backlog, one.Decisions.Lost, List.map string (List.ofSeq one.Shortfalls)

    Expect.equal (facts back) (facts plan) (fst file)
    Expect.floatClose Accuracy.medium stored.Cost.Value plan.Cost "the stated cost"

let private expectRoundTrip (plan: Plan) =
    List.iter (expectSame plan) [ asCsv plan; asWorkbook plan; asWorkbookOf 3 plan ]

/// The plans that a first attempt finds, with best effort where there is no other.
let private plans =
    NetworkGenerators.anyUpTo 4 3 4
    |> Gen.map (fun instance ->
        Planner.Solve(instance, SolveOptions(TimeLimit = TimeSpan.Zero, Threads = 1, BestEffort = true)).Plan)
    |> Gen.filter (box >> isNull >> not)

/// Two items that overfill a shelf, under names that a spreadsheet would run or convert.
let private overfull () =
    let names = [ "=A1"; "007" ]

    let shop =
        Facility.Create("Kiosk;=2+3;North").WithStorageCapacity(Series.Constant 5.0)
        |> _.WithItems([ for name in names -> ItemTerms.Create(name).WithOpeningStock(4.0) ])

    let instance =
        Instance.CreateWithItems([ "+1" ], List.map Item.Create names, [ shop ])

    let zeros = Array.create 2 [| 0.0 |]
    Checker.Judge(instance, Shortage.complete instance.Network zeros, true).Plan

let private typed (rows: string list) =
    csv "plan.csv" ("Period,From,To,Item,Quantity" :: rows)

let private rejected name error file =
    test name { expectMessages [ error ] (problemsOf (fun () -> readPlan sample.Value.Instance file)) }

let private warned name warning (file: unit -> string * byte[]) =
    test $"warn of {name}" { expectMessages [ warning ] (snd (readPlan sample.Value.Instance (file ()))) }

let private shopTonic = 5

[<Tests>]
let tests =
    testList
        "Plans of networks as tables"
        [
            property "give back every decision, also from sheets that were split" 40 plans expectRoundTrip
            test "give back dropped demand" { expectRoundTrip (StoredSamples.bestEffortPlan "Shop") }
            test "give back odd names, and stock above a shared capacity" {
                expectRoundTrip (overfull ())
                let sheets = Map(sheetsOf (asWorkbook (overfull ())))
                Expect.equal sheets["Shortages"].Tail [ "+1|Kiosk;=2+3;North|3" ] "the shortfall"
            }
            for name in [ "plan-2.csv"; "plan-2.xlsx" ] do
                test $"still open the stored {name}" {
                    expectSame sample.Value (name, File.ReadAllBytes(repositoryPath $"tests/data/tables/{name}"))
                }
            test "open on the orders, and then the shortages" {
                let expected =
                    [
                        "Orders",
                        [
                            "Period|From|To|Item|Quantity|Arrival"
                            "Jan|Plant|Cola|60|Jan"
                            "Jan|Plant|Shop|Cola|60|Jan"
                            "Feb|Co-packer|Tonic|25|Feb"
                            "Feb|Co-packer|Shop|Tonic|25|Mar"
                            "Mar|Plant|Cola|72|Mar"
                            "Mar|Plant|Shop|Cola|72|Mar"
                        ]
                        "Shortages",
                        [
                            "Period|Facility|Item|Backlog|Lost|Below safety stock"
                            "Jan|Shop|Tonic|2|2"
                            "Feb|Shop|Cola|5"
                            "Feb|Shop|Tonic|2"
                            "Mar|Shop|Tonic|5|2"
                        ]
                    ]

                Expect.equal (List.take 2 (sheetsOf (asWorkbook sample.Value))) expected "the first sheets"
            }
            property "have costs in CSV that add up to the plan's" 40 plans (fun plan ->
                let lines = Encoding.UTF8.GetString(snd (asCsv plan)).Trim().Split "\r\n"

                let total =
                    lines[1..]
                    |> Seq.collect (fun line -> Seq.zip (lines[0].Split ',') (line.Split ','))
                    |> Seq.filter (fun (title, _) -> title.EndsWith " cost" && title <> "Plan cost")
                    |> Seq.sumBy (snd >> float)

                Expect.isLessThan (abs (total - plan.Cost)) 1e-3 "the sum")

            test "take an edited order, and a loss that is larger than it need be" {
                let read sheet before after =
                    readPlan sample.Value.Instance (workbookWithEdit sample.Value sheet before after)

                let (ordered, first), (lost, second) =
                    read 1 "<v>72</v>" "<v>84</v>", read 2 "<v>5</v>" "<v>6</v>"

                Expect.equal
                    (ordered.Orders[0], lost.Lost[shopTonic])
                    ([| 60.0; 0.0; 84.0 |], [| 2.0; 0.0; 6.0 |])
                    "edits"

                expectMessages [] first
                expectMessages [ "its shortages are taken as stated" ] second
            }
            test "read the rows that a filter hides" {
                let file =
                    workbookWithEdit sample.Value 1 "<row r=\"2\"" "<row hidden=\"1\" r=\"2\""

                Expect.equal (fst (readPlan sample.Value.Instance file)).Orders sample.Value.OrderTable "the orders"
            }
            for sheet, name, before in [ 2, "Shortages", "2"; 3, "Stock", "20"; 4, "Cost", "968"; 5, "Summary", "968" ] do
                warned $"an idle edit in {name}" $"sheet \"{name}\": an edit is ignored" (fun () ->
                    workbookWithEdit sample.Value sheet $"<v>{before}</v>" "<v>21</v>")
            warned "an edited stock in CSV" "row 3, column G: the stock is ignored" (fun () ->
                csvWith "60,Jan,20," "60,Jan,25,")
            warned "a loss that a larger order has made needless" "its shortages are taken as stated" (fun () ->
                csvWith "Tonic,25," "Tonic,30,")
            warned "an arrival after the last period" "the arrival is ignored" (fun () -> csvWith "25,Mar" "25,Apr")
            warned "a column of one's own" "\"New quantity\" is ignored" (fun () ->
                csv "plan.csv" [ "Period,From,To,Item,Quantity,New quantity"; "Jan,,Plant,Cola,60,72" ])
            test "count the loss of a copied row once" {
                let rows = [ "Mar,Plant,Shop,Tonic,1,5"; "Mar,Co-packer,Shop,Tonic,2,5" ]

                let stored, _ =
                    readPlan sample.Value.Instance (csv "plan.csv" ("Period,From,To,Item,Quantity,Lost" :: rows))

                Expect.equal stored.Lost[shopTonic] [| 0.0; 0.0; 5.0 |] "the loss"
            }
            test "leave shortage to be worked out if they have only orders" {
                Expect.isNull (fst (readPlan sample.Value.Instance (typed [ "Jan,,Plant,cola,60" ]))).Lost "none given"
            }
            test "name the items and lanes that the instance lacks" {
                let stored, _ =
                    readPlan sample.Value.Instance (typed [ "Jan,,Plant,Soda,1"; "Jan,Shop,Plant,Cola,1" ])

                expectMessages
                    [ "item \"Soda\" (row 2, column D)"; "lane from \"Shop\" to \"Plant\" (row 3" ]
                    (List.ofSeq stored.Unmatched)
            }
            rejected
                "refuse an order without an item"
                "row 2, column D: the row names no item"
                (typed [ "Jan,,Plant,,1" ])
            rejected "refuse an order that may go to either supplier" "several suppliers" (typed [ "Jan,,Shop,Cola,1" ])
            rejected
                "refuse a table without items"
                "no column Item"
                (csv "p.csv" [ "To,Period,Quantity"; "Plant,Jan,1" ])
            test "refuse to add up items for an instance that has one" {
                let file = typed [ "2027-01-04,,Plant,Cola,1"; "2027-01-11,,Plant,Tonic,1" ]
                expectMessages [ "the instance has only one" ] (problemsOf (fun () -> readPlan clean file))
            }
            test "are refused before the solve only if they could not be read back" {
                let chain (shops: int) (periods: int) =
                    let shop (i: int) =
                        Facility.Create($"Shop {i}").WithSupplier "Plant"

                    Instance.Create(periods, Facility.Create "Plant" :: List.init shops shop)

                let large, huge = chain 3000 1000, chain 10000 1000
                PlanFile.EnsureReadable("plan.json", huge)

                for path in [ "plan.csv"; "plan.xlsx" ] do
                    PlanFile.EnsureReadable(path, large)
                    expectMessages [ "write it as .json" ] (problemsOf (fun () -> PlanFile.EnsureReadable(path, huge)))
            }
        ]
