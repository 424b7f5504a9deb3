namespace Hybrid.Formats.Tables;

/// <summary>Finds a name as typed, or else whatever its case, its spacing and the zeros that a spreadsheet cut from a code.</summary>
internal class Names
{
    private const int Several = -2;
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> folded = [];
    private readonly Dictionary<string, int> codes = [];
    private readonly Dictionary<string, int> found = [];
    private readonly HashSet<string> unpadded = [];
    private readonly HashSet<Table> warned = [];

    public Names(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            Add(name);
        }
    }

    public IReadOnlyList<string> All => names;

    public int Add(string name)
    {
        var key = Spelling.Fold(name);
        exact.TryAdd(name, names.Count);
        folded[key] = folded.ContainsKey(key) ? Several : names.Count;
        if (Code(key) is { } code)
        {
            codes[code] = codes.ContainsKey(code) ? Several : names.Count;
        }

        names.Add(name);
        return names.Count - 1;
    }

    /// <summary>The name's position, or a negative number.</summary>
    public int Find(string name)
    {
        if (exact.TryGetValue(name, out var i) || found.TryGetValue(name, out i))
        {
            return i;
        }

        // A CSV file saved as a workbook keeps the apostrophe that guarded a name.
        var plain = CsvCell.Unescape(Spelling.Trim(name));
        var key = Spelling.Fold(plain);
        if (!exact.TryGetValue(plain, out i) && !folded.TryGetValue(key, out i))
        {
            if (Code(key) is not { } code || !codes.TryGetValue(code, out i))
            {
                return -1;
            }

            unpadded.Add(name);
        }

        return found[name] = i;
    }

    /// <summary>The position of a cell's name, with a warning for each table whose codes have other leading zeros.</summary>
    public int Find(Table table, Row row, Cell cell, Findings findings)
    {
        var i = Find(cell.Exact);
        if (i >= 0 && unpadded.Count > 0 && unpadded.Contains(cell.Exact) && warned.Add(table))
        {
            var others = table.Rows.Select(other => other[cell.Column].Exact).Distinct()
                .Where(name => Find(name) >= 0 && unpadded.Contains(name));
            findings.Warn(
                table.Sheet.At(row.Number, cell.Column),
                $"codes are matched whatever their leading zeros: {Phrases.Some([.. others])} to "
                + $"{Phrases.Some([.. others.Select(name => names[Find(name)])])}");
        }

        return i;
    }

    /// <summary>Why <see cref="Find(string)"/> failed.</summary>
    public string WhyNot(string name, string noun) =>
        Find(name) == Several
            ? $"{Spelling.Quote(name)} could be any of several names that differ only in case, spacing or leading zeros"
            : $"unknown {noun} {Spelling.Quote(Spelling.Trim(name))}{NameIndex.Hint(Spelling.Trim(name), names)}";

    private static string? Code(string name) => name.Length > 0 && name.All(char.IsAsciiDigit) ? name.TrimStart('0') : null;
}
