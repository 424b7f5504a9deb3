using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

/// <summary>Knows the labels of totals rows and columns.</summary>
internal static partial class Totals
{
    private const string Words =
        "(?:(?:grand |sub-? ?|sous-)?totals?(?: g[eé]n[eé]ral| "
        + "geral)?|sum|(?:gesamt|zwischen)?summe|gesamt|(?:gesamt)?ergebnis|(?:eind)?totaal"
        + "|totale(?: complessivo)?|totalt|(?:total)?summa|suma|razem|celkem|итого|合计|合計|総計|总计|average"
        + @"|insgesamt|overall|(?:genel )?toplam|yhteensä|összesen|i alt|tot\.|σ|всего|합계)";

    public static bool IsWord(string text) => Word().IsMatch(Spelling.Fold(text));

    /// <summary>Whether it is "Total", or a subtotal such as "North depot Total".</summary>
    public static bool IsLabel(string text) => Label().IsMatch(Spelling.Fold(text));

    /// <summary>What a subtotal is of: "North" for "North Total", and nothing for "Total".</summary>
    public static string Subject(string text) => Label().Replace(Spelling.Fold(text), "", 1).Trim();

    [GeneratedRegex($"^{Words}:?$")]
    private static partial Regex Word();

    [GeneratedRegex($"^{Words}(?:[ :]|$)| {Words}:?$")]
    private static partial Regex Label();
}
