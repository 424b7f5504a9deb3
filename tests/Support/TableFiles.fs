/// Small CSV files and workbooks, written for one test and read as a user's would be.
module Hybrid.Tests.TableFiles

open System
open System.IO
open System.IO.Compression
open System.Security
open System.Text
open Expecto
open Hybrid

let csv (name: string) (lines: string list) =
    name, Encoding.UTF8.GetBytes(String.concat "\n" lines + "\n")

let private schemas = "http://schemas.openxmlformats.org"

/// A worksheet's cell: raw XML if it starts with `<`, a number if it reads as one, or else text.
let private cell (text: string) =
    if text.StartsWith '<' then
        text
    elif text = "" then
        "<c/>"
    elif Seq.forall (fun c -> Char.IsAsciiDigit c || c = '.') text then
        $"<c><v>{text}</v></c>"
    else
        $"""<c t="inlineStr"><is><t xml:space="preserve">{SecurityElement.Escape text}</t></is></c>"""

let dateCell (serial: int) = $"""<c s="1"><v>{serial}</v></c>"""

/// A workbook of named sheets, whose rows have `|` between their cells. `properties` is XML before the list of sheets.
/// A row that starts with `</sheetData>` ends the rows, and is XML that follows them.
let workbookWith (properties: string) (sheets: (string * string list) list) =
    use bytes = new MemoryStream()

    let each part =
        sheets |> List.mapi part |> String.concat ""

    let main = $"xmlns=\"{schemas}/spreadsheetml/2006/main\""
    let relation = $"{schemas}/officeDocument/2006/relationships"

    let link id kind target =
        $"""<Relationship Id="{id}" Type="{relation}/{kind}" Target="{target}"/>"""

    let links items =
        $"""<Relationships xmlns="{schemas}/package/2006/relationships">{items}</Relationships>"""

    let typed part kind =
        $"<Override PartName=\"/xl/{part}.xml\" "
        + $"ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml\"/>"

    let types =
        """<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"""
        + typed "workbook" "sheet.main"
        + typed "styles" "styles"
        + each (fun i _ -> typed $"s{i}" "worksheet")

    let entries =
        each (fun i (name, _) -> $"""<sheet name="{name}" sheetId="{i + 1}" r:id="s{i}"/>""")

    let row (line: string) =
        "<row>" + String.concat "" (Array.map cell (line.Split '|')) + "</row>"

    let parts =
        [
            "[Content_Types].xml", $"""<Types xmlns="{schemas}/package/2006/content-types">{types}</Types>"""
            "_rels/.rels", links (link "book" "officeDocument" "xl/workbook.xml")
            "xl/_rels/workbook.xml.rels",
            links (
                link "y" "styles" "styles.xml"
                + each (fun i _ -> link $"s{i}" "worksheet" $"s{i}.xml")
            )
            "xl/workbook.xml",
            $"""<workbook {main} xmlns:r="{relation}">{properties}<sheets>{entries}</sheets></workbook>"""
            "xl/styles.xml",
            $"""<styleSheet {main}><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>"""
            for i, (_, lines) in List.indexed sheets do
                let after, rows =
                    lines |> List.partition _.StartsWith("</", StringComparison.Ordinal)

                let body =
                    String.concat "" (List.map row rows)
                    + defaultArg (List.tryHead after) "</sheetData>"

                $"xl/s{i}.xml", $"<worksheet {main}><sheetData>{body}</worksheet>"
        ]

    using (new ZipArchive(bytes, ZipArchiveMode.Create, true)) (fun archive ->
        for name, xml in parts do
            use writer = new StreamWriter(archive.CreateEntry(name).Open())
            writer.Write xml)

    "book.xlsx", bytes.ToArray()

let workbook sheets = workbookWith "" sheets

