using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

/// <summary>A number as a cell holds it, perhaps beside a word: "200 EUR", "15 EA", "10 days".</summary>
internal static partial class CellNumber
{
    public static bool IsDash(string text) => text.Length < 12 && Spelling.Fold(Split(text).Number) is "-" or "--";

    /// <summary>Its worth, without a currency or a word for pieces.</summary>
    public static NumberText Of(string text)
    {
        var plain = NumberText.Of(text);
        if (plain is not (double.NaN, double.NaN) && !text.EndsWith('-'))
        {
            return plain;
        }

        // "200,-" is a round sum, not a negative one.
        var (number, unit) = Split(text);
        return unit is null or { Sense: Sense.Currency } or { Name: Unit.Pieces }
            ? NumberText.Of(number is [.. var whole, ',' or '.', '-' or '–'] ? whole : number)
            : new NumberText(double.NaN, double.NaN);
    }

    /// <summary>The number and the known word beside it; the text as it is, if there is no such word.</summary>
    public static (string Number, Term? Unit) Split(string text) =>
        text.Length < 60 && Beside().Match(text) is { Success: true } match && Words.BesideNumber(match.Groups["word"].Value) is { } term
            && (match.Groups["word"].Index > match.Groups["number"].Index || term.Sense == Sense.Currency)
            ? (match.Groups["number"].Value, term)
            : (Spelling.Trim(text), null);

    [GeneratedRegex(
        """
        ^\s*(?: (?<word>[\p{L}\p{Sc}]+)\.?\s*(?<number>[^\p{L}\p{Sc}\s][^\p{L}\p{Sc}]*?)
          | (?<number>[^\p{L}\p{Sc}\s][^\p{L}\p{Sc}]*?)\s*(?<word>[\p{L}\p{Sc}%][\p{L}\p{Sc} ]*?)\.? )\s*$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Beside();
}
