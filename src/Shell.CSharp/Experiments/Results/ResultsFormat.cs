using Hybrid.Formats;

namespace Hybrid.Experiments;

/// <summary>A run as one line of CSV. The format's name ends each line, so a line that was cut short is known by its absence.</summary>
internal static class ResultsFormat
{
    public const string Name = "hybrid-results/1";

    private static readonly (string Name, Func<RunRecord, object?> Value)[] _columns =
    [
        ("instance", run => run.Case.Instance),
        ("network", run => run.Case.Network),
        ("plant_factor", run => run.Case.PlantFactor),
        ("warehouse_factor", run => run.Case.WarehouseFactor),
        ("retailer_factor", run => run.Case.RetailerFactor),
        ("method", run => run.Key.Settings.Method),
        ("seed", run => run.Key.Seed),
        ("time_limit", run => run.Key.Settings.TimeLimit),
        ("threads", run => run.Key.Settings.Threads),
        ("iterations", run => run.Key.Settings.Iterations),
        ("options", run => run.Key.Settings.Options),
        ("status", run => run.Outcome.Status),
        ("cost", run => run.Outcome.Cost),
        ("lower_bound", run => run.Outcome.LowerBound),
        ("rf_cost", run => run.Outcome.RelaxAndFixCost),
        ("rounds", run => run.Outcome.Rounds),
        ("stop_reason", run => run.Outcome.StopReason),
        ("seconds", run => run.Outcome.Seconds),
        ("message", run => run.Outcome.Message),
        ("periods", run => run.Outcome.Shape?.Periods),
        ("warehouses", run => run.Outcome.Shape?.Warehouses),
        ("retailers", run => run.Outcome.Shape?.Retailers),
        ("class", run => run.Class),
        ("reference_best_known", run => run.Reference.BestKnown),
        ("reference_lower_bound", run => run.Reference.LowerBound),
        ("reference_rffo_cost", run => run.Reference.RffoCost),
        ("reference_mip_cost", run => run.Reference.MipCost),
        ("suite", run => run.Suite),
        ("version", run => run.Machine.Version),
        ("processor", run => run.Machine.Processor),
        ("cores", run => run.Machine.Cores),
        ("memory_gb", run => run.Machine.MemoryGb),
        ("system", run => run.Machine.System),
        ("jobs", run => run.Machine.Jobs),
        ("finished", run => run.Finished),
        ("format", _ => Name),
    ];

    public static string Header => Cells.Line(_columns.Select(column => column.Name));

    public static string Line(RunRecord run) => Cells.Line(_columns.Select(column => column.Value(run) switch
    {
        string text => Cells.Text(text),
        double number => Cells.Number(number),
        int whole => Cells.Number(whole),
        _ => "",
    }));

    /// <summary>Unlike <see cref="TextFile"/>, this forgives half a character or zeros at the end, as a crash leaves.</summary>
    public static string ReadText(string path)
    {
        using var reader = new StreamReader(new MemoryStream(TextFile.ReadBytes(path).ToArray()));
        return reader.ReadToEnd().TrimEnd('\0');
    }

    /// <summary>The text without a last line that a kill cut short.</summary>
    public static string WholeLines(string text)
    {
        var start = text.LastIndexOfAny(['\n', '\r']) + 1;
        return start == 0 ? (Header.StartsWith(text, StringComparison.Ordinal) ? "" : text)
            : text.TrimEnd('"', ' ').EndsWith(Name, StringComparison.Ordinal) ? text
            : text[..start];
    }

    public static List<RunRecord> Parse(string path, string wholeLines) =>
        wholeLines == "" ? []
        : wholeLines.Contains(Cells.Undecoded, StringComparison.Ordinal)
            ? throw new InputException($"{path}: it is not UTF-8; save it as that")
        : [.. NamedRow.Parse(path, wholeLines, CheckHeader).Select(Read)];

    private static string? CheckHeader(string[] header) =>
        _columns.Select(column => column.Name).Except(header).FirstOrDefault() is { } absent
            ? $"this is not a results file in the format {Name}: it has no column \"{absent}\""
        : header.Except(_columns.Select(column => column.Name)).FirstOrDefault() is { } unknown
            ? $"the column {Spelling.Quote(unknown)} is not part of the format {Name}"
        : null;

    private static RunRecord Read(NamedRow row)
    {
        if (row.Text("format") is var format and not Name)
        {
            throw row.Error("format", format.StartsWith("hybrid-results/", StringComparison.Ordinal)
                ? $"this version reads {Name}, not {Spelling.Quote(format)}"
                : "the line is damaged; delete it, and bench will repeat its run");
        }

        int Whole(string column) => row.Whole(column) ?? throw row.Error(column, "the cell is empty");
        double Number(string column) => row.Number(column) ?? throw row.Error(column, "the cell is empty");

        var settings = new RunSettings(
            row.Required("method"), Number("time_limit"), Whole("threads"), row.Whole("iterations"), row.Text("options"));
        var status = row.Choice("status", RunOutcome.Statuses);
        var outcome = new RunOutcome(status, row.Text("message"))
        {
            Cost = status is RunOutcome.Optimal or RunOutcome.Feasible ? Number("cost") : null,
            LowerBound = row.Number("lower_bound"),
            RelaxAndFixCost = row.Number("rf_cost"),
            Rounds = row.Whole("rounds"),
            StopReason = row.Text("stop_reason"),
            Seconds = row.Number("seconds"),
            Shape = row.Whole("periods") is { } periods ? new Shape(periods, Whole("warehouses"), Whole("retailers")) : null,
        };
        var machine = new Machine(
            row.Text("version"), row.Text("processor"), Whole("cores"), Number("memory_gb"), row.Text("system"), Whole("jobs"));
        var key = new RunKey(Case.Read(row), settings, Whole("seed"));
        return new RunRecord(
            key, outcome, Reference.Read(row, "reference_"), row.Text("class"), row.Text("suite"), machine, row.Text("finished"));
    }
}
