using System.Text.RegularExpressions;

namespace Hybrid.Experiments;

/// <summary>Tables as Markdown, CSV and LaTeX. Text from a suite stays text in each.</summary>
internal static partial class TableText
{
    public static string Markdown(IEnumerable<SummaryTable> tables) => string.Join('\n', tables.Select(Markdown));

    /// <summary>One rectangle: the first column names the table, and a table leaves the others' columns empty.</summary>
    public static string Csv(IReadOnlyList<SummaryTable> tables)
    {
        var names = tables.SelectMany(table => table.Columns.Select(column => column.Name)).Distinct().ToList();
        string Line(SummaryTable table, string[] row)
        {
            var cells = table.Columns.Zip(row).ToDictionary(
                cell => cell.First.Name,
                cell => cell.First.IsText && !Decimal().IsMatch(cell.Second) ? Cells.Text(cell.Second) : cell.Second);
            return Cells.Line([Cells.Text(table.Title), .. names.Select(name => cells.GetValueOrDefault(name, ""))]);
        }

        return Cells.Line(["Table", .. names]) + string.Concat(tables.SelectMany(table => table.Rows.Select(row => Line(table, row))));
    }

    public static string Latex(IEnumerable<SummaryTable> tables) =>
        "% Needs \\usepackage{graphicx}.\n" + string.Join('\n', tables.Select(Latex));

    private static string Markdown(SummaryTable table)
    {
        static string Escape(string text) => MarkdownMark().Replace(text, @"\$0");
        List<string[]> rows = [[.. table.Columns.Select(column => column.Name)], .. table.Rows.Select(row => row.Select(Escape).ToArray())];
        var widths = table.Columns.Select((_, k) => Math.Clamp(rows.Max(row => row[k].Length), 3, 48)).ToList();
        string Pad(string cell, int k) => table.Columns[k].IsText ? cell.PadRight(widths[k]) : cell.PadLeft(widths[k]);
        string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Pad))} |\n";

        var rule = Line(widths.Select((width, k) => new string('-', width - 1) + (table.Columns[k].IsText ? '-' : ':')));
        return $"## {Escape(table.Title)}\n\n{Line(rows[0])}{rule}{string.Concat(rows.Skip(1).Select(Line))}";
    }

    private static string Latex(SummaryTable table)
    {
        string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
        string Cell(string cell, int k) => table.Columns[k].IsText || cell == "" ? LatexText(cell) : $"${cell}$";

        return $$"""
            \begin{table}[htbp]
            \centering
            \caption{{{LatexText(table.Title)}}}
            \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
            \begin{tabular}{{{string.Concat(table.Columns.Select(column => column.IsText ? 'l' : 'r'))}}}
            \hline
            {{Line(table.Columns.Select(column => LatexText(column.Name)))}}
            \hline
            {{string.Join('\n', table.Rows.Select(row => Line(row.Select(Cell))))}}
            \hline
            \end{tabular}%
            }
            \end{table}

            """;
    }

    // A bracket or a star that opens a row would be read as an argument of the line break before it.
    private static string LatexText(string text) => string.Concat(text.Select(c => c switch
    {
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{c}",
        '[' or ']' or '*' => $"{{{c}}}",
        _ => c.ToString(),
    })).Replace("--", "-{}-", StringComparison.Ordinal);

    [GeneratedRegex(@"[\\`*\[\]<>|&~$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])")]
    private static partial Regex MarkdownMark();

    [GeneratedRegex(@"^[1-9][0-9]{0,5}\.[0-9]+$")]
    private static partial Regex Decimal();
}
