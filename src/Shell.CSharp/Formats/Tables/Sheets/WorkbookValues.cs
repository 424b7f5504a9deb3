using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Xl = DocumentFormat.OpenXml.Spreadsheet;

namespace Hybrid.Formats.Tables;

/// <summary>Gives a stored cell its value, from the workbook's shared strings, number formats and date system.</summary>
internal sealed class WorkbookValues(WorkbookPart book)
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LastSerialDate = 2_958_465;
    private readonly List<string> strings = SharedStrings(book);
    private readonly bool[] isDateStyle = DateStyles(book.WorkbookStylesPart?.Stylesheet);
    private readonly int dateShift = book.Workbook?.WorkbookProperties?.Date1904?.Value == true ? DaysFrom1900To1904 : 0;
    private readonly Dictionary<double, string> dates = [];

    public Cell Read(Xl.Cell cell, int column)
    {
        var (type, saved) = (cell.DataType?.InnerText, cell.CellValue?.Text);
        if (type == "inlineStr" && cell.InlineString is { } inline)
        {
            return Text(column, TextOf(inline));
        }

        if (string.IsNullOrEmpty(saved))
        {
            return cell.CellFormula is not null && (type != "str" || saved is null)
                ? new Cell(column, CellKind.Error, "a formula with no saved value; open the workbook in a spreadsheet and save it")
                : default;
        }

        return type switch
        {
            "s" => Text(column, strings[XmlConvert.ToInt32(saved)]),
            "str" or "inlineStr" => Text(column, Decode(saved)),
            "b" => Text(column, saved == "0" ? "FALSE" : "TRUE"),
            "e" => new Cell(column, CellKind.Error, $"the spreadsheet error {saved}"),
            "d" => new Cell(column, CellKind.Date, saved.Split("T00:00:00")[0]),
            _ => Number(column, XmlConvert.ToDouble(saved), cell.StyleIndex?.Value ?? 0),
        };
    }

    private Cell Number(int column, double value, uint style)
    {
        if (style >= isDateStyle.Length || !isDateStyle[style] || value + dateShift is not (>= 0 and <= LastSerialDate))
        {
            return new Cell(column, CellKind.Number, null, value);
        }

        if (!dates.TryGetValue(value, out var text))
        {
            dates[value] = text = PeriodKey.DateLabel(value + dateShift);
        }

        return new Cell(column, CellKind.Date, text);
    }

    private static Cell Text(int column, string text) => Spelling.Trim(text).Length == 0 ? default : new Cell(column, CellKind.Text, text);

    private static string TextOf(Xl.RstType item) =>
        Decode(item.Text?.Text ?? string.Concat(item.Elements<Xl.Run>().Select(run => run.Text?.Text)));

    // Workbooks store a character that XML cannot hold as _x000D_, as XML names do.
    private static string Decode(string text) => XmlConvert.DecodeName(text);

    private static List<string> SharedStrings(WorkbookPart book)
    {
        var strings = new List<string>();
        using var reader = book.SharedStringTablePart is { } part ? OpenXmlReader.Create(part) : null;
        while (reader?.Read() == true)
        {
            if (reader.ElementType == typeof(Xl.SharedStringItem) && reader.IsStartElement)
            {
                strings.Add(TextOf((Xl.SharedStringItem)reader.LoadCurrentElement()!));
            }
        }

        return strings;
    }

    private static bool[] DateStyles(Xl.Stylesheet? styles)
    {
        var custom = (styles?.NumberingFormats?.Elements<Xl.NumberingFormat>() ?? [])
            .DistinctBy(format => format.NumberFormatId?.Value ?? 0)
            .ToDictionary(
                format => format.NumberFormatId?.Value ?? 0,
                format => new ExcelNumberFormat.NumberFormat(format.FormatCode?.Value ?? ""));

        return [.. (styles?.CellFormats?.Elements<Xl.CellFormat>() ?? [])
            .Select(style => style.NumberFormatId?.Value ?? 0)
            .Select(id => custom.TryGetValue(id, out var format) ? format.IsDateTimeFormat : IsBuiltInDate(id))];
    }

    // The numbered dates and times of ECMA-376, with the East Asian ones.
    private static bool IsBuiltInDate(uint id) => id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58);
}
