using System.Text;
using Hybrid.Formats;
using Hybrid.Reports;

namespace Hybrid.Experiments;

/// <summary>Everything that <c>hybrid summarize</c> prints and writes.</summary>
internal sealed class StudySummary(Study study)
{
    private const int PrintedRuns = 40;

    private readonly List<SummaryTable> _results =
    [
        RunTables.Settings(study), .. study.Variants.Select(ClassTable.Of), .. PaperTables.Of(study),
    ];

    private readonly List<SummaryTable> _lists =
        [.. new[] { RunTables.Trouble(study), RunTables.Missing(study) }.Where(table => table.Rows.Count > 0)];

    public IReadOnlyList<SummaryTable> Tables => [.. _results, .. _lists];

    /// <summary>For a terminal or a printed page, which long lists of runs would overflow.</summary>
    private IEnumerable<SummaryTable> ShortTables => _results.Concat(_lists.Select(Shortened));

    public static void Run(
        IReadOnlyList<string> results, IReadOnlyList<string> suites, IReadOnlyList<string> files, TextWriter output, Action<string> warn)
    {
        if (results.Concat(suites).Concat(files).Any(string.IsNullOrWhiteSpace))
        {
            throw new InputException("a file name is empty");
        }

        var writers = files.Select(file => (File: file, Write: WriterOf(file))).ToList();
        foreach (var file in files)
        {
            if (results.Concat(suites).Any(input => RealPath.AreSame(input, file)))
            {
                throw new InputException($"--out {file}: that file is an input, and would be lost");
            }

            AtomicFile.EnsureWritable(file);
        }

        var study = Study.Read(results, suites, warn);
        Terminal.OutputFiles.RequireApart(files, study.Suites);
        var summary = new StudySummary(study);
        writers.ForEach(writer => AtomicFile.Write(writer.File, stream => writer.Write(summary, stream)));
        output.Write(TableText.Markdown(summary.ShortTables));
        if (study.Missing.Count > 0)
        {
            warn($"missing runs: {study.Missing.Count}, the first being {Cells.OneLine(study.Missing[0].ToString())}");
        }
    }

    private static SummaryTable Shortened(SummaryTable table) => table.Rows.Count <= PrintedRuns ? table : table with
    {
        Title = $"{table.Title}: the first {PrintedRuns} of {table.Rows.Count}; a .md, .csv or .html summary has them all",
        Rows = [.. table.Rows.Take(PrintedRuns)],
    };

    private static Action<StudySummary, Stream> WriterOf(string file)
    {
        static Action<StudySummary, Stream> Text(Func<StudySummary, string> text) =>
            (summary, stream) => stream.Write(Encoding.UTF8.GetBytes(text(summary)));

        return Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".md" => Text(summary => TableText.Markdown(summary.Tables)),
            ".csv" => Text(summary => TableText.Csv(summary.Tables)),
            ".tex" => Text(summary => TableText.Latex(summary.ShortTables)),
            ".html" => (summary, stream) => summary.Page().Write(stream),
            _ => throw new InputException($"--out {file}: a summary is written as .md, .csv, .tex or .html"),
        };
    }

    private ChartPage Page()
    {
        var page = new ChartPage("Summary of runs").Assets("summary.css");
        var withoutPlan = study.Runs.Count(run => run.Outcome.Cost is null);
        page.Add(Html.Element("p", $"Runs: {study.Runs.Count}. Without a plan: {withoutPlan}. Known missing: {study.Missing.Count}."));
        foreach (var figure in Figures.Of(study))
        {
            page.Figure(figure.Caption, figure.Traces, figure.Layout);
        }

        foreach (var table in Tables)
        {
            var kind = table.Columns[^1].IsText ? "words" : "numbers";
            var cells = Html.Table([.. table.Columns.Select(column => column.Name)], table.Rows);
            page.Add($"<section class=\"{kind}\">{Html.Element("h2", table.Title)}{cells}</section>");
        }

        return page;
    }
}
