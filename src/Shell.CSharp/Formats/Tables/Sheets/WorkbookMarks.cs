using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ExcelDataReader;

namespace Hybrid.Formats.Tables;

/// <summary>
/// Finds the formulas, errors, merges and hidden cells of an .xlsx workbook. The library shows no formulas, takes newer errors for
/// empty cells, and needs a second pass over every sheet for the rest.
/// </summary>
internal static class WorkbookMarks
{
    public const int MostColumns = 16_384;
    private const int MostRows = 1_048_576;
    private const string Cure = "open the workbook in a spreadsheet and save it";

    /// <summary>Whether a piece of a sheet's XML may hold a mark.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> xml) =>
        xml.IndexOf("<f"u8) >= 0 || xml.IndexOf(":f"u8) >= 0 || xml.IndexOf(">#"u8) >= 0
        || xml.IndexOf("mergeCell"u8) >= 0 || xml.IndexOf("hidden"u8) >= 0 || xml.Contains((byte)0);

    /// <summary>The marks by the name of their sheet. Only the <paramref name="marked"/> parts are looked at.</summary>
    public static Dictionary<string, SheetMarks> Of(Stream file, HashSet<string> marked)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var book = Elements(archive, "xl/workbook.xml");
        var targets = Elements(archive, "xl/_rels/workbook.xml.rels")["Relationship"]
            .ToLookup(link => Attribute(link, "Id"), link => Attribute(link, "Target").Replace('\\', '/'));
        var recalculates = book["calcPr"].Any(settings => IsTrue(Attribute(settings, "fullCalcOnLoad")));
        var marks = new Dictionary<string, SheetMarks>();
        foreach (var sheet in book["sheet"])
        {
            var target = targets[Attribute(sheet, "id")].FirstOrDefault("");
            if (Entry(archive, target.StartsWith('/') ? target[1..] : $"xl/{target}") is { } part && marked.Remove(part.FullName))
            {
                using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
                marks[Attribute(sheet, "name")] = Scan(xml, recalculates);
            }
        }

        return marks;
    }

    private static SheetMarks Scan(XmlReader xml, bool recalculates)
    {
        var (marks, row, column) = (new SheetMarks(), 0, -1);
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "row":
                    (row, column) = (xml["r"] is { } given ? XmlConvert.ToInt32(given) : row + 1, -1);
                    if (IsTrue(xml["hidden"]))
                    {
                        marks.HiddenRows.Add(row);
                    }

                    break;
                case "c":
                    column = Math.Max(Place(xml["r"]).Column, column + 1);
                    if (!xml.IsEmptyElement && FaultOfCell(xml, recalculates) is { } cause)
                    {
                        marks.Fault(row, column, cause);
                    }

                    break;
                case "col" when IsTrue(xml["hidden"]):
                    var first = Math.Clamp(XmlConvert.ToInt32(xml["min"] ?? "1"), 1, MostColumns);
                    var last = Math.Clamp(XmlConvert.ToInt32(xml["max"] ?? "1"), first, MostColumns);
                    marks.HiddenColumns.UnionWith(Enumerable.Range(first - 1, last - first + 1));
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var start, var end]:
                    var (from, to) = (Place(start), Place(end));
                    marks.Merges.Add(new CellRange(from.Column, from.Row, Math.Min(to.Column, MostColumns - 1), to.Row));
                    break;
            }
        }

        return marks;
    }

    private static string? FaultOfCell(XmlReader xml, bool recalculates)
    {
        var (type, depth, isFormula, inValue) = (xml["t"], xml.Depth, false, false);
        string? saved = null;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                isFormula |= xml.LocalName == "f";
                inValue = xml.LocalName is "v" or "t";
                saved = inValue ? "" : saved;
            }
            else if (inValue && xml.NodeType == XmlNodeType.Text && (isFormula || type == "e"))
            {
                saved = xml.Value;
            }
        }

        return (isFormula, type, saved) switch
        {
            (_, "e", [_, ..]) => $"the spreadsheet error {saved}",
            (true, _, null) or (true, not ("str" or "inlineStr"), "") => $"a formula with no saved value; {Cure}",
            (true, _, "0" or "0.0") when recalculates => $"a formula that was never calculated; {Cure}",
            _ => null,
        };
    }

    /// <summary>The column and the row of a reference such as B7, both from 0.</summary>
    private static (int Column, int Row) Place(string? reference)
    {
        var (column, row) = (0, 0);
        foreach (var letter in reference ?? "")
        {
            column = char.IsAsciiLetterUpper(letter) ? Math.Min((column * 26) + (letter - 'A' + 1), MostColumns + 1) : column;
            row = char.IsAsciiDigit(letter) ? Math.Min((row * 10) + (letter - '0'), MostRows) : row;
        }

        return (column - 1, row - 1);
    }

    private static ILookup<string, XElement> Elements(ZipArchive archive, string name)
    {
        using var part = (Entry(archive, name) ?? throw new InvalidDataException("it holds no worksheets")).Open();
        using var xml = XmlReader.Create(part);
        return XDocument.Load(xml).Descendants().ToLookup(element => element.Name.LocalName);
    }

    private static ZipArchiveEntry? Entry(ZipArchive archive, string name) =>
        archive.GetEntry(name)
        ?? archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static bool IsTrue(string? value) => value is "1" or "true";
}
