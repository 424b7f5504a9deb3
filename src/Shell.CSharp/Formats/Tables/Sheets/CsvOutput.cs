using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace Hybrid.Formats.Tables;

/// <summary>Writes a table as CSV, with the byte-order mark by which Excel knows UTF-8.</summary>
internal static class CsvOutput
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",;|\t\r\n");

    /// <exception cref="IOException">The table is too large to be read back.</exception>
    public static void Write(Stream stream, OutputSheet sheet)
    {
        // Names and labels come again and again, so each is guarded once.
        var fields = new Dictionary<object, (string Text, bool Quoted)>();
        using (var csv = new CsvWriter(new StreamWriter(stream, Encoding.UTF8, 1 << 16, leaveOpen: true), CultureInfo.InvariantCulture))
        {
            foreach (var row in sheet.Rows.Prepend(sheet.Header))
            {
                foreach (var value in row)
                {
                    var (text, quoted) = value switch
                    {
                        null => ("", false),
                        double amount => (Number(amount), false),
                        _ => fields.TryGetValue(value, out var known) ? known : fields[value] = Field(value),
                    };
                    csv.WriteField(text, quoted);
                }

                csv.NextRecord();
            }
        }

        TextFile.RequireReadable(stream);
    }

    // Whole numbers are the most common, and several times quicker to spell as integers.
    private static string Number(double amount) =>
        amount == (int)amount ? ((int)amount).ToString(CultureInfo.InvariantCulture) : Spelling.Number(amount);

    private static (string Text, bool Quoted) Field(object value)
    {
        var text = value is PeriodLabel label ? Label(label.Text) : CsvCell.Escape((string)value);
        return (text, text.AsSpan().ContainsAny(NeedQuotes) || text != text.Trim());
    }

    // A date may be respelled by a spreadsheet, as it is matched by its meaning when it is read back.
    private static string Label(string label) =>
        label is [var first, ..] && char.IsLetterOrDigit(first)
            && PeriodParser.Parse(label).Kind is not (PeriodKind.Text or PeriodKind.Number)
            ? CsvCell.EscapeInside(label)
            : CsvCell.Escape(label);
}
