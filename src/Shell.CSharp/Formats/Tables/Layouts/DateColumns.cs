namespace Hybrid.Formats.Tables;

/// <summary>The columns that give a row's period: one alone, or a week, month or day with its year.</summary>
internal sealed record DateColumns(Column Main, Column? Year = null, Column? Month = null)
{
    public List<Column> All => [.. new[] { Year, Month, Main }.OfType<Column>()];

    /// <summary>The table's columns of periods, if any. With <paramref name="mayGuess"/>, dates under an unknown header will do.</summary>
    public static DateColumns? Of(Table table, bool forReceipts, bool mayGuess, ReadOptions options, Findings findings)
    {
        var candidates = table.Header.All(ColumnRole.Period, ColumnRole.Arrival).FindAll(column => IsBorneOut(table, column));
        var year = table.Header.All(ColumnRole.Year).Find(column => IsBorneOut(table, column));
        if (candidates.Count == 0 && mayGuess)
        {
            candidates = table.Header.All(ColumnRole.Unknown).Where(column => HoldsPeriods(table, column) && !table.HoldsNumbers(column))
                .Select(column => column with { Rank = ColumnMeaning.EventRank }).ToList();
        }

        var pool = candidates.FindAll(column => column.Is(Traits.Vouched)) is [_, ..] vouched ? vouched
            : forReceipts && candidates.FindAll(column => column.Role == ColumnRole.Arrival) is [_, ..] arrivals ? arrivals
            : forReceipts && candidates.FindAll(column => column.Is(Traits.Due)) is [_, ..] due ? due
            : candidates.FindAll(column => column.Rank < ColumnMeaning.StampRank
                && (column.Role == ColumnRole.Period || column.Is(Traits.Due))) is [_, ..] plain ? plain
            : candidates;
        var dates = pool.FindAll(column => HoldsDates(table, column));
        if (dates.Count > 0 && (pool[0].Rank != ColumnMeaning.PeriodRank || pool[0].Role == ColumnRole.Arrival || options.Gathers
            || dates[0] == pool[0]))
        {
            RequireOne(table, dates, findings);
            return new DateColumns(dates[0]);
        }

        if (pool.Find(column => column.Span == "day" && table.HoldsNumbers(column)) is { } day
            && candidates.Find(column => column.Span == "month") is { } month)
        {
            return new DateColumns(day, year, month);
        }

        // A quarter beside its months only repeats them.
        return pool.Count > 0 ? new DateColumns(pool[0], year) : year is null ? null : new DateColumns(year);
    }

    public static bool HoldsDates(Table table, Column column) => Share(table, column, key => key.Kind == PeriodKind.Date) > 0.5;

    /// <summary>Whether it holds dates, weeks or months, which unlike numbers can be nothing else.</summary>
    public static bool HoldsPeriods(Table table, Column column) =>
        Share(table, column, key => key.Kind is not (PeriodKind.Text or PeriodKind.Number)) > 0.8;

    public static string WithYear(string label, string year, string? span) =>
        (year.Length == 0 ? default : PeriodParser.Parse(label), span) switch
        {
            ({ Cycle: > 0 }, _) => $"{label} {year}",
            (not { Kind: PeriodKind.Number, Position: >= 1 and <= 53 }, _) => label,
            (var week, _) when span == "week" || PeriodParser.NamesWeek(label) => $"{year}-W{(int)week.Position:00}",
            (var quarter, "quarter") => $"{year}-Q{(int)quarter.Position}",
            (var part, _) => char.IsDigit(label[0]) ? $"{year}-{(int)part.Position:00}" : $"{year}-{label}",
        };

    /// <summary>The period that a row's cells in these columns spell.</summary>
    public string Label(string main, string year, string month)
    {
        if (Month is null || !int.TryParse(main, out var day) || PeriodParser.Parse(month) is var key && key.Kind == PeriodKind.Text)
        {
            return Month is null ? WithYear(main, year, Main.Span) : $"{main} {month} {year}".Trim();
        }

        var (number, inYear) = key.Kind switch
        {
            PeriodKind.Number => ((int)key.Position, year),
            PeriodKind.MonthOfYear => ((int)key.Position + 1, year),
            _ => (key.Days?.First.Month ?? 0, $"{key.Days?.First.Year}"),
        };
        return inYear.Length > 0 || number is < 1 or > 12
            ? $"{(inYear.Length == 2 ? "20" : "")}{inYear}-{number:00}-{day:00}"
            : $"{day} {new PeriodKey(PeriodKind.MonthOfYear, number - 1)}";
    }

    private static double Share(Table table, Column column, Func<PeriodKey, bool> test) =>
        table.Sample().Select(row => row[column.Index].Text).Where(text => text.Length > 0 && !Totals.IsLabel(text)).Distinct().Take(40)
            .Select(text => test(PeriodParser.Parse(text)) ? 1.0 : 0).DefaultIfEmpty().Average();

    private static bool IsBorneOut(Table table, Column column) =>
        column.Is(Traits.Vouched) || (!column.Is(Traits.Loose) && column.Rank != ColumnMeaning.EventRank) || table.Rows.Count == 0
        || Share(table, column, key => key.Kind != PeriodKind.Text) > 0.5;

    /// <summary>The day of an order and the day of its delivery give two plans.</summary>
    private static void RequireOne(Table table, List<Column> dates, Findings findings)
    {
        var rivals = dates[1..].FindAll(column => column.Rank == dates[0].Rank
            && table.Rows.Exists(row => row[column.Index].Text != row[dates[0].Index].Text));
        if (rivals.Count > 0)
        {
            rivals.Insert(0, dates[0]);
            findings.Error(
                table.At(dates[0]),
                $"{Phrases.Some(rivals.ConvertAll(column => column.Text))} each hold dates; say which is the period with "
                + string.Join(" or ", rivals.Select(column => column.Flag("period"))));
        }
    }
}
