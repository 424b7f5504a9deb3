using System.IO.Compression;

namespace Hybrid.Formats.Tables;

/// <summary>The checks on a workbook's zip archive that come before anything in it is parsed.</summary>
internal static class WorkbookPackage
{
    /// <summary>The most that a workbook may unpack to, whether it is read or written.</summary>
    public const long MostBytes = 4L << 30;

    // A word may lie across two chunks of a part.
    private const int Overlap = 16;

    public static bool IsWorkbook(string path) => Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLS";

    public static FileStream Open(string path)
    {
        TextFile.RequireFile(path);
        try
        {
            // A spreadsheet program may hold the file open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {error.Message}");
        }
    }

    /// <summary>Whether it is a zip archive, as .xlsx is; if not, it is .xls or has a password.</summary>
    public static bool IsZip(Stream file, string path)
    {
        Span<byte> start = stackalloc byte[2];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start switch
        {
            [(byte)'P', (byte)'K'] => true,
            [0xD0, 0xCF] or [0x09, _] when file.Length > InputLimits.FileBytes =>
                throw new InputException($"{path}: it is larger than the limit of 512 MB"),
            [0xD0, 0xCF] or [0x09, 0 or 2 or 4 or 8] => false,
            _ => throw new InputException($"{path}: this is not a workbook; if it is text, name it .csv"),
        };
    }

    /// <summary>Returns the parts in which <see cref="WorkbookMarks"/> may find something.</summary>
    public static HashSet<string> Verify(Stream file, string path)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var most = Math.Clamp(200 * file.Length, InputLimits.FileBytes, MostBytes);
        if (archive.Entries.Sum(entry => (double)Math.Max(entry.Length, entry.CompressedLength)) > most)
        {
            throw new InputException($"{path}: the workbook unpacks past the limit of {most >> 20} MB");
        }

        // ZipArchive stops unpacking at the declared size. A part that understates its size is cut short, and fails its checksum.
        var (marked, buffer) = (new HashSet<string>(), new byte[1 << 16]);
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            var checksum = new System.IO.Hashing.Crc32();
            buffer.AsSpan(0, Overlap).Fill((byte)' ');
            for (int count; (count = content.Read(buffer.AsSpan(Overlap))) > 0;)
            {
                checksum.Append(buffer.AsSpan(Overlap, count));
                if (WorkbookMarks.MayBeIn(buffer.AsSpan(0, Overlap + count)))
                {
                    marked.Add(entry.FullName);
                }

                buffer.AsSpan(count, Overlap).CopyTo(buffer);
            }

            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InputException(
                    $"{path}: the workbook is damaged: {Spelling.Quote(entry.FullName)} fails its size or checksum");
            }
        }

        return marked;
    }
}
