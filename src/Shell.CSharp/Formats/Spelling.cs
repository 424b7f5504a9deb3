using System.Buffers;
using System.Globalization;
using System.Text;

namespace Hybrid.Formats;

/// <summary>Compares text as people type it.</summary>
internal static class Spelling
{
    private static readonly SearchValues<char> Invisible = SearchValues.Create("\0\u200B\u200E\u200F\u2060\uFEFF");

    public static string Trim(string text)
    {
        // A program that takes a CSV file for Windows-1252 leaves its byte-order mark in the first cell.
        var (start, end) = (text is ['ï', '»', '¿', ..] ? 3 : 0, text.Length);
        while (start < end && IsBlank(text[start]))
        {
            start++;
        }

        while (start < end && IsBlank(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    /// <summary>A form that is the same whatever the case, the spacing and the way that accents and dashes are stored.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var letter in Trim(text))
        {
            if (folded is [.., var last] && Accents.Join(last, letter) is { } accented)
            {
                folded[^1] = accented;
            }
            else if (letter is >= '！' and <= '～')
            {
                folded.Append(char.ToLowerInvariant((char)(letter - '！' + '!')));
            }
            else if (!IsBlank(letter))
            {
                folded.Append(letter switch { '’' or '‘' => '\'', '–' or '—' or '−' => '-', _ => char.ToLowerInvariant(letter) });
            }
            else if (folded is [.., not ' '])
            {
                folded.Append(' ');
            }
        }

        return folded.ToString();
    }

    /// <summary>Only the letters and digits, folded: "Setup_Cost " and "setup cost" have one key.</summary>
    public static string Key(string text) => string.Concat(Fold(text).Where(char.IsLetterOrDigit));

    /// <summary>Text for a message: in quotes, on one line and not too long.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "…" : "")}\"";

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static bool IsBlank(char letter) => char.IsWhiteSpace(letter) || Invisible.Contains(letter);
}
