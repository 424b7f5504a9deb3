using System.Text;
using System.Text.Unicode;

namespace Hybrid.Formats;

/// <summary>The one place where a user's bytes become text: UTF-8, UTF-16 or UTF-32, marked or not, or a Windows code page.</summary>
internal static class TextFile
{
    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Wide =
    [
        new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true),
        new UnicodeEncoding(false, true, true), new UnicodeEncoding(true, true, true),
    ];

    public static string Read(string path, ReadOptions options) => Encoding.UTF8.GetString(ReadUtf8(path, options).Span);

    /// <summary>Valid UTF-8, without a byte-order mark or the end-of-file padding of old programs.</summary>
    public static ReadOnlyMemory<byte> ReadUtf8(string path, ReadOptions options, long limit = InputLimits.FileBytes)
    {
        var text = ToUtf8(path, ReadBytes(path, limit), options).TrimEnd("\0\u001A"u8);
        while (text.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            text = text[Encoding.UTF8.Preamble.Length..];
        }

        return text.Span.Contains((byte)0) ? throw new InputException($"{path}: it is not a text file") : text;
    }

    public static void RequireFile(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: {(Directory.Exists(path) ? "it is a folder, not a file" : "there is no such file")}");
        }
    }

    /// <exception cref="IOException">What has been written is too large to be read back.</exception>
    public static void RequireReadable(Stream written, long limit = InputLimits.FileBytes)
    {
        if (written.Length > limit)
        {
            throw new IOException($"it would pass {limit >> 20} MB, and could not be read back");
        }
    }

    private static ReadOnlyMemory<byte> ToUtf8(string path, ReadOnlyMemory<byte> bytes, ReadOptions options)
    {
        var named = options.Encoding is null ? null : Named(options.Encoding);
        var encoding = Array.Find(Wide, wide => bytes.Span.StartsWith(wide.Preamble)) ?? UnmarkedUtf16(bytes.Span);
        if (encoding is null && Utf8.IsValid(bytes.Span))
        {
            return bytes;
        }

        // Other encodings pass through a string, which holds less than an array of bytes.
        WithinLimit(path, bytes.Length, InputLimits.FileBytes);
        if (encoding is null && named is null)
        {
            options.OnWarning?.Invoke($"{path}: not UTF-8, so read as Windows-1252; if names look wrong, give --encoding");
        }

        encoding ??= named ?? Named("windows-1252");
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
        }
        catch (DecoderFallbackException error)
        {
            throw new InputException($"{path}, byte {error.Index + 1}: it is not valid {encoding.WebName} text");
        }
    }

    // Digits and separators fill these files, and in UTF-16 each of them has one zero byte.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var pairs = Math.Min(bytes.Length, 1024) / 2;
        var (little, big) = (0, 0);
        for (var pair = 0; pair < pairs; pair++)
        {
            little += bytes[2 * pair] != 0 && bytes[(2 * pair) + 1] == 0 ? 1 : 0;
            big += bytes[2 * pair] == 0 && bytes[(2 * pair) + 1] != 0 ? 1 : 0;
        }

        return 3 * Math.Max(little, big) <= pairs ? null : little > big ? Wide[2] : Wide[3];
    }

    private static Encoding Named(string name)
    {
        var (encoder, decoder) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name, encoder, decoder) ?? Encoding.GetEncoding(name, encoder, decoder);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding: {Spelling.Quote(name)} is unknown; names look like windows-1250 or shift_jis");
        }
    }

    public static ReadOnlyMemory<byte> ReadBytes(string path, long limit = InputLimits.FileBytes)
    {
        RequireFile(path);
        try
        {
            // A spreadsheet program may hold the file open, and a pipe does not know its length.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            var length = file.CanSeek ? file.Length : 0;
            using var bytes = new MemoryStream(WithinLimit(path, length, limit));
            var chunk = new byte[1 << 16];
            for (int count; (count = file.Read(chunk)) > 0;)
            {
                WithinLimit(path, bytes.Length + count, limit);
                bytes.Write(chunk, 0, count);
            }

            return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {error.Message}");
        }
    }

    private static int WithinLimit(string path, long length, long limit) =>
        length <= limit ? (int)length : throw new InputException($"{path}: it is larger than the limit of {limit >> 20} MB");
}
