namespace Hybrid.Formats;

/// <summary>Finds a name as it was typed or, failing that, the only one that differs just in case or spacing.</summary>
internal sealed class NameIndex(IReadOnlyList<string> names)
{
    private readonly Dictionary<string, int> exact = Index(names, name => name);
    private Dictionary<string, int>? folded;

    /// <summary>The name's position, or -1.</summary>
    public int Find(string name) =>
        exact.TryGetValue(name, out var position) ? position
        : (folded ??= Index(names, Spelling.Fold)).GetValueOrDefault(Spelling.Fold(name), -1);

    /// <summary>The candidate that takes the fewest edits to reach from a mistyped word.</summary>
    public static string Nearest(string word, IEnumerable<string> candidates)
    {
        var key = Spelling.Key(word[..Math.Min(word.Length, 60)]);
        return candidates.MinBy(candidate => Distance(key, Spelling.Key(candidate))) ?? "";
    }

    /// <summary>The end of a message that offers the nearest candidate, if one is near enough to be meant; else nothing.</summary>
    public static string Hint(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is var nearest && word.Length <= 60
            && 3 * Distance(Spelling.Key(word), Spelling.Key(nearest)) <= word.Length
            ? $"; did you mean {Spelling.Quote(nearest)}?"
            : "";

    private static Dictionary<string, int> Index(IReadOnlyList<string> names, Func<string, string> key)
    {
        var index = new Dictionary<string, int>(names.Count);
        for (var position = 0; position < names.Count; position++)
        {
            var name = key(names[position]);
            index[name] = index.ContainsKey(name) ? -1 : position;
        }

        return index;
    }

    // Levenshtein's, except that an abbreviation is as near as a single slip.
    private static int Distance(string typed, string known)
    {
        var row = Enumerable.Range(0, known.Length + 1).ToArray();
        foreach (var letter in typed)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (letter == known[j - 1] ? 0 : 1), 1 + Math.Min(row[j], row[j - 1])));
            }
        }

        return typed.Length > 2 && known.StartsWith(typed, StringComparison.Ordinal) ? Math.Min(1, row[^1]) : row[^1];
    }
}