/// Runs `action` on the paths of the files, in a folder that is then deleted.
let withFiles (files: (string * byte[]) list) (action: string list -> 'T) =
    let folder = Directory.CreateTempSubdirectory "hybrid-tables-"

    try
        for name, bytes in files do
            File.WriteAllBytes(Path.Combine(folder.FullName, name), bytes)

        action [ for name, _ in files -> Path.Combine(folder.FullName, name) ]
    finally
        folder.Delete true

/// The instance in the files, and the warnings.
let readWith (dates: DateOrder) (mark: DecimalMark) files =
    let warnings = ResizeArray<string>()

    let options =
        ReadOptions(DateOrder = dates, DecimalMark = mark, OnWarning = Action<string> warnings.Add)

    let instance =
        withFiles files (fun paths -> InstanceFile.Read(List.toArray paths, options))

    instance, List.ofSeq warnings

let read files =
    readWith DateOrder.Detect DecimalMark.Detect files

let problemsOf (action: unit -> 'T) =
    try
        action () |> ignore
        failtest "the input was accepted"
    with :? InputException as refusal ->
        List.ofSeq refusal.Problems

/// There is one message for each expected text, and it contains that text.
let expectMessages (expected: string list) (messages: string list) =
    Expect.hasLength messages expected.Length $"the messages: %A{messages}"

    for text in expected do
        Expect.exists messages (fun message -> message.Contains text) $"'{text}' among %A{messages}"

/// Everything but the periods' labels, in a form that can be compared.
let contents (instance: Instance) =
    [
        for f in instance.Facilities do
            let limits = [ f.Capacity; f.StorageCapacity; f.SafetyStock; f.FirmOrders ]

            let series =
                [ f.Demand; f.Inbound; f.SetupCost; f.HoldingCost; f.UnitCost ] @ limits

            let values = [ for s in series -> s.ToArray instance.Periods |> Array.map string ]
            f.Name, f.Supplier, f.OpeningStock, f.LeadTime, values
    ]

let facilityLines =
    [
        "Name,Supplier,Setup cost,Holding cost"
        "Plant,,1200,0.25"
        "Café Zoë,Plant,35.5,1"
    ]

let demandLines =
    [
        "Facility,Period,Demand"
        "Café Zoë,2027-01-04,40"
        "Café Zoë,2027-01-11,1250.5"
        "Café Zoë,2027-01-18,60"
    ]

let facilities = csv "facilities.csv" facilityLines
let demand = csv "demand.csv" demandLines

/// The instance that `facilities` and `demand` hold.
let clean =
    let costed name setup holding =
        Facility.Create(name).WithSetupCost(Series.Constant setup).WithHoldingCost(Series.Constant holding)

    let shop =
        (costed "Café Zoë" 35.5 1.0).WithSupplier("Plant").WithDemand(Series.Of [ 40.0; 1250.5; 60.0 ])

    Instance.Create([ "2027-01-04"; "2027-01-11"; "2027-01-18" ], [ costed "Plant" 1200.0 0.25; shop ])

/// A test that the files hold the clean instance, and give just these warnings.
let sameAsClean name warnings files =
    test name {
        let instance, given = read files
        Expect.equal (contents instance) (contents clean) "the instance"
        expectMessages warnings given
    }

/// A test that the files are refused, with just these errors.
let refused name errors files =
    test name { expectMessages errors (problemsOf (fun () -> read files)) }

/// The instance in the files, read with the command's flags, and the digest.
let readFlagged (flags: string list) files =
    let digest = ResizeArray<string>()

    let options =
        Cli.InstanceFlags.options (Cli.CommandLine(Cli.InstanceFlags.groups (), flags, 0L))

    let quiet =
        ReadOptions(
            Columns = options.Columns,
            Where = options.Where,
            Items = options.Items,
            Period = options.Period,
            From = options.From,
            To = options.To,
            KeepTotals = options.KeepTotals,
            OnDigest = Action<Collections.Generic.IReadOnlyList<string>> digest.AddRange
        )

    withFiles files (fun paths -> InstanceFile.Read(List.toArray paths, quiet)), List.ofSeq digest

let private valuesOf (periods: int) (name: string) (owner: 'T) (fields: Formats.Tables.FieldAccess<'T>[]) =
    [
        for field in fields do
            let values = field.Get.Invoke(owner).ToArray periods

            if not (values |> Array.forall field.Blank.Equals) then
                let shown =
                    if values |> Array.forall values[0].Equals then
                        values[..0]
                    else
                        values

                $"""{name}: {field.Field} {String.Join(" ", shown |> Array.map string)}"""
    ]

/// A line for the periods, the items, each supplier and every value that is not a default.
let described (instance: Instance) : string list =
    let ofTerms (name: string) (terms: ItemTerms seq) =
        terms
        |> Seq.collect (fun own ->
            valuesOf instance.Periods $"{name}/{own.Item}" own Formats.Tables.FieldAccess.OfTerms)

    [
        "periods " + String.Join('|', instance.PeriodLabels)
        if instance.Items.Count > 0 then
            "items " + String.Join('|', instance.Items |> Seq.map _.Name)
        for item in instance.Items do
            yield! valuesOf instance.Periods item.Name item Formats.Tables.FieldAccess.OfItem
        for f in instance.Facilities do
            if not (isNull f.Supplier) then
                $"{f.Name}: from {f.Supplier}"

            yield! valuesOf instance.Periods f.Name f Formats.Tables.FieldAccess.OfFacility
            yield! ofTerms f.Name f.Items

            for lane in f.OtherSuppliers do
                yield! valuesOf instance.Periods $"{lane.Supplier}>{f.Name}" lane Formats.Tables.FieldAccess.OfLane
                yield! ofTerms $"{lane.Supplier}>{f.Name}" lane.Items
    ]
