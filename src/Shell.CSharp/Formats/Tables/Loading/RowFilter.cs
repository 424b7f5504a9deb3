namespace Hybrid.Formats.Tables;

/// <summary>The rows that <c>--where</c> keeps: those with any of the values given for a column, in each such column.</summary>
internal sealed class RowFilter(IEnumerable<string> given)
{
    private readonly List<(string Header, string Value)> flags =
    [
        .. given.Select(flag => flag.Split('=', 2) is [[_, ..] header, var value]
            ? (header, value)
            : throw new InputException($"--where: {Spelling.Quote(flag)} is not HEADER=VALUE, such as \"Status=Open\"")),
    ];

    private readonly HashSet<(string Header, string Value)> met = [];
    private readonly Dictionary<string, HashSet<string>> seen = [];

    public List<Column> Columns(Table table) =>
        [.. table.Header.Columns.Where(column => flags.Exists(flag => ColumnFlags.Matches(flag.Header, column.Text)))];

    public void Apply(Table table, Findings findings)
    {
        var (columns, before) = (Columns(table), table.Rows.Count);
        var others = new List<string>();
        var tests = columns.ConvertAll(column => Test(table, column, others));
        if (columns.Count > 0)
        {
            table.Rows.RemoveAll(row => !tests.TrueForAll(passes => passes(row)));
            findings.Note(
                table.Sheet.ToString(),
                $"--where leaves out {Phrases.Amount(before - table.Rows.Count)} of {Phrases.Count(before, "row")}"
                + (others.Count > 0 ? $", with {Phrases.Some(others, 5)}" : ""));

            // A column that only picks rows has done its work.
            table.Header = new Header(
                table.Header.Row,
                [.. table.Header.Columns.Select(c => c.Role == ColumnRole.Unknown && columns.Contains(c)
                    ? c with { Traits = Traits.Filters }
                    : c)]);
        }
    }

    /// <summary>A mistyped header or value must not pass for one that was followed.</summary>
    public void RequireUsed(List<Table> tables, Findings findings)
    {
        foreach (var flag in flags.Where(flag => !met.Contains(flag)))
        {
            var place = Phrases.Flag("--where", $"{flag.Header}={flag.Value}");
            if (!seen.TryGetValue(flag.Header, out var values))
            {
                var headers = tables.SelectMany(table => table.Header.Columns).Select(column => column.Text);
                findings.Error(place, $"no table has this column{NameIndex.Hint(flag.Header, headers)}");
                continue;
            }

            var report = met.Any(other => other.Header == flag.Header) ? findings.Warn : (Action<string, string>)findings.Error;
            report(place, $"no row has this value; the column holds {(values.Count > 0 ? Phrases.Some(values, 6) : "nothing")}");
        }
    }

    /// <summary>The test of a row in one column. The values that fail it are added to <paramref name="others"/>.</summary>
    private Func<Row, bool> Test(Table table, Column column, List<string> others)
    {
        var own = flags.FindAll(flag => ColumnFlags.Matches(flag.Header, column.Text));
        var (wanted, values) =
            (own.ConvertAll(flag => new Names([flag.Value])), table.Rows.Select(row => row[column.Index].Text).ToHashSet());
        var kept = new HashSet<string>();
        foreach (var (flag, name) in own.Zip(wanted))
        {
            seen.TryAdd(flag.Header, values);
            foreach (var value in values.Where(value => name.Find(value) >= 0))
            {
                kept.Add(value);
                met.Add(flag);
            }
        }

        others.AddRange(values.Except(kept));
        return row => kept.Contains(row[column.Index].Text);
    }
}
