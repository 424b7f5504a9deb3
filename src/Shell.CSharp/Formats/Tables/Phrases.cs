using System.Globalization;

namespace Hybrid.Formats.Tables;

/// <summary>Pieces of messages about tables.</summary>
internal static class Phrases
{
    public static string Amount(double value) => value.ToString("#,0.######", CultureInfo.InvariantCulture);

    public static string Count(long count, string one, string? many = null) => $"{Amount(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string AlsoFor(int more) => more > 0 ? $"; the same goes for {Amount(more)} more" : "";

    /// <summary>The first few of some names, in quotes.</summary>
    public static string Some(IReadOnlyCollection<string> names, int most = 3) =>
        string.Join(", ", names.Take(most).Select(Spelling.Quote)) + (names.Count > most ? $" and {Amount(names.Count - most)} more" : "");

    /// <summary>A flag with its value, quoted so that a shell passes it on as it is.</summary>
    public static string Flag(string name, string value) =>
        string.Concat(value.Select(letter => char.IsControl(letter) ? ' ' : letter)) is var text && text.AsSpan().ContainsAny("\"$`\\!")
            ? $"{name} '{text.Replace("'", "'\\''")}'"
            : $"{name} \"{text}\"";
}
