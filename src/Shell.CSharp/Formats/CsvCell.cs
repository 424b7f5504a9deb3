using System.Text.RegularExpressions;

namespace Hybrid.Formats;

/// <summary>Keeps a user's text as text when a spreadsheet opens a CSV file. Quoting is the CSV writer's job.</summary>
internal static partial class CsvCell
{
    /// <summary>The text, behind an apostrophe if a spreadsheet would run it (=A1) or convert it (007, MAR1).</summary>
    public static string Escape(string text) => AtRisk().IsMatch(text) ? "'" + text : text;

    /// <summary>The inverse of <see cref="Escape"/>. It leaves a name such as 's-Hertogenbosch alone.</summary>
    public static string Unescape(string cell) => cell.StartsWith('\'') && AtRisk().IsMatch(cell) ? cell[1..] : cell;

    // A short whole number survives a spreadsheet as it is.
    [GeneratedRegex(
        """
        ^'*(?: [\t\r\n] | \s*[=+\-@＝＋－＠] | (?:true|false)$ | (?!(?:0|[1-9][0-9]{0,10})$)(?=.*[0-9])[0-9\s.,:/%$€£()-]*
          (?: e[+-]?[0-9]+ | [ap]m? | (?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?
            |sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)[0-9\s.,/-]* )?$ )
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex AtRisk();
}
