module Hybrid.Tests.JsonNetworkTests

open System
open System.IO
open Expecto
open Hybrid
open Hybrid.Formats
open Hybrid.Tests.Scratch
open Hybrid.Tests.StoredSamples

let private readWith (options: ReadOptions) (text: string) =
    use folder = new Folder()
    InstanceFile.Read(folder.Save("in.json", text), options)

let private read = readWith ReadOptions.Default

let private written (instance: Instance) =
    use folder = new Folder()
    InstanceFile.Write(folder.PathOf "x.json", instance)
    File.ReadAllText(folder.PathOf "x.json")

let private spellings =
    [
        "an item in another case", "\"Cola\": { \"demand\"", "\" COLA\": { \"demand\""
        "a further supplier in another case", "\"supplier\": \"Co-packer\"", "\"supplier\": \"co-packer \""
        "an item's field in another case", "minOrder", "Min_Order"
        "an item without fields", "{ \"Cola\": { \"capacity\"", "{ \"Tonic\": null, \"Cola\": { \"capacity\""
        "no format", "\"format\": \"hybrid-instance/2\",", ""
    ]

let private faults =
    [
        "\"Cola\": { \"demand\"",
        "\"Colla\": { \"demand\"",
        "line 17: facility \"Shop\", item \"Colla\", items: unknown item \"Colla\"; did you mean \"Cola\"?"
        "\"Tonic\": { \"demand\"",
        "\"cola\": { \"demand\"",
        "line 18: facility \"Shop\", item \"Cola\", items: the item \"Cola\" is named twice"
        "\"name\": \"Tonic\"", "\"name\": \"Cola\"", "line 6: item \"Cola\", name: the name is used twice"
        "\"name\": \"Tonic\", ", "", "line 6: item \"\", name: the name is empty"
        "\"size\": 2", "\"size\": -2", "line 6: item \"Tonic\", size: -2 is negative"
        "\"backlogCost\": 2",
        "\"backlogCost\": [2, -1, 2]",
        "line 5: item \"Cola\", backlogCost, period 2: -1 is negative"
        "\"size\": 2", "\"setupCost\": 2", "line 6: item \"Tonic\", \"setupCost\": unknown field"
        "\"unitCost\": 0.5",
        "\"unitCost\": -0.5",
        "line 15: facility \"Shop\", lane from \"Co-packer\", item \"Tonic\", unitCost: -0.5 is negative"
        "\"unitCost\": 0.5", "\"demand\": 5", "demand: this belongs to the facility, not to one of its further lanes"
        "\"supplier\": \"Co-packer\"",
        "\"supplier\": \"Works\"",
        "line 15: facility \"Shop\", lane from \"Works\", supplier: unknown supplier"
        "\"supplier\": \"Co-packer\"",
        "\"supplier\": \"Plant\"",
        "line 15: facility \"Shop\", lane from \"Plant\", supplier: the supplier \"Plant\" is named twice"
        "\"supplier\": \"Co-packer\"", "\"supplier\": \"Shop\"", "a facility cannot supply itself"
        "\"supplier\": \"Co-packer\", ", "", "a further lane must name its supplier"
        "\"name\": \"Plant\",", "\"name\": \"Plant\", \"supplier\": \"Shop\",", "supplier: its suppliers form a cycle"
        "\"setupCost\": 80",
        "\"demand\": 80",
        "line 13: facility \"Shop\", demand: the instance has items, so this quantity belongs under one"
        "\"leadTime\": 1",
        "\"firmOrders\": 1",
        "line 15: facility \"Shop\", lane from \"Co-packer\", firmOrders: the instance has items"
        "[40, 25, 60]", "[40, 25]", "line 17: facility \"Shop\", item \"Cola\", demand: the list has 2 entries"
        "{ \"capacity\": 0 }", "0", "line 12: facility \"Co-packer\", item \"Cola\": it must be an object"
        "{ \"Cola\": { \"capacity\": 0 } }",
        "[\"Cola\"]",
        "line 12: facility \"Co-packer\", items: it must be an object from each item's name"
        "instance/2",
        "instance/1",
        "line 4: items: \"hybrid-instance/1\" has no such field; name the format \"hybrid-instance/2\""
    ]

let private oneFacility (version: int) (fields: string) =
    $$"""{"format": "hybrid-instance/{{version}}", "periods": 2, "facilities": [{"name": "P", {{fields}}}]}"""

let private sized (items: int) (facilities: int) (periods: int) (itemsFirst: bool) =
    let named (count: int) =
        String.Join(',', Seq.init count (fun k -> $$"""{"name":{{k}}}"""))

    let parts = [ $"\"items\":[{named items}]"; $"\"facilities\":[{named facilities}]" ]
    $$"""{"format":"hybrid-instance/2","periods":{{periods}},{{String.Join(',', if itemsFirst then parts else List.rev parts)}}}"""

let private filled (fields: SeriesField<'T>[]) (blank: 'T) =
    fields
    |> Seq.indexed
    |> Seq.fold (fun owner (k, field) -> field.Set.Invoke(owner, Series.Of [ float k + 0.125; field.Blank ])) blank

