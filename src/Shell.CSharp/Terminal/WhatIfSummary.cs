using Hybrid.Reports.WhatIf;

namespace Hybrid.Terminal;

/// <summary>The what-if table as text. A reason stands in place of a row's numbers.</summary>
internal static class WhatIfSummary
{
    private const int ReasonWidth = 88;

    public static void Write(TextWriter output, IReadOnlyList<Outcome> outcomes)
    {
        var header = OutcomeTable.Header(outcomes);
        var rows = outcomes.Select(OutcomeTable.Row).Prepend(header).Select(row => row.Select(Display.Safe).ToArray()).ToList();
        var widths = header.Select((_, k) => rows.Where(row => k == 0 || row.Length == header.Count).Max(row => row[k].Length)).ToList();
        foreach (var row in rows)
        {
            var rest = row.Length == header.Count
                ? string.Join("  ", row.Select((cell, k) => cell.PadLeft(widths[k])).Skip(1))
                : string.Join(output.NewLine + new string(' ', widths[0] + 2), Wrapped(row[1]));
            output.WriteLine($"{row[0].PadRight(widths[0])}  {rest}");
        }

        output.WriteLine();
        Wrapped(OutcomeTable.Key).ForEach(output.WriteLine);
    }

    private static List<string> Wrapped(string text)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < ReasonWidth)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }
}
