namespace Hybrid.Formats.Tables;

/// <summary>The names of months and weekdays in many languages, from the table that tools/month-names.fsx writes.</summary>
internal static class MonthNames
{
    // Excel and Windows abbreviate these otherwise than .NET does.
    private static readonly (string Name, int Month)[] Spreadsheets =
        [("feber", 2), ("mrz", 3), ("mrt", 3), ("maer", 3), ("maerz", 3), ("sept", 9)];
    private static readonly Dictionary<string, int> English = Months(
        "january\tfebruary\tmarch\tapril\tmay\tjune\tjuly\taugust\tseptember\toctober\tnovember\tdecember".Split('\t'));

    private static readonly Lazy<(Dictionary<string, int>[] Languages, HashSet<string> Weekdays)> Table = new(Load);

    /// <summary>The month that a folded word names, from 1, in the given language or else the first that has it; 0 for none.</summary>
    public static int Find(string word, int language)
    {
        if (word.Length < 3 || (language == 0 && English.ContainsKey(word)))
        {
            return English.GetValueOrDefault(word);
        }

        var (plain, languages) = (Words.Plain(word), Table.Value.Languages);
        return (languages[language].ContainsKey(plain)
            ? languages[language]
            : Array.Find(languages, names => names.ContainsKey(plain)))?[plain] ?? 0;
    }

    /// <summary>The language that has most of these words.</summary>
    public static int LanguageOf(IEnumerable<string> words)
    {
        var plain = words.Where(word => word.Length >= 3 && !char.IsDigit(word[0])).Distinct().Select(Words.Plain).ToList();
        return plain.TrueForAll(English.ContainsKey)
            ? 0
            : Table.Value.Languages.Index().MaxBy(names => plain.Count(names.Item.ContainsKey)).Index;
    }

    public static bool IsWeekday(string word) => Table.Value.Weekdays.Contains(Words.Plain(word));

    private static (Dictionary<string, int>[], HashSet<string>) Load()
    {
        using var reader = new StreamReader(typeof(MonthNames).Assembly.GetManifestResourceStream("month-names.tsv")!);
        var lines = Words.Plain(reader.ReadToEnd()).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split('\t')).ToList();
        var extra = Spreadsheets.ToDictionary();
        return ([English, .. lines.Select(line => Months(line[1..13])), extra], [.. lines.SelectMany(line => line[13].Split(' '))]);
    }

    /// <summary>Each spelling, and each start of three letters or more that fits one month alone.</summary>
    private static Dictionary<string, int> Months(string[] spellings)
    {
        var (whole, starts) = (new Dictionary<string, int>(), new Dictionary<string, int>());
        for (var month = 1; month <= 12; month++)
        {
            foreach (var name in spellings[month - 1].Split(' '))
            {
                whole[name] = month;
                for (var length = 3; length < Math.Min(name.Length, 5); length++)
                {
                    starts[name[..length]] = starts.GetValueOrDefault(name[..length], month) == month ? month : 0;
                }
            }
        }

        foreach (var (start, month) in starts)
        {
            _ = month > 0 && whole.TryAdd(start, month);
        }

        return whole;
    }
}
