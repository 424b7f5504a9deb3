namespace Hybrid.Formats.Tables;

/// <summary>A column that says which field each row holds.</summary>
internal sealed class KeyFigures(Column column, Dictionary<string, Column> byText)
{
    private const int Most = 200;

    public Column Column => column;

    public IEnumerable<Column> Meanings => byText.Values.Where(meaning => meaning.Field is not null);

    /// <summary>A key figure that is not read, though no flag says so.</summary>
    public Column? Unread => byText.Values.FirstOrDefault(meaning => meaning.Field is null && meaning.Role != ColumnRole.Ignored);

    public static KeyFigures? Of(Layout layout, ColumnFlags flags, Findings findings)
    {
        var table = layout.Table;
        var hasOrders = table.Header[ColumnRole.OrderNumber] is not null;
        foreach (var column in table.IsOwn
            ? []
            : table.Header.All(ColumnRole.KeyFigure, ColumnRole.Unknown, ColumnRole.Quantity, ColumnRole.Period))
        {
            var isNamed = column.Role == ColumnRole.KeyFigure;
            if (column == layout.Facility || column == layout.Item || (!isNamed && (hasOrders || column.Is(Traits.Vouched)))
                || table.Share(column, cell => cell.Kind == CellKind.Text && !char.IsDigit(cell.Text[0]) && !cell.IsNumber) < 0.9)
            {
                continue;
            }

            var cells = table.Rows.Select(row => row[column.Index]).Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Exact).Take(Most)
                .ToList();
            var byText = cells.ToDictionary(cell => cell.Exact, cell => Meaning(flags.Of(table.Sheet, cell), isNamed));
            var (fields, others) = (byText.Values.Where(meaning => meaning.Field is not null).ToList(),
                byText.Values.Where(meaning => meaning.Field is null).ToList());
            if (cells.Count == Most || (fields.Count == 0 && !column.Is(Traits.Vouched))
                || (!isNamed && fields.TrueForAll(field => field.Is(Traits.Loose))))
            {
                continue;
            }

            if (!isNamed && table.Header.Fields.Any() && !table.Header.IsWide)
            {
                continue;
            }

            flags.Use(table.Sheet, byText.Keys);
            if (!isNamed && others.Exists(other => other.Role != ColumnRole.Ignored) && fields.DistinctBy(field => field.Field).Count() == 1
                && !fields[0].Is(Traits.Vouched))
            {
                findings.Error(
                    table.At(column),
                    $"{Spelling.Quote(column.Text)} may say what each row holds; read only {Spelling.Quote(fields[0].Text)} with "
                    + $"{Phrases.Flag("--where", $"{column.Text}={fields[0].Text}")}, or every row with {column.Flag("ignore")}");
            }

            return new KeyFigures(column, byText);
        }

        return null;
    }

    /// <summary>The meaning of a row's numbers, or null if they are not read.</summary>
    public Column? Of(Row row) => byText.GetValueOrDefault(row[column.Index].Exact) is { Field: not null } meaning ? meaning : null;

    /// <summary>Keeps one key figure for each field, and reports the rest.</summary>
    public void Settle(Layout layout, Findings findings)
    {
        var table = layout.Table;
        foreach (var (text, meaning) in byText.ToList())
        {
            // A stock in every period is a projection; one alone is the stock on hand.
            var isProjected = meaning.Field is { PerPeriod: false } && (layout.Dates is not null
                || table.Rows.Exists(row => row[column.Index].Exact == text
                    && layout.Values.Count(value => !row[value.Column.Index].IsEmpty) > 1));
            byText[text] = isProjected || meaning.Field == Field.Size ? meaning with { Field = null } : meaning;
        }

        foreach (var same in byText.Where(pair => pair.Value.Field is not null).GroupBy(pair => pair.Value.Field).ToList())
        {
            var best = same.Min(pair => pair.Value.Rank);
            var rivals = same.Where(pair => pair.Value.Rank == best).Select(pair => pair.Value)
                .DistinctBy(rival => Spelling.Fold(rival.Text)).ToList();
            if (rivals.Count > 1 && !rivals[0].Is(Traits.Vouched))
            {
                findings.Error(
                    table.At(column),
                    $"{Phrases.Some(rivals.ConvertAll(rival => rival.Text))} may each be the {same.Key}; say which with "
                    + string.Join(" or ", rivals.Select(rival => rival.Flag(same.Key!))));
            }

            same.Where(pair => pair.Value.Rank > best).ToList().ForEach(pair => byText[pair.Key] = pair.Value with { Field = null });
        }

        if (byText.Values.Where(meaning => meaning.Field is null && meaning.Role != ColumnRole.Ignored).ToList() is [var first, ..] unread)
        {
            findings.Warn(
                table.At(column),
                $"the rows of {Phrases.Some(unread.ConvertAll(meaning => meaning.Text), 10)} are ignored; to read some, "
                + $"name their field as in {first.Flag("demand")}");
        }

        if (table.Rows.Find(row => row[column.Index].IsEmpty && !row.Cells.Any(cell => Totals.IsLabel(cell.Text)))
            is { Cells: not null } blank)
        {
            findings.Warn(table.At(blank, column), "rows that do not say what they hold are ignored");
        }
    }

    /// <summary>Where the header says that these are fields, a quantity among them is demand, as a column of it would be.</summary>
    private static Column Meaning(Column meaning, bool isNamed) =>
        isNamed && meaning is { Role: ColumnRole.Quantity, Rank: <= ColumnMeaning.LooseQuantityRank }
            ? meaning with { Field = Field.Demand }
        : meaning.Is(Traits.MayBeMoney) && meaning.Field is not null ? meaning with { Rank = ColumnMeaning.SalesRank }
        : meaning;
}
