using Hybrid.Formats;

namespace Hybrid.Experiments;

/// <summary>Finds the files that a suite names.</summary>
internal static class InstanceFolder
{
    private const int Listed = 5;
    private static readonly string[] _endings = ["", ".dat", ".json", ".xlsx"];

    /// <summary>Each instance's full path. A name is a path from the folder, or else a file's name anywhere below it.</summary>
    public static Dictionary<string, string> Locate(IEnumerable<SuiteEntry> entries, string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException($"--instances {folder}: there is no such folder");
        }

        var below = new Lazy<ILookup<string, string>>(() =>
            Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 4 })
                .Order(StringComparer.Ordinal).ToLookup(file => Path.GetFileName(file)));
        var (found, problems) = (new Dictionary<string, string>(), new List<string>());
        foreach (var entry in entries.DistinctBy(entry => entry.Case.Instance))
        {
            var name = entry.Case.Instance;
            var files = _endings.Select(ending => Path.Combine(folder, name + ending)).Where(File.Exists).ToList();
            switch (files.Count > 0 ? files : [.. _endings.SelectMany(ending => below.Value[name + ending])])
            {
                case [var file]:
                    found[name] = Path.GetFullPath(file);
                    break;
                case [var one, var other, ..]:
                    problems.Add($"{entry.Place}: {Spelling.Quote(name)} may be {one} or {other}");
                    break;
                default:
                    problems.Add($"{entry.Place}: {Spelling.Quote(name)} is not in {folder}; name its folder with --instances");
                    break;
            }
        }

        return problems.Count == 0 ? found
            : throw new InputException(
                problems.Count > Listed ? [.. problems.Take(Listed), $"and {problems.Count - Listed} more"] : problems);
    }
}
