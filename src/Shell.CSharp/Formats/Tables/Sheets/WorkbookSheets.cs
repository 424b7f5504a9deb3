using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using Xl = DocumentFormat.OpenXml.Spreadsheet;

namespace Hybrid.Formats.Tables;

/// <summary>Streams the visible worksheets of a workbook.</summary>
internal static class WorkbookSheets
{
    private const int MostColumns = 16_384;

    public static IEnumerable<Sheet> Read(string path, Findings findings) => Guarded(path, Sheets(path, findings));

    private static IEnumerable<Sheet> Sheets(string path, Findings findings)
    {
        using var file = WorkbookPackage.Open(path);
        WorkbookPackage.Verify(file, path);
        using var document = SpreadsheetDocument.Open(file, isEditable: false);
        var book = document.WorkbookPart ?? throw new InvalidDataException("it holds no worksheets");
        var values = new WorkbookValues(book);
        var entries = book.Workbook?.Sheets?.Elements<Xl.Sheet>().DistinctBy(entry => entry.Id?.Value).ToList() ?? [];
        foreach (var entry in entries)
        {
            if (book.GetPartById(entry.Id?.Value ?? "") is not WorksheetPart part)
            {
                continue;
            }

            var name = entry.Name?.Value ?? "";
            var sheet = new Sheet(path, name, Guarded(path, Rows(part, values)))
            {
                Titles = entries.Count == 1 ? [name, Path.GetFileNameWithoutExtension(path)] : [name],
            };
            if (entry.State?.InnerText is "hidden" or "veryHidden")
            {
                findings.Warn(sheet.ToString(), "the sheet is ignored: it is hidden");
            }
            else
            {
                yield return sheet;
            }
        }
    }

    private static IEnumerable<Row> Rows(WorksheetPart part, WorkbookValues values)
    {
        using var reader = OpenXmlReader.Create(part);
        var cells = new List<Cell>();
        var (number, column) = (0, -1);
        while (reader.Read())
        {
            if (reader.ElementType == typeof(Xl.Cell) && reader.IsStartElement)
            {
                var stored = (Xl.Cell)reader.LoadCurrentElement()!;
                column = Math.Max(ColumnOf(stored.CellReference?.Value), column + 1);
                if (column >= MostColumns)
                {
                    throw new InvalidDataException($"row {number} has more than {MostColumns} columns");
                }

                if (values.Read(stored, column) is { IsEmpty: false } cell)
                {
                    cells.Add(cell);
                }
            }
            else if (reader.ElementType == typeof(Xl.Row) && reader.IsStartElement)
            {
                var given = reader.Attributes.FirstOrDefault(attribute => attribute.LocalName == "r").Value;
                (number, column) = (given is null ? number + 1 : XmlConvert.ToInt32(given), -1);
            }
            else if (reader.ElementType == typeof(Xl.Row) && cells.Count > 0)
            {
                yield return new Row(number, [.. cells]);
                cells.Clear();
            }
        }
    }

    private static int ColumnOf(string? reference)
    {
        var column = 0;
        for (var i = 0; i < Math.Min(reference?.Length ?? 0, 4) && char.IsAsciiLetterUpper(reference![i]); i++)
        {
            column = (column * 26) + (reference[i] - 'A' + 1);
        }

        return column - 1;
    }

    /// <summary>Turns what the zip, XML and package readers throw at a damaged file into a message.</summary>
    private static IEnumerable<T> Guarded<T>(string path, IEnumerable<T> items)
    {
        using var each = items.GetEnumerator();
        while (Next())
        {
            yield return each.Current;
        }

        bool Next()
        {
            try
            {
                return each.MoveNext();
            }
            catch (Exception error) when (error is InvalidDataException or IOException or XmlException or FormatException
                or OverflowException or OpenXmlPackageException or InvalidOperationException or ArgumentException or NotSupportedException)
            {
                throw new InputException($"{path}: the workbook is damaged or incomplete: {error.Message}");
            }
        }
    }
}
