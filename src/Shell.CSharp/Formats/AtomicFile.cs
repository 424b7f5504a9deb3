namespace Hybrid.Formats;

/// <summary>Writes a file whole or not at all. A link is followed, and a file that is replaced keeps its permissions.</summary>
internal static class AtomicFile
{
    /// <exception cref="InputException">
    /// It cannot be written. If only the last step failed, the content is in <see cref="InputException.SavedAs"/>.
    /// </exception>
    public static void Write(string path, Action<Stream> write) => Write(path, write, Replace);

    public static void Write(string path, Action<Stream> write, Action<string, string> replace) =>
        WithDraft(path, (draft, target) =>
        {
            using (var stream = Create(draft, target))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            try
            {
                replace(draft, target);
            }
            catch (Exception error) when (IsFileError(error) && File.Exists(draft))
            {
                var spare = SpareName(path);
                File.Move(draft, spare);
                throw new InputException($"{path}: cannot be replaced ({Cause(error, draft, path)}); saved as {spare} instead")
                {
                    SavedAs = spare,
                };
            }
        });

    /// <summary>Throws now, before any long work, if the file could not be created later.</summary>
    public static void EnsureWritable(string path) => WithDraft(path, (draft, _) => File.Create(draft).Dispose());

    /// <summary>The first of "plan-2.xlsx", "plan-3.xlsx" and so on that nothing has taken.</summary>
    public static string SpareName(string path) =>
        Enumerable.Range(2, int.MaxValue - 2)
            .Select(number => $"{Path.ChangeExtension(path, null)}-{number}{Path.GetExtension(path)}")
            .First(name => !Path.Exists(name));

    private static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException;

    private static string Cause(Exception error, string draft, string path) =>
        error.Message.Replace(draft, path, StringComparison.Ordinal).TrimEnd('.');

    // A device or a pipe, such as /dev/null behind a link, must never be replaced. To .NET it looks like an empty file.
    private static bool IsFilledInPlace(string target) =>
        !OperatingSystem.IsWindows() && new FileInfo(target) is { Exists: true, Length: 0 };

    private static FileStream Create(string draft, string target)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 1 << 16 };
        if (OperatingSystem.IsWindows() || !File.Exists(target))
        {
            return new FileStream(draft, options);
        }

        // The draft is never more open than the file. The umask may have narrowed it, hence the second step.
        var mode = File.GetUnixFileMode(target);
        options.UnixCreateMode = mode;
        var stream = new FileStream(draft, options);
        if (File.GetUnixFileMode(stream.SafeFileHandle) != mode)
        {
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        }

        return stream;
    }

    private static void Replace(string draft, string target)
    {
        if (IsFilledInPlace(target))
        {
            using var content = File.OpenRead(draft);
            using var file = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            content.CopyTo(file);
        }
        else if (OperatingSystem.IsWindows() && File.Exists(target))
        {
            // Unlike a move, this keeps the file's access rules.
            File.Replace(draft, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(draft, target, overwrite: true);
        }
    }

    private static void WithDraft(string path, Action<string, string> use)
    {
        var draft = $".hybrid-{Guid.NewGuid():N}.tmp";
        try
        {
            var target = RealPath.Of(path);
            var folder = IsFilledInPlace(target) ? Path.GetTempPath() : Path.GetDirectoryName(target);
            if (Directory.Exists(target) || !Directory.Exists(folder))
            {
                throw new IOException(Directory.Exists(target) ? "it is a folder" : "its folder does not exist");
            }

            draft = Path.Combine(folder, draft);
            use(draft, target);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException($"{path}: cannot be written: {Cause(error, draft, path)}");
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
