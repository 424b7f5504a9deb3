using System.Drawing;
using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Output = SpreadCheetah.Cell;

namespace Hybrid.Formats.Tables;

/// <summary>Streams tables into a workbook. Text is stored as text, so that no name runs as a formula.</summary>
internal sealed partial class WorkbookWriter(Spreadsheet book, int mostRows)
{
    /// <summary>The rows of a worksheet below its header.</summary>
    public const int MostRows = 1_048_575;

    private readonly Styles heading = new(book, bold: true, shade: null);
    private readonly Styles body = new(book, bold: false, shade: null);
    private readonly Styles wanted = new(book, bold: false, Color.FromArgb(255, 242, 170));

    /// <exception cref="IOException">The workbook is too large to be read back.</exception>
    public static void Write(Stream stream, IEnumerable<OutputSheet> sheets, int mostRows = MostRows)
    {
        Task.Run(async () =>
        {
            var options = new SpreadCheetahOptions
            {
                PreserveStringWhitespace = true,
                WriteCellReferenceAttributes = true,
                DocumentProperties = null,
            };
            await using var book = await Spreadsheet.CreateNewAsync(stream, options);
            var writer = new WorkbookWriter(book, mostRows);
            foreach (var sheet in sheets)
            {
                await writer.Add(sheet);
            }

            await book.FinishAsync();
        }).GetAwaiter().GetResult();

        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => entry.Length) > WorkbookPackage.MostBytes)
        {
            throw new IOException($"it would unpack past {WorkbookPackage.MostBytes >> 20} MB, and could not be read back; use .json");
        }
    }

    /// <summary>A table too long for one worksheet goes on in "Name 2".</summary>
    private async Task Add(OutputSheet sheet)
    {
        await Start(sheet, sheet.Name);
        var (count, cells) = (0, new List<Output>());
        foreach (var row in sheet.Rows)
        {
            if (count > 0 && count % mostRows == 0)
            {
                await Start(sheet, $"{sheet.Name} {(count / mostRows) + 1}");
            }

            cells.Clear();
            foreach (var value in row)
            {
                cells.Add(value is Wanted marked ? wanted.CellOf(marked.Value) : value is null ? default : body.CellOf(value));
            }

            await book.AddRowAsync(cells);
            count++;
        }
    }

    private async Task Start(OutputSheet sheet, string name)
    {
        var names = Array.FindIndex(sheet.Header, title => title is PeriodLabel);
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = names > 0 ? names : null };
        if (sheet.Filtered)
        {
            options.AutoFilter = new AutoFilterOptions($"A1:{Sheet.Letters(sheet.Header.Length - 1)}1");
        }

        var sample = sheet.Rows.Take(200).Prepend(sheet.Header).ToList();
        for (var column = 0; column < sheet.Header.Length; column++)
        {
            var longest = sample.Select(row => row.ElementAtOrDefault(column))
                .Max(value => value switch { string text => text.Length, PeriodLabel label => label.Text.Length, _ => 0 });
            options.Column(column + 1).Width = Math.Clamp(longest + 3, 12, 50);
        }

        await book.StartWorksheetAsync(name, options);
        await book.AddRowAsync(Array.ConvertAll(sheet.Header, heading.CellOf));
    }

    // What XML cannot hold, and an underscore that would read as the start of such an escape.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=[xX][0-9A-Fa-f]{4})")]
    private static partial Regex NeedsEscape();

    private sealed class Styles(Spreadsheet book, bool bold, Color? shade)
    {
        // The text format keeps 007 and =A1 as text when someone edits the cell.
        private readonly StyleId text = Add(book, bold, shade, shade is null ? "@" : "General");
        private readonly StyleId number = Add(book, bold, shade, "General");
        private readonly StyleId date = Add(book, bold, shade, "yyyy-mm-dd");

        // Names and labels come again and again.
        private readonly Dictionary<object, Output> known = [];

        public Output CellOf(object? value) => value switch
        {
            double amount when double.IsFinite(amount) => new Output(amount, number),
            string or PeriodLabel => known.TryGetValue(value, out var cell) ? cell
                : known[value] = value is PeriodLabel label ? Label(label.Text) : Text((string)value),
            _ => shade is null ? default : new Output((double?)null, number),
        };

        private static StyleId Add(Spreadsheet book, bool bold, Color? shade, string format) =>
            book.AddStyle(new Style { Font = { Bold = bold }, Fill = { Color = shade }, Format = NumberFormat.Custom(format) });

        private Output Text(string name) => new(NeedsEscape().Replace(name, match => $"_x{(int)match.Value[0]:X4}_"), text);

        private Output Label(string label) =>
            DateTime.TryParseExact(label, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var day) && day.Year > 1904
                ? new Output(day, date)
            : int.TryParse(label, CultureInfo.InvariantCulture, out var whole) && Spelling.Number(whole) == label
                ? new Output(whole, number)
            : Text(label);
    }
}
