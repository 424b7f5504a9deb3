namespace Hybrid.Formats;

/// <summary>Sees through the many names that one file can have.</summary>
internal static class RealPath
{
    // As many as Linux follows.
    private const int MostLinks = 40;

    /// <summary>The full path with every link in it followed. The file need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path)
    {
        var links = 0;
        return Follow(Path.GetFullPath(path));

        // A link's own ".." counts from where the link really is, so folders are resolved first.
        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            var folder = Follow(parent);
            var place = Path.GetFullPath(Path.Join(folder, Path.GetFileName(full)));
            return new FileInfo(place).LinkTarget is not { } target ? place
                : ++links > MostLinks ? throw new IOException("its links form a loop")
                : Follow(Path.IsPathRooted(target) ? Path.GetFullPath(target, folder) : Path.Join(folder, target));
        }
    }

    /// <summary>Whether two paths lead to one file, through links, mounts, or a file system that ignores letter case.</summary>
    public static bool AreSame(string one, string other)
    {
        try
        {
            var (first, second) = (new FileInfo(Of(one)), new FileInfo(Of(other)));
            return first.FullName == second.FullName
                || (first is { Exists: true, Length: > 0 } && second.Exists && first.Length == second.Length
                    && first.LastWriteTimeUtc == second.LastWriteTimeUtc && ShareALock(first, second));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Path.GetFullPath(one) == Path.GetFullPath(other);
        }
    }

    // .NET shows no file's identity, but a lock taken through one name stops an opening through another.
    private static bool ShareALock(FileInfo first, FileInfo second)
    {
        try
        {
            using var held = first.Open(FileMode.Open, FileAccess.Read, FileShare.None);
            using var probe = second.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
