using System.Globalization;
using System.Text;
using CsvHelper;
using Hybrid.Formats;

namespace Hybrid.Reports.WhatIf;

/// <summary>Outcomes as CSV, a row a scenario. What is not known is an empty cell.</summary>
internal static class OutcomeCsv
{
    private static readonly (string Name, Func<Outcome, string> Cell)[] Columns =
    [
        ("scenario", outcome => CsvCell.Escape(outcome.Scenario.Name)),
        ("status", outcome => outcome.Status == SolveStatus.NoPlan ? "no plan" : outcome.Status.ToString().ToLowerInvariant()),
        ("cost", outcome => Number(outcome.Cost)),
        ("lower_bound", outcome => Number(outcome.LowerBound)),
        .. Against("today", outcome => outcome.AgainstToday),
        .. Against("no_limits", outcome => outcome.AgainstNoLimits),
        ("reason", outcome => CsvCell.Escape(outcome.Reason ?? "")),
    ];

    private static readonly (string Name, Func<Outcome, string> Cell) OnTime =
        ("on_time_percent", outcome => Number(outcome.OnTimePercent));

    public static void Write(IReadOnlyList<Outcome> outcomes, Stream stream)
    {
        // Without a byte-order mark, Excel misreads accented names.
        using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        var columns = outcomes.Any(outcome => outcome.OnTimePercent is not null) ? [.. Columns, OnTime] : Columns;
        var rows = outcomes.Select(outcome => columns.Select(column => column.Cell(outcome)));
        foreach (var row in rows.Prepend(columns.Select(column => column.Name)))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell);
            }

            csv.NextRecord();
        }
    }

    private static (string, Func<Outcome, string>)[] Against(string basis, Func<Outcome, Difference?> of) =>
    [
        ($"vs_{basis}", outcome => Number(of(outcome)?.Amount)),
        ($"vs_{basis}_percent", outcome => Number(of(outcome)?.Percent)),
        ($"vs_{basis}_least_percent", outcome => Number(of(outcome)?.Least)),
        ($"vs_{basis}_most_percent", outcome => Number(of(outcome)?.Most)),
    ];

    private static string Number(double? value) => value is { } known && double.IsFinite(known) ? Numbers.Text(known, "0.#########") : "";
}
