namespace Hybrid.Formats;

/// <summary>Reads one number that a person typed as text, and never guesses what 1,234 means.</summary>
internal static class TypedNumber
{
    /// <summary>The number, or NaN and the reason why there is none.</summary>
    public static (double Value, string? Fault) Read(string text, DecimalMark mark)
    {
        var (point, comma) = NumberText.Of(Spelling.Trim(text));
        var (value, other) = mark == DecimalMark.Comma ? (comma, point) : (point, comma);
        if (mark == DecimalMark.Detect && double.IsFinite(comma) && point != comma)
        {
            return !double.IsFinite(point) ? (comma, null)
                : (double.NaN, $"{Spelling.Quote(text)} may be {Spelling.Number(point)} or {Spelling.Number(comma)}; "
                    + "say which with --decimal point or --decimal comma");
        }

        var why = !double.IsFinite(other) ? "" : mark == DecimalMark.Comma ? " with a decimal comma" : " with a decimal point";
        return double.IsFinite(value) ? (value, null) : (double.NaN, $"{Spelling.Quote(text)} is not a number{why}");
    }
}
