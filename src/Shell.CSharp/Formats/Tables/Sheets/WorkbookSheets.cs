using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Hybrid.Formats.Tables;

/// <summary>Streams the visible worksheets of a workbook.</summary>
internal static class WorkbookSheets
{
    public static IEnumerable<Sheet> Read(string path, Findings findings) => Guarded(path, Sheets(path, findings));

    private static IEnumerable<Sheet> Sheets(string path, Findings findings)
    {
        using var file = WorkbookPackage.Open(path);
        var marks = WorkbookPackage.IsZip(file, path) ? WorkbookMarks.Of(file, WorkbookPackage.Verify(file, path)) : null;

        // The library asks for Windows' code pages by number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        file.Position = 0;
        using var reader = ExcelReaderFactory.CreateReader(file, new() { SinglePassMode = marks is not null, LeaveOpen = true });
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            var name = reader.Name ?? "";
            var sheet = new Sheet(path, name, [])
            {
                Titles = reader.ResultsCount == 1 ? [name, Path.GetFileNameWithoutExtension(path)] : [name],
            };
            if (reader.VisibleState?.Contains("hidden", StringComparison.OrdinalIgnoreCase) == true)
            {
                findings.Warn(sheet.ToString(), "the sheet is ignored: it is hidden");
                continue;
            }

            var own = marks is null ? SheetMarks.Of(reader) : marks.GetValueOrDefault(name) ?? new SheetMarks();
            yield return sheet with { Rows = Guarded(path, new WorksheetRows(reader, own).Read(sheet, findings)) };
        }
    }

    /// <summary>Turns what the zip, XML and workbook readers throw at a damaged file into a message.</summary>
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
            catch (InvalidPasswordException)
            {
                throw new InputException($"{path}: the workbook has a password; save it without one");
            }
            catch (Exception error) when (error is InvalidDataException or IOException or XmlException or FormatException
                or OverflowException or ExcelReaderException or InvalidOperationException or ArgumentException or NotSupportedException
                or IndexOutOfRangeException or KeyNotFoundException or NullReferenceException or InvalidCastException)
            {
                throw new InputException($"{path}: the workbook is damaged or incomplete: {error.Message}");
            }
        }
    }
}
