using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Hybrid.Formats.Tables;

/// <summary>Writes a table as CSV, with the byte-order mark by which Excel knows UTF-8.</summary>
internal static class CsvOutput
{
    public static void Write(Stream stream, OutputSheet sheet)
    {
        // Spreadsheets that split at semicolons or tabs must not find the start of a formula inside a name.
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => ConfigurationFunctions.ShouldQuote(cell) || cell.Field.AsSpan().ContainsAny(';', '\t'),
        };
        using var csv = new CsvWriter(new StreamWriter(stream, Encoding.UTF8, leaveOpen: true), settings);
        var labels = new Dictionary<PeriodLabel, string>();
        foreach (var row in sheet.Rows.Prepend(sheet.Header))
        {
            foreach (var value in row)
            {
                csv.WriteField(value switch
                {
                    double amount => Spelling.Number(amount),
                    string text => CsvCell.Escape(text),
                    PeriodLabel label => labels.TryGetValue(label, out var known) ? known : labels[label] = Field(label.Text),
                    _ => "",
                });
            }

            csv.NextRecord();
        }
    }

    // A date may be respelled by a spreadsheet, as it is matched by its meaning when it is read back.
    private static string Field(string label) =>
        label is [var first, ..] && char.IsLetterOrDigit(first)
            && PeriodParser.Parse(label).Kind is not (PeriodKind.Text or PeriodKind.Number)
            ? label
            : CsvCell.Escape(label);
}
