using Hybrid.Formats;

namespace Hybrid.Terminal;

/// <summary>Guards a user's data against a slip on the command line, and a run's result against a file that fails.</summary>
internal static class OutputFiles
{
    public static void RequireApart(IEnumerable<string> outputs, IEnumerable<string> inputs)
    {
        if (outputs.Concat(inputs).Any(string.IsNullOrWhiteSpace))
        {
            throw new InputException("a file name is empty");
        }

        foreach (var output in outputs)
        {
            if (inputs.FirstOrDefault(input => RealPath.AreSame(input, output)) is { } both)
            {
                var alias = both == output ? "" : $" as {both}";
                throw new InputException($"{output}: that file is an input{alias}, and --out would overwrite it");
            }
        }
    }

    /// <summary>Writes each file and says so. One that fails costs none of the others, and is saved elsewhere if it can be.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="write">Writes one, in the format of its extension.</param>
    /// <param name="lastResort">The extension of a format to fall back on, which holds anything.</param>
    /// <exception cref="InputException">A file is not where it was asked for.</exception>
    public static void WriteAll(IEnumerable<string> paths, Action<string> write, string? lastResort = null)
    {
        List<string> problems = [];
        foreach (var path in paths)
        {
            try
            {
                write(path);
                Messages.Say($"Wrote {path}");
            }
            catch (InputException failure)
            {
                var spare = failure.SavedAs is null ? SaveElsewhere(path, write, lastResort) : null;
                problems.AddRange(spare is null ? failure.Problems : [$"{failure.Problems[0]}; saved as {spare} instead"]);
            }
        }

        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    private static string? SaveElsewhere(string path, Action<string> write, string? lastResort)
    {
        Func<string>[] places =
        [
            () => AtomicFile.SpareName(path),
            () => Path.Combine(Directory.CreateTempSubdirectory("hybrid-").FullName, Path.GetFileName(path)),
            () => AtomicFile.SpareName(Path.ChangeExtension(path, lastResort ?? Path.GetExtension(path))),
        ];
        foreach (var place in places)
        {
            try
            {
                var spare = place();
                write(spare);
                return spare;
            }
            catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
            {
                // The first failure is the one to report.
            }
        }

        return null;
    }
}
