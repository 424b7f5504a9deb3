using System.Globalization;
using System.Text.RegularExpressions;

namespace Hybrid.Formats;

/// <summary>What a text is worth with a decimal point and with a decimal comma; NaN where it is no such number.</summary>
internal readonly partial record struct NumberText(double WithPoint, double WithComma)
{
    private const string Currency = "$€£¥₹ ";

    public static NumberText Of(string text)
    {
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return new NumberText(whole, whole);
        }

        var plain = text.Length > 100 ? "" : Spelling.Fold(text).AsSpan().Trim(Currency).ToString() switch
        {
            ['(', .. var inner, ')'] => "-" + inner,
            [_, .., '-'] and [.. var amount, _] => "-" + amount,
            var other => other,
        };
        var swapped = string.Concat(plain.Select(c => c switch { '.' => ',', ',' => '.', _ => c }));
        return new NumberText(Parse(plain), Parse(swapped));
    }

    private static double Parse(string text) =>
        Grouped().IsMatch(text)
            ? double.Parse(string.Concat(text.Where(c => c is not (',' or ' ' or '\''))), NumberStyles.Float, CultureInfo.InvariantCulture)
            : double.NaN;

    // Thousands come in threes, or in India's twos and a three.
    [GeneratedRegex(@"^[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?|(?:[1-9][0-9]{0,2}([, '])[0-9]{3}(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]*)?)$")]
    private static partial Regex Grouped();
}
