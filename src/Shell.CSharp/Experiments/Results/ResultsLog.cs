using System.Text;
using Hybrid.Formats;

namespace Hybrid.Experiments;

/// <summary>A results file, open for one process to append to. A line is on the disk before its run counts as done.</summary>
internal sealed class ResultsLog : IDisposable
{
    private readonly string _path;
    private readonly FileStream _claim;
    private readonly FileStream _file;

    private ResultsLog(string path, FileStream claim)
    {
        (_path, _claim) = (path, claim);
        Runs = Mend(path);
        _file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
    }

    /// <summary>What the file held when it was opened.</summary>
    public IReadOnlyList<RunRecord> Runs { get; }

    public static ResultsLog Open(string path)
    {
        AtomicFile.EnsureWritable(path);
        var lockPath = RealPath.Of(path) + ".lock";
        FileStream? claim = null;
        try
        {
            claim = Claim(lockPath);
            var log = new ResultsLog(path, claim);
            claim = null;
            return log;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw claim is null && error is IOException && File.Exists(lockPath)
                ? new InputException($"{path}: another bench is writing to it; give each shard a file of its own")
                : Unwritable(path, error);
        }
        finally
        {
            claim?.Dispose();
        }
    }

    public void Append(RunRecord run)
    {
        try
        {
            _file.Write(Encoding.UTF8.GetBytes(ResultsFormat.Line(run)));
            _file.Flush(flushToDisk: true);
        }
        catch (IOException error)
        {
            throw Unwritable(_path, error);
        }
    }

    public void Dispose()
    {
        _file.Dispose();
        _claim.Dispose();
    }

    private static InputException Unwritable(string path, Exception error) => new($"{path}: cannot be written: {error.Message}");

    /// <summary>Leaves the header and the whole lines. A file that does not read as results is refused before it is touched.</summary>
    private static List<RunRecord> Mend(string path)
    {
        var text = File.Exists(path) ? ResultsFormat.ReadText(path) : "";
        var runs = ResultsFormat.Parse(path, ResultsFormat.WholeLines(text));

        // Writing it anew also undoes a spreadsheet's separators and encoding, which new lines would not share.
        var mended = Encoding.UTF8.GetBytes(ResultsFormat.Header + string.Concat(runs.Select(ResultsFormat.Line)));
        if (text == "" || !File.ReadAllBytes(path).AsSpan().SequenceEqual(mended))
        {
            AtomicFile.Write(path, stream => stream.Write(mended));
        }

        return runs;
    }

    /// <summary>
    /// The lock is on a file of its own, so that the results can be read meanwhile. It ends with the process, but a child
    /// that a killed bench was just starting holds it a moment longer.
    /// </summary>
    private static FileStream Claim(string path)
    {
        for (var tries = 0; ; tries++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (IOException) when (tries < 20)
            {
                Thread.Sleep(100);
            }
        }
    }
}
