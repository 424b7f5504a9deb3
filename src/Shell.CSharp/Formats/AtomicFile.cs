namespace Hybrid.Formats;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write) =>
        WithDraft(path, draft =>
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        });

    /// <summary>Throws now, before any long work, if <see cref="Write"/> could not create the file later.</summary>
    public static void EnsureWritable(string path) => WithDraft(path, draft => File.Create(draft).Dispose());

    private static void WithDraft(string path, Action<string> use)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        if (Directory.Exists(path) || !Directory.Exists(folder))
        {
            throw new InputException(
                $"{path}: cannot be written: {(Directory.Exists(path) ? "it is a folder" : "its folder does not exist")}");
        }

        var draft = Path.Combine(folder, $".hybrid-{Guid.NewGuid():N}.tmp");
        try
        {
            use(draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written: {error.Message.Replace(draft, path, StringComparison.Ordinal)}");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
