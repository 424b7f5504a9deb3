using System.IO.Compression;

namespace Hybrid.Formats.Tables;

/// <summary>The checks on a workbook's zip archive that come before anything in it is parsed.</summary>
internal static class WorkbookPackage
{
    /// <summary>The most that a workbook may unpack to, whether it is read or written.</summary>
    public const long MostBytes = 4L << 30;

    public static bool IsWorkbook(string path) => Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM";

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

    public static void Verify(Stream file, string path)
    {
        Span<byte> start = stackalloc byte[2];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (!start.SequenceEqual("PK"u8))
        {
            throw new InputException(start is [0xD0, 0xCF]
                ? $"{path}: this is an old .xls workbook, or it has a password; save it as .xlsx without one"
                : $"{path}: this is not an .xlsx workbook; if it is text, name it .csv");
        }

        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var most = Math.Clamp(200 * file.Length, InputLimits.FileBytes, MostBytes);
        if (archive.Entries.Sum(entry => (double)Math.Max(entry.Length, entry.CompressedLength)) > most)
        {
            throw new InputException($"{path}: the workbook unpacks past the limit of {most >> 20} MB");
        }

        // ZipArchive stops unpacking at the declared size. A part that understates its size is cut short, and fails its checksum.
        foreach (var entry in archive.Entries)
        {
            using var content = entry.Open();
            var checksum = new System.IO.Hashing.Crc32();
            checksum.Append(content);
            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InputException(
                    $"{path}: the workbook is damaged: {Spelling.Quote(entry.FullName)} fails its size or checksum");
            }
        }
    }
}
