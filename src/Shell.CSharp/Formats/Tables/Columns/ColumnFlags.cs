namespace Hybrid.Formats.Tables;

/// <summary>The meanings that <c>--column</c> gives. A header may have its file or sheet before it: <c>po.csv:Qty=inbound</c>.</summary>
internal sealed class ColumnFlags
{
    private static readonly OrderedDictionary<string, Column> Roles = new()
    {
        ["facility"] = Of(ColumnRole.Facility),
        ["item"] = Of(ColumnRole.Item),
        ["period"] = Of(ColumnRole.Period),
        ["ignore"] = Of(ColumnRole.Ignored),
        ["supplier"] = Of(ColumnRole.Supplier),
        ["from"] = Of(ColumnRole.Supplier),
        ["to"] = Of(ColumnRole.Facility) with { Traits = Traits.Destination },
        ["year"] = Of(ColumnRole.Year),
        ["month"] = Of(ColumnRole.Period) with { Span = "month" },
        ["week"] = Of(ColumnRole.Period) with { Span = "week" },
        ["day"] = Of(ColumnRole.Period) with { Span = "day" },
        ["date"] = Of(ColumnRole.Period),
        ["order number"] = Of(ColumnRole.OrderNumber),
        ["key figure"] = Of(ColumnRole.KeyFigure),
    };

    private readonly List<(string Given, string Header, Column Meaning)> flags = [];
    private readonly HashSet<string> used = [];

    public ColumnFlags(IEnumerable<string> given)
    {
        foreach (var flag in given)
        {
            var cut = flag.LastIndexOf('=');
            if (cut < 1)
            {
                throw new InputException($"--column: {Spelling.Quote(flag)} is not HEADER=MEANING, such as \"Ship-to=facility\"");
            }

            flags.Add((flag, flag[..cut], Meaning(flag[(cut + 1)..])));
        }
    }

    public static bool Matches(string typed, string header) =>
        Spelling.Fold(typed) == Spelling.Fold(header) || (Signature(typed) is [_, ..] key && key == Signature(header));

    /// <summary>The meaning of a header, or of a value in a column of key figures.</summary>
    public Column Of(Sheet sheet, Cell cell)
    {
        var own = Column.Of(cell);
        if (Naming(sheet, cell.Text).LastOrDefault() is not { Meaning: { } meaning })
        {
            return own;
        }

        return meaning.Role == ColumnRole.Period && own.Role == ColumnRole.OfPeriod ? own with { Traits = Traits.Vouched }
            : meaning with
            {
                Cell = cell,
                Span = meaning.Span ?? own.Span,
                Traits = meaning.Traits | Traits.Vouched | (own.Traits & (Traits.StartsPeriod | Traits.EndsPeriod | Traits.Destination)),
            };
    }

    /// <summary>Records that the flags for these texts have found their place.</summary>
    public void Use(Sheet sheet, IEnumerable<string> texts) =>
        used.UnionWith(texts.SelectMany(text => Naming(sheet, text)).Select(flag => flag.Given));

    /// <summary>A mistyped flag must not pass for one that was followed.</summary>
    public void RequireUsed(IEnumerable<string> headers, Findings findings)
    {
        foreach (var (given, header, _) in flags.Where(flag => !used.Contains(flag.Given)))
        {
            findings.Error(Phrases.Flag("--column", given), $"no table has this column{NameIndex.Hint(header, headers)}");
        }
    }

    private IEnumerable<(string Given, string Header, Column? Meaning)> Naming(Sheet sheet, string text) =>
        flags.Where(flag => Matches(flag.Header, text) || (flag.Header.Split(':', 2) is [var table, var header] && Matches(header, text)
            && sheet.Titles.Append(Path.GetFileName(sheet.File)).Append(sheet.File).Any(title => Matches(table, title))))
            .Select(flag => (flag.Given, flag.Header, (Column?)flag.Meaning));

    // "Sales" and "Sales $" are two columns.
    private static string Signature(string header) =>
        string.Concat(Spelling.Fold(header).Where(letter => letter is not (' ' or '_' or '-' or '.')));

    private static Column Meaning(string word)
    {
        if (Roles.FirstOrDefault(role => Spelling.Key(role.Key) == Spelling.Key(word)).Value is { } role)
        {
            return role;
        }

        string[] known = [.. Roles.Keys, .. Field.All.Select(field => field.ToString())];
        return Words.Exactly(word)?.Field is { } named
            ? Of(ColumnRole.Field) with { Field = named }
            : throw new InputException(
                $"--column: {Spelling.Quote(word)} is no meaning; give facility, item, period, ignore or a field such as demand"
                + NameIndex.Hint(word, known));
    }

    private static Column Of(ColumnRole role) => new(default, role, Rank: -1);
}
