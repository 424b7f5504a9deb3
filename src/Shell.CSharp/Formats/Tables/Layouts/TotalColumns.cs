namespace Hybrid.Formats.Tables;

/// <summary>Finds the quarters and years among a wide table's months that only add them up.</summary>
internal sealed class TotalColumns(Layout layout, List<Column> columns, ReadOptions options, Findings findings)
{
    private const int Years = 4;
    private readonly Table table = layout.Table;
    private readonly List<PeriodKey> keys = Keys(columns, options);

    private bool AreMonths => 2 * keys.Count(key => key.Kind is PeriodKind.Month or PeriodKind.MonthOfYear) > keys.Count;

    /// <summary>The columns that are periods of their own.</summary>
    public List<Column> Kept()
    {
        var kept = Enumerable.Range(0, columns.Count).ToList();
        var finest = kept.Where(c => columns[c].Role != ColumnRole.PastDue).Select(Level).DefaultIfEmpty().Min();
        var coarse = kept.Where(c => Level(c) > finest && !columns[c].Is(Traits.Vouched)).OrderBy(Level).ToList();
        var numbers = coarse.Count == 0 ? null : new NumberReader(table, columns, options.DecimalMark, new Findings(ReadOptions.Default));
        var skipped = new List<Column>();
        foreach (var c in coarse)
        {
            var finer = kept.FindAll(other => Level(other) < Level(c) && columns[other].Role != ColumnRole.PastDue);
            var parts = finer.FindAll(other => Contains(keys[c], keys[other]));
            var goesOn = parts.Count == 0 && c > finer[^1] && Contains(keys[c], After(keys[finer[^1]]));
            if (!goesOn && new[] { parts }.Concat(Runs(c, finer, kept)).Any(run => run.Count > 0 && IsSum(c, run, run == parts, numbers!)))
            {
                kept.Remove(c);
                skipped.Add(columns[c]);
            }
            else if (parts.Count > 1)
            {
                findings.Error(
                    table.At(columns[c]),
                    $"{Spelling.Quote(columns[c].Text)} overlaps the periods from {Spelling.Quote(columns[parts[0]].Text)}, "
                    + "but is not their sum; "
                    + $"leave it out with {columns[c].Flag("ignore")}, or plan it too with --keep-totals");
            }
        }

        if (skipped.Count > 0)
        {
            layout.Skipped.AddRange(skipped);
            findings.Warn(
                table.At(skipped[0]),
                $"totals of other columns are skipped: {Phrases.Some(skipped.ConvertAll(column => column.Text), 6)}; "
                + "--keep-totals plans them too");
        }

        return kept.ConvertAll(c => columns[c]);
    }

    private static List<PeriodKey> Keys(List<Column> columns, ReadOptions options)
    {
        var labels = columns.ConvertAll(column => column.Label ?? column.Text);
        var style = PeriodStyle.Of(labels, options.DateOrder);
        return labels.ConvertAll(label => PeriodParser.Parse(label, style));
    }

    private static bool IsYear(PeriodKey key) => key is { Kind: PeriodKind.Number, Position: >= 1900 and < 2200 };

    private static PeriodKey After(PeriodKey key) => key with { Position = key.Position + (key.Kind == PeriodKind.Date ? 7 : 1) };

    private static bool Contains(PeriodKey whole, PeriodKey part)
    {
        var month = part.Kind == PeriodKind.MonthOfYear ? (int)part.Position % 12 : part.Days?.First.Month - 1;
        return IsYear(whole) ? (part.Days is var (day, _) ? day.Year == whole.Position : part.Kind != PeriodKind.Text)
            : whole.Kind == PeriodKind.QuarterOfYear || (whole.Kind == PeriodKind.Quarter && part.Days is null)
                ? month / 3 == whole.Position % 4
            : whole.Kind == PeriodKind.MonthOfYear ? month == whole.Position
            : whole.Days is var (first, last) && part.Days?.First >= first && part.Days?.First <= last;
    }

    /// <summary>A label that is no period, such as "H1", may be a total among months, or if it has letters and digits.</summary>
    private int Level(int c) => keys[c].Kind switch
    {
        PeriodKind.Text or PeriodKind.Number when AreMonths => Years,
        PeriodKind.Date or PeriodKind.DayOfYear => 0,
        PeriodKind.Number =>
            IsYear(keys[c]) && keys.Exists(key => !IsYear(key) && key is not { Kind: PeriodKind.Number, Position: > 1000 }) ? Years : 1,
        PeriodKind.Week => 1,
        PeriodKind.Month or PeriodKind.MonthOfYear => 2,
        PeriodKind.Quarter or PeriodKind.QuarterOfYear => 3,
        _ when keys.TrueForAll(key => key.Kind == PeriodKind.Text) => 0,
        _ when keys[c].Text.Any(char.IsDigit) && keys[c].Text.Any(char.IsLetter) => Years,
        _ => Enumerable.Range(0, keys.Count).Where(other => keys[other].Kind != PeriodKind.Text).Min(Level),
    };

    /// <summary>The columns that end just before it or start just after it, as a fiscal quarter's months do.</summary>
    private static IEnumerable<List<int>> Runs(int c, List<int> finer, List<int> kept)
    {
        var before = kept.Where(other => other < c).Reverse().TakeWhile(finer.Contains).Take(400).ToList();
        var after = kept.Where(other => other > c).TakeWhile(finer.Contains).Take(400).ToList();
        return new[] { before, after }.SelectMany(side => Enumerable.Range(2, Math.Max(0, side.Count - 1)).Select(count => side[..count]));
    }

    private bool IsSum(int c, List<int> parts, bool mayBeZero, NumberReader numbers)
    {
        var rows = table.Rows.Where(row => layout.Figures is null || layout.Figures.Of(row)?.Field?.IsFlow == true);
        double Value(Row row, int at) =>
            row[columns[at].Index] is { IsEmpty: false } cell ? numbers.Read(row, cell, isSigned: true) ?? 0 : 0;
        return rows.All(row => Math.Abs(parts.Sum(part => Value(row, part)) - Value(row, c)) <= 1e-6 * Math.Max(1, Value(row, c)))
            && (mayBeZero || rows.Any(row => Value(row, c) != 0));
    }
}
