using System.Text.RegularExpressions;

namespace Hybrid.Formats;

/// <summary>Keeps a user's text as text when a spreadsheet opens a CSV file. Quoting is the CSV writer's job.</summary>
internal static partial class CsvCell
{
    private const string Cut = @"(?<=[;|\t\r\n])";
    private const string Formula = """(?=['"\p{Zs}]*[=+\-@＝＋－＠])""";

    /// <summary>The text, behind an apostrophe if a spreadsheet would run it (=A1) or convert it (007, MAR1).</summary>
    public static string Escape(string text) => (AtRisk().IsMatch(text) ? "'" : "") + EscapeInside(text);

    /// <summary>
    /// A spreadsheet that expects another separator ignores the quotes, and cuts the text at that separator and at line ends.
    /// So each piece that it would then run gets an apostrophe too: Kiosk;'=2+3.
    /// </summary>
    public static string EscapeInside(string text) => BeforeInnerFormula().Replace(text, "'");

    /// <summary>The inverse of <see cref="Escape"/>. It leaves a name such as 's-Hertogenbosch alone.</summary>
    public static string Unescape(string cell)
    {
        if (!cell.Contains('\''))
        {
            return cell;
        }

        var text = InnerGuard().Replace(cell, "");
        return text.StartsWith('\'') && AtRisk().IsMatch(text) ? text[1..] : text;
    }

    [GeneratedRegex(Cut + Formula)]
    private static partial Regex BeforeInnerFormula();

    [GeneratedRegex(Cut + "'" + Formula)]
    private static partial Regex InnerGuard();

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
