using System.IO.Enumeration;

namespace Hybrid.Terminal;

/// <summary>Words of a command line that name files.</summary>
internal static class FileWords
{
    /// <summary>Whether a word has a folder or an extension, as no number or name of a method has.</summary>
    public static bool LooksLikePath(string word) =>
        word.AsSpan().ContainsAny('/', '\\') || (Path.GetExtension(word) is ['.', var first, ..] && char.IsLetter(first));

    /// <summary>The files that a name with * or ? stands for, or else the word itself. Windows' shells leave this to the program.</summary>
    public static string[] Expand(string word)
    {
        var (folder, pattern) = (Path.GetDirectoryName(word) ?? "", Path.GetFileName(word));
        var place = folder == "" ? "." : folder;
        if (!pattern.AsSpan().ContainsAny('*', '?') || File.Exists(word) || !Directory.Exists(place))
        {
            return [word];
        }

        // Excel keeps a lock file "~$name" beside a workbook that is open.
        string[] matches =
        [
            .. Directory.EnumerateFiles(place, "*", new EnumerationOptions()).Select(file => Path.GetFileName(file))
                .Where(name => FileSystemName.MatchesSimpleExpression(pattern, name) && !name.StartsWith("~$", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal).Select(name => Path.Join(folder, name)),
        ];
        return matches.Length > 0 ? matches : [word];
    }
}
