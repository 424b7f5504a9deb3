namespace Hybrid.Formats.Tables;

/// <summary>The rows of a table that has a facility and a period in each.</summary>
internal sealed class DatedRows
{
    private readonly Dictionary<(string Period, string Year), int> known = [];
    private readonly List<Mention> mentions = [];
    private readonly IReadOnlyList<string> labels;

    public DatedRows(Table table, Column period, FacilityIndex facilities, IReadOnlyList<string> labels, Findings findings)
    {
        this.labels = labels;
        var (name, year) = (table.Header[ColumnRole.Facility]!, table.Header[ColumnRole.Year]);
        var (latest, successions) = (new Dictionary<int, int>(), new HashSet<(int, int)>());
        foreach (var row in table.Rows)
        {
            var i = facilities.OfRow(table, row, name, findings);
            var t = i < 0 ? -1 : Find(table, row, period, year is null || year == period ? "" : row[year.Index].Text, findings);
            if (t >= 0)
            {
                Entries.Add((row, i, t));
                if (latest.TryGetValue(i, out var before) && before != t)
                {
                    successions.Add((before, t));
                }

                latest[i] = t;
            }
        }

        Periods = new PeriodSource(mentions, successions);
    }

    /// <summary>Each row that is read, with its facility and its position in <see cref="Periods"/>.</summary>
    public List<(Row Row, int Facility, int Period)> Entries { get; } = [];

    public PeriodSource Periods { get; }

    private int Find(Table table, Row row, Column column, string year, Findings findings)
    {
        var cell = row[column.Index];
        if (cell.Kind is CellKind.Empty or CellKind.Error)
        {
            findings.Error(table.At(row, column), cell.IsEmpty ? "the row names no period" : $"the cell holds {cell.Text}");
            return -1;
        }

        var text = cell.Text;
        if (known.TryGetValue((text, year), out var t))
        {
            return t;
        }

        if (Totals.IsLabel(text) && !labels.Contains(text))
        {
            findings.Warn(table.At(row, column), $"the totals row {Spelling.Quote(text)} is ignored");
            return -1;
        }

        // One period may have a few spellings, but far more than the limit would only take time to refuse.
        if (mentions.Count == 4 * InputLimits.Periods)
        {
            findings.Error(table.At(row, column), $"there are more periods than the limit of {InputLimits.Periods}");
            findings.ThrowIfAny();
        }

        mentions.Add(new Mention(DateColumns.WithYear(text, year, column.Span), table.At(row, column)));
        return known[(text, year)] = mentions.Count - 1;
    }
}
