namespace Hybrid.Formats.Tables;

/// <summary>Finds a facility by its name as typed, or else whatever its case and spacing.</summary>
internal sealed class FacilityIndex
{
    private const int Several = -2;
    private readonly IReadOnlyList<string> names;
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> folded = [];
    private readonly HashSet<(Sheet, string)> reported = [];

    public FacilityIndex(IReadOnlyList<string> names, List<Mention>? unknown = null)
    {
        (this.names, Unknown) = (names, unknown);
        for (var i = 0; i < names.Count; i++)
        {
            var key = Spelling.Fold(names[i]);
            exact.TryAdd(names[i], i);
            folded[key] = folded.ContainsKey(key) ? Several : i;
        }
    }

    /// <summary>Where it is not null, it collects the rows' unknown names, which are then no errors.</summary>
    public List<Mention>? Unknown { get; }

    /// <summary>The facility's position, or a negative number.</summary>
    public int Find(string name)
    {
        if (!exact.TryGetValue(name, out var i))
        {
            // A CSV file saved as a workbook keeps the apostrophe that guarded a name.
            var plain = CsvCell.Unescape(Spelling.Trim(name));
            exact[name] = i = exact.TryGetValue(plain, out var known) ? known : folded.GetValueOrDefault(Spelling.Fold(plain), -1);
        }

        return i;
    }

    /// <summary>Why <see cref="Find"/> failed.</summary>
    public string WhyNot(string name, string noun) =>
        Find(name) == Several
            ? $"{Spelling.Quote(name)} could be any of several facilities whose names differ only in case or spacing"
            : $"unknown {noun} {Spelling.Quote(Spelling.Trim(name))}{NameIndex.Hint(Spelling.Trim(name), names)}";

    /// <summary>The facility of a row, or a negative number after saying why the row is not read.</summary>
    public int OfRow(Table table, Row row, Column column, Findings findings)
    {
        var cell = row[column.Index];
        var i = cell.Kind is CellKind.Empty or CellKind.Error ? -1 : Find(cell.Exact);
        if (i >= 0 || Nameless(table, row, column, findings))
        {
            return i;
        }

        if (Totals.IsLabel(cell.Text))
        {
            findings.Warn(table.At(row, column), $"the totals row {Spelling.Quote(cell.Text)} is ignored");
        }
        else if (row.Cells.Length == 1)
        {
            findings.Warn(table.At(row, column), $"the row is ignored: {Spelling.Quote(cell.Text)} is no facility, and has no values");
        }
        else if (reported.Add((table.Sheet, cell.Exact)))
        {
            if (Unknown is null)
            {
                findings.Error(table.At(row, column), findings.IsFull ? "" : WhyNot(cell.Exact, "facility"));
            }
            else
            {
                Unknown.Add(new Mention(cell.Text, table.At(row, column)));
            }
        }

        return -1;
    }

    /// <summary>Whether the row has no name, which is then reported.</summary>
    public static bool Nameless(Table table, Row row, Column column, Findings findings)
    {
        var cell = row[column.Index];
        if (cell.Kind == CellKind.Error)
        {
            findings.Error(table.At(row, column), $"the cell holds {cell.Text}");
        }
        else if (!cell.IsEmpty)
        {
            return false;
        }
        else if (row.Cells.Any(other => Totals.IsWord(other.Text)))
        {
            findings.Warn(table.Sheet.At(row.Number), "the totals row is ignored");
        }
        else if (row.Cells.All(c => c is { Kind: CellKind.Text, IsNumber: false } && c.Column != table.Header[ColumnRole.Supplier]?.Index))
        {
            // A note, or a row of units.
            var text = Spelling.Quote(string.Join(" ", row.Cells.Select(note => note.Text)));
            findings.Warn(table.Sheet.At(row.Number, row.Cells[0].Column), $"the row is ignored: it holds only {text}");
        }
        else
        {
            findings.Error(table.At(row, column), "the row names no facility; fill it in, also below a merged cell, or delete the row");
        }

        return true;
    }
}
