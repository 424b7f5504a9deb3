using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

/// <summary>Finds the vocabulary's phrases in a text, whatever their case and joining: DemandQty, demand_qty, DEMANDQTY.</summary>
internal static partial class Words
{
    private const int Longest = 40;
    private const string Signs = "#/%$€£¥₹₩₺₽";
    private const string Accented = "àáâãäåąçčćďèéêëěęìíîïıłľñńňòóôõöøőřśšşťùúûüůűýźżžăğșțİάέήίϊΐόύώ";
    private const string Bare = "aaaaaaacccdeeeeeeiiiiillnnnooooooorssstuuuuuuyzzzagstiαεηιιιουω";
    private static readonly Dictionary<string, Term> Known = Index(Vocabulary.Lines);
    private static readonly Dictionary<string, Term> KnownAlone = Index(Vocabulary.Alone.Select(line => (Sense.Unknown, line)));
    private static readonly Dictionary<string, Term> KnownBeside = Index(Vocabulary.BesideNumbers);

    /// <summary>The term that the whole text is, or null.</summary>
    public static Term? Exactly(string text) => text.Length > Longest ? null : Find(string.Concat(Split(text)));

    /// <summary>The term that a word beside a number is, or null. Any word with a currency's sign is a currency.</summary>
    public static Term? BesideNumber(string word) =>
        KnownBeside.GetValueOrDefault(string.Concat(Split(word))) ?? Exactly(word)
        ?? (word.Any(c => char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol) && word.Length <= 3 ? Exactly("$") : null);

    /// <summary>A header's terms, which for a word that stands alone are those of its usual name.</summary>
    public static List<Term> InHeader(string text) => In(KnownAlone.GetValueOrDefault(string.Concat(Split(text)))?.Name ?? text);

    /// <summary>The text's terms in their order. A word that is not made of known ones is one unknown term.</summary>
    public static List<Term> In(string text)
    {
        var words = Split(text);
        var (letters, starts, position) = (string.Concat(words), new HashSet<int> { 0 }, 0);
        words.ForEach(word => starts.Add(position += word.Length));

        // From the end: the reading with the fewest unknown words, and among those the longest first phrase.
        var best = new (int Unknown, int End, Term? Term)[letters.Length + 1];
        for (var start = letters.Length - 1; start >= 0; start--)
        {
            var wordEnd = starts.Where(next => next > start).Min();
            best[start] = (starts.Contains(start) ? best[wordEnd].Unknown + 1 : 1000, wordEnd, null);
            for (var end = start + 1; end <= Math.Min(letters.Length, start + Longest); end++)
            {
                var isWhole = starts.Contains(start) && starts.Contains(end);
                if ((isWhole || end <= wordEnd) && best[end].Unknown <= best[start].Unknown && Find(letters[start..end]) is { } term
                    && (isWhole || MayBeJoined(letters[start..end], term)))
                {
                    best[start] = (best[end].Unknown, end, term);
                }
            }
        }

        var terms = new List<Term>();
        for (var start = 0; start < letters.Length; start = best[start].End)
        {
            terms.Add(best[start].Term ?? new Term(Sense.Unknown, letters[start..best[start].End]));
        }

        return terms;
    }

    /// <summary>Folded text without its accents.</summary>
    public static string Plain(string folded) =>
        Ascii.IsValid(folded) ? folded
        : string.Concat(folded.Select(c => Accented.IndexOf(c) is >= 0 and var at ? Bare[at] : c)).Replace("ß", "ss");

    // Short words turn up by chance inside longer ones.
    private static bool MayBeJoined(string piece, Term term) =>
        piece.Length > 3 || !Ascii.IsValid(piece)
            || piece is "of" or "po" or "so" or "in" or "per" or "max" or "net" or "day" or "tag" or "wk"
        || term.Sense is Sense.Id or Sense.Date or Sense.Quantity
        || (piece.Length == 3 && term.Sense is Sense.Item or Sense.Due or Sense.End);

    private static Term? Find(string key) =>
        Known.TryGetValue(key, out var term) || (key is [_, _, .., 's'] && Known.TryGetValue(key[..^1], out term)) ? term : null;

    private static List<string> Split(string text)
    {
        text = Elision().Replace(text, "");
        var spaced = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            var (before, letter, after) = (i > 0 ? text[i - 1] : ' ', text[i], i + 1 < text.Length ? text[i + 1] : ' ');
            var startsWord = char.IsUpper(letter) && (char.IsLower(before) || (char.IsUpper(before) && char.IsLower(after)));
            spaced.Append(startsWord || char.IsDigit(letter) != char.IsDigit(before) ? " " : "")
                .Append(Signs.Contains(letter) ? $" {letter} " : letter.ToString());
        }

        var plain = Plain(Spelling.Fold(spaced.ToString())).Select(c => char.IsLetter(c) || char.IsNumber(c) || Signs.Contains(c)
            ? c
            : ' ');
        return [.. string.Concat(plain).Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>A phrase that stands in two lines keeps the sense of the first.</summary>
    private static Dictionary<string, Term> Index(IEnumerable<(Sense, string)> lines)
    {
        var known = new Dictionary<string, Term>();
        foreach (var (sense, line) in lines)
        {
            var phrases = line.Split(',', StringSplitOptions.TrimEntries);
            for (var rank = 0; rank < phrases.Length; rank++)
            {
                var (term, key) = (new Term(sense, phrases[0], rank), phrases[rank].Replace(" ", "").Replace("-", ""));
                known.TryAdd(Plain(key), term);
                if (key.AsSpan().ContainsAny("äöü"))
                {
                    known.TryAdd(Plain(key.Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue")), term);
                }
            }
        }

        return known;
    }

    // The d of "d'ordine" is no day, and the l of "l'entrepôt" no litre.
    [GeneratedRegex(@"\b[dlDL]['’](?=\p{L})")]
    private static partial Regex Elision();
}
