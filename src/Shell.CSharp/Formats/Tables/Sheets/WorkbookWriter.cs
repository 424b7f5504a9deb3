using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Output = SpreadCheetah.Cell;

namespace Hybrid.Formats.Tables;

/// <summary>Streams tables into a workbook. Text is stored as text, so that no name runs as a formula.</summary>
internal sealed partial class WorkbookWriter(Spreadsheet book)
{
    private const int MostRows = 1_048_575;
    private readonly Styles heading = new(book, bold: true);
    private readonly Styles body = new(book, bold: false);

    public static void Write(Stream stream, IEnumerable<OutputSheet> sheets) =>
        Task.Run(async () =>
        {
            var options = new SpreadCheetahOptions
            {
                PreserveStringWhitespace = true,
                WriteCellReferenceAttributes = true,
                DocumentProperties = null,
            };
            await using var book = await Spreadsheet.CreateNewAsync(stream, options);
            var writer = new WorkbookWriter(book);
            foreach (var sheet in sheets)
            {
                await writer.Add(sheet);
            }

            await book.FinishAsync();
        }).GetAwaiter().GetResult();

    /// <summary>A table too long for one worksheet goes on in "Name 2".</summary>
    private async Task Add(OutputSheet sheet)
    {
        await Start(sheet, sheet.Name);
        var count = 0;
        foreach (var row in sheet.Rows)
        {
            if (count > 0 && count % MostRows == 0)
            {
                await Start(sheet, $"{sheet.Name} {(count / MostRows) + 1}");
            }

            await book.AddRowAsync(Array.ConvertAll(row, body.CellOf));
            count++;
        }
    }

    private async Task Start(OutputSheet sheet, string name)
    {
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = sheet.Header is [_, PeriodLabel, ..] ? 1 : null };
        var sample = sheet.Rows.Take(200).Prepend(sheet.Header).ToList();
        for (var column = 0; column < sheet.Header.Length; column++)
        {
            var longest = sample.Max(
                row => row[column] switch { string text => text.Length, PeriodLabel label => label.Text.Length, _ => 0 });
            options.Column(column + 1).Width = Math.Clamp(longest + 3, 12, 50);
        }

        await book.StartWorksheetAsync(name, options);
        await book.AddRowAsync(Array.ConvertAll(sheet.Header, heading.CellOf));
    }

    // What XML cannot hold, and an underscore that would read as the start of such an escape.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=[xX][0-9A-Fa-f]{4})")]
    private static partial Regex NeedsEscape();

    private sealed class Styles(Spreadsheet book, bool bold)
    {
        // The text format keeps 007 and =A1 as text when someone edits the cell.
        private readonly StyleId text = Add(book, bold, "@");
        private readonly StyleId number = Add(book, bold, "General");
        private readonly StyleId date = Add(book, bold, "yyyy-mm-dd");

        public Output CellOf(object? value) => value switch
        {
            double amount when double.IsFinite(amount) => new Output(amount, number),
            string name => new Output(NeedsEscape().Replace(name, match => $"_x{(int)match.Value[0]:X4}_"), text),
            PeriodLabel label => CellOf(label.Text),
            _ => default,
        };

        private Output CellOf(string label) =>
            DateTime.TryParseExact(label, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var day) && day.Year > 1904
                ? new Output(day, date)
            : int.TryParse(label, CultureInfo.InvariantCulture, out var whole) && Spelling.Number(whole) == label
                ? new Output(whole, number)
            : CellOf((object)label);

        private static StyleId Add(Spreadsheet book, bool bold, string format) =>
            book.AddStyle(new Style { Font = { Bold = bold }, Format = NumberFormat.Custom(format) });
    }
}
