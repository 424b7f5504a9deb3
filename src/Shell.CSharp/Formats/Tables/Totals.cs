using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

/// <summary>Knows the labels of totals rows and columns.</summary>
internal static partial class Totals
{
    private const string Words = "(?:(?:grand |sub-? ?)?totals?|sum|summe|gesamt(?:ergebnis)?|totaal|totale|average)";

    public static bool IsWord(string text) => Word().IsMatch(Spelling.Fold(text));

    /// <summary>Whether it is "Total", or a subtotal such as "North depot Total".</summary>
    public static bool IsLabel(string text) => Label().IsMatch(Spelling.Fold(text));

    [GeneratedRegex($"^{Words}:?$")]
    private static partial Regex Word();

    [GeneratedRegex($"^{Words}(?:[ :]|$)| {Words}:?$")]
    private static partial Regex Label();
}
