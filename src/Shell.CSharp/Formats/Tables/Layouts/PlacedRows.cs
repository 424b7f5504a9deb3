namespace Hybrid.Formats.Tables;

/// <summary>The facility, the item and the period of each row of a table.</summary>
internal sealed class PlacedRows
{
    // One period may have many dates and a few spellings, but far more would only take time to refuse.
    private const int MostMentions = 40 * InputLimits.Periods;

    // The order of labels that are no dates shows long before this many rows.
    private const int MostOrdering = 100_000;
    private readonly Dictionary<string, int> byMain = [];
    private readonly Dictionary<(string Main, string Year, string Month), int> known = [];
    private readonly List<Mention> mentions = [];
    private readonly Layout layout;
    private readonly Findings findings;
    private readonly bool byDay;

    public PlacedRows(Layout layout, NetworkDraft network, ItemList items, ReadOptions options, Findings findings)
    {
        (this.layout, this.findings) = (layout, findings);
        Entries = new(layout.Table.Rows.Count);
        var (table, fields) = (layout.Table, layout.Fields.ToList());
        var holdsReceipts = fields.Count > 0 && fields.TrueForAll(field => field == Field.Inbound);
        byDay = options.Period != PeriodLength.AsTyped && (options.Gathers || layout.OrderNumber is not null);
        ItemsAcross = [.. layout.Values.Select(value => value.IsItem
            ? items.Of(table, table.Header.Row, value.Column.Cell, network.Index)
            : ItemList.None)];
        var (latest, successions) = (new Dictionary<(int, int), int>(), new HashSet<(int, int)>());
        foreach (var row in table.Rows.Where(row => layout.Figures is null || layout.Figures.Of(row) is not null))
        {
            var facility = layout.Facility is null ? -1 : network.Index.OfRow(table, row, layout.Facility, findings);
            var item = (facility < 0 && layout.Facility is not null) ? ItemList.Skipped
                : layout.Item is null ? ItemList.None
                : items.Of(table, row, row[layout.Item.Index], network.Index);
            if (item == ItemList.None && layout.ListsItems)
            {
                FacilityIndex.Nameless(table, row, layout.Item!, findings);
            }
            else if (item != ItemList.Skipped && MentionOf(row) is >= 0 and var mention)
            {
                Entries.Add((row, facility, item, mention));
                if (layout.Dates is not null && Entries.Count < MostOrdering && successions.Count < MostMentions)
                {
                    if (latest.TryGetValue((facility, item), out var before) && before != mention)
                    {
                        successions.Add((before, mention));
                    }

                    latest[(facility, item)] = mention;
                }
            }
        }

        if (layout.Dates is null && layout.Year is null)
        {
            MentionOf(new Row(0, []));
        }

        Periods = new PeriodSource(mentions, layout.Dates is null ? null : successions)
        {
            Column = layout.Dates?.Main,
            HoldsDemand = layout.Figures?.Meanings.Any(meaning => meaning.Field == Field.Demand)
                ?? layout.Values.Exists(value => value.Meaning.Field == Field.Demand && (value.IsPeriod || layout.Dates is not null)),
            HoldsReceipts = holdsReceipts,
            HoldsOrderLines = layout.OrderNumber is not null,
        };
    }

    public Layout Layout => layout;

    /// <summary>Each row that is read, with its position in <see cref="Periods"/>; in a wide table, that of its first column.</summary>
    public List<(Row Row, int Facility, int Item, int Mention)> Entries { get; }

    /// <summary>The item that each column of values names, if any.</summary>
    public int[] ItemsAcross { get; }

    public PeriodSource Periods { get; }

    private int MentionOf(Row row)
    {
        if (layout.Dates is not { Year: null, Month: null } dates)
        {
            return Find(row);
        }

        var typed = row[dates.Main.Index].Exact;
        return byMain.TryGetValue(typed, out var known) ? known
            : Find(row) is var mention && mention >= 0 && byMain.Count < MostMentions ? byMain[typed] = mention : mention;
    }

    private int Find(Row row)
    {
        var (table, dates) = (layout.Table, layout.Dates);
        string Text(Column? column) => column is null ? "" : row[column.Index].Text;
        var key = (Main: byDay ? WithoutTime(Text(dates?.Main)) : Text(dates?.Main), Year: Text(dates?.Year ?? layout.Year),
            Month: Text(dates?.Month));
        if (known.TryGetValue(key, out var mention))
        {
            return mention;
        }

        foreach (var column in dates?.All ?? (layout.Year is null ? [] : [layout.Year]))
        {
            if (Totals.IsLabel(Text(column)))
            {
                findings.Warn(table.At(row, column), $"the totals row {Spelling.Quote(Text(column))} is ignored");
                return -1;
            }
        }

        if (dates is not null && row[dates.Main.Index] is { Kind: CellKind.Empty or CellKind.Error } cell)
        {
            if (layout.Facility is null && !row.Cells.Any(other => other.IsNumber))
            {
                findings.Warn(table.Sheet.At(row.Number), "the row is ignored: it has no period and no number");
                return -1;
            }

            findings.Error(table.At(row, dates.Main), cell.IsEmpty ? "the row names no period" : $"the cell holds {cell.Text}");
            return -1;
        }

        if (dates is not null && row.Cells.Length == 1 && !IsPeriod(key.Main) && !PeriodSource.LooksDated(key.Main)
            && table.Share(dates.Main, other => IsPeriod(other.Text)) > 0.5)
        {
            findings.Warn(table.Sheet.At(row.Number), $"the row is ignored: it holds only {Spelling.Quote(key.Main)}");
            return -1;
        }

        if (mentions.Count >= MostMentions)
        {
            findings.Error(
                table.Sheet.At(row.Number), $"there are more periods than the limit of {InputLimits.Periods}; gather them with --period");
            findings.ThrowIfAny();
        }

        known[key] = mention = mentions.Count;
        mentions.AddRange(dates is not null
            ? [new Mention(dates.Label(key.Main, key.Year, key.Month), table.At(row, dates.Main))]
            : layout.Values.Where(value => value.IsPeriod).Select(value => new Mention(
                DateColumns.WithYear(value.Column.Label ?? value.Column.Text, key.Year, null), table.At(value.Column))));
        return mention;
    }

    private static bool IsPeriod(string label) => PeriodParser.Parse(label).Kind != PeriodKind.Text;

    /// <summary>An order's time of day does not matter, and would make each line a period.</summary>
    private static string WithoutTime(string date) =>
        date.IndexOf(':') is > 6 and var colon && date.AsSpan(0, colon).LastIndexOfAny(' ', 'T') is > 5 and var cut
            ? date[..cut].TrimEnd(',', ' ')
            : date;
}