[<Tests>]
let tests =
    testList
        "JSON instances with items and lanes"
        [
            test "the stored sample of version 2 reads" {
                let instance = InstanceFile.Read instancePath
                let tonic, shop = instance.Items[1], instance.Facilities[2]
                let lane, terms = shop.OtherSuppliers[0], shop.Items[1]
                Expect.sequenceEqual instance.Plants [ 0; 1 ] "plants"
                Expect.equal (tonic.Name, tonic.Size, tonic.LostSaleCost[2]) ("Tonic", 2.0, 9.0) "an item"
                Expect.equal (lane.Supplier, lane.LeadTime, lane.Items[0].UnitCost[0]) ("Co-packer", 1, 0.5) "a lane"
                Expect.equal (terms.Demand[2], terms.OpeningStock, terms.SafetyStock[1]) (30.0, 8.0, 2.0) "terms"
            }

            test "every field survives writing and reading, in every place" {
                let lane = filled SeriesField.OfLane (Lane.Create("B").WithLeadTime 1)

                let plain =
                    (filled SeriesField.All (Facility.Create "A")).WithOtherSuppliers [ lane ]

                let terms =
                    filled SeriesField.OfTerms (ItemTerms.Create("é \"x\"").WithOpeningStock 1e-7)

                let item = filled SeriesField.OfItem (Item.Create(terms.Item).WithSize 0.0)

                for instance in
                    [
                        Instance.Create(2, [ plain; Facility.Create "B" ])
                        Instance.CreateWithItems(2, [ item ], [ Facility.Create("A").WithItems [ terms ] ])
                        InstanceFile.Read instancePath
                    ] do
                    Expect.stringContains (written instance) "hybrid-instance/2" "the format"
                    Expect.equal (everyField (read (written instance))) (everyField instance) "the same"
            }

            test "an instance that needs nothing new is written as version 1" {
                let instance =
                    read (
                        oneFacility
                            2
                            "\"demand\": 4, \"minOrder\": 0, \"otherSuppliers\": [], \"backlogCost\": [null, null]"
                    )

                Expect.stringContains (written instance) "hybrid-instance/1" "the format"
                Expect.equal (everyField (read (written instance))) (everyField instance) "the same"
            }

            for name, before, after in spellings do
                test $"reads {name}" {
                    Expect.equal
                        (everyField (read (edited instancePath before after)))
                        (everyField (InstanceFile.Read instancePath))
                        "as the sample"
                }

            for index, (before, after, message) in List.indexed faults do
                test $"refuses fault {index}: {message}" {
                    let said = refusal (fun () -> read (edited instancePath before after))
                    Expect.stringContains said message "the place and the cause"
                    Expect.stringContains said "in.json" "the file"
                }

            test "version 1 refuses each new field, and names version 2" {
                for field in
                    [
                        "backlogCost"
                        "lostSaleCost"
                        "belowSafetyCost"
                        "minOrder"
                        "orderMultiple"
                        "setupTime"
                        "capacityUse"
                        "otherSuppliers"
                        "items"
                    ] do
                    let said = refusal (fun () -> read (oneFacility 1 $"\"{field}\": 1"))

                    Expect.stringContains
                        said
                        $"{field}: \"hybrid-instance/1\" has no such field; name the format"
                        field
            }

            test "an item's fields without a list of items are refused" {
                let said =
                    refusal (fun () -> read (oneFacility 2 "\"items\": {\"Cola\": {\"demand\": 1}}"))

                Expect.stringContains said "list the items in \"items\", at the top" "the remedy"
            }

            test "a second plant in a file that names no format gets a warning" {
                let warnings = ResizeArray()

                readWith
                    (ReadOptions(OnWarning = Action<string> warnings.Add))
                    """{"periods":1,"facilities":[{"name":"A"},{"name":"B"}]}"""
                |> ignore

                Expect.stringContains (Seq.exactlyOne warnings) "facility \"B\" has no supplier" "the facility"
            }

            test "sizes past the limits are refused before their memory is taken" {
                Expect.equal (read (sized 10_000 2 1000 true)).Items.Count 10_000 "at both limits"
                Expect.stringContains (refusal (fun () -> read (sized 10_001 1 1 true))) "at most 10000" "items"

                for itemsFirst in [ true; false ] do
                    let text = sized 10_000 10_000 1000 itemsFirst
                    let before = GC.GetAllocatedBytesForCurrentThread()
                    Expect.stringContains (refusal (fun () -> read text)) "20 million" "lanes by items by periods"
                    Expect.isLessThan (GC.GetAllocatedBytesForCurrentThread() - before) 100_000_000L "bytes"
            }

            test "a file cut short anywhere is refused" {
                let text = (File.ReadAllText instancePath).TrimEnd()

                for length in 0..7 .. text.Length - 1 do
                    Expect.stringContains (refusal (fun () -> read (text.Substring(0, length)))) "in.json" "the file"
            }

            test "a .dat file refuses what it cannot hold, by name" {
                use folder = new Folder()
                let paper = Generator.Create(4, 2, 3)
                let plain = paper.Generate 1

                let withLast (edit: Facility -> Facility) =
                    plain.WithFacilities(plain.Facilities |> Seq.map (fun f -> if f.Name = "r4" then edit f else f))

                for instance, what in
                    [
                        paper.WithItems(2).Generate 1, "items"
                        paper.WithPlants(2).Generate 1, "several plants"
                        withLast (fun f -> f.WithBacklogCost 1.0), "the backlogCost of \"r4\""
                        withLast (fun f -> f.WithOtherSuppliers [ Lane.Create "w1" ]), "the otherSuppliers of \"r4\""
                    ] do
                    let said = refusal (fun () -> InstanceFile.Write(folder.PathOf "x.dat", instance))
                    Expect.stringContains said $"cannot hold {what}" "the obstacle"
            }
        ]
