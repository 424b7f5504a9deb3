using Hybrid.Formats;
using Hybrid.Formats.Dat;
using Hybrid.Formats.Json;
using Hybrid.Formats.Tables;

namespace Hybrid;

/// <summary>Reads and writes instances, in the format that a file's extension names.</summary>
public static class InstanceFile
{
    // Lambdas, so that a format's libraries load only when it is used. A reader gets all the files at once.
    private static readonly FormatTable<Func<IReadOnlyList<string>, ReadOptions, Instance>> Readers = new("an instance is read from")
    {
        [".json"] = (paths, options) => JsonInstanceReader.Read(paths[0], options),
        [".dat"] = (paths, options) => DatReader.Read(paths[0], options),
        [".csv"] = (paths, options) => InstanceTables.Read(paths, options),
        [".tsv"] = (paths, options) => InstanceTables.Read(paths, options),
        [".txt"] = (paths, options) => InstanceTables.Read(paths, options),
        [".xlsx"] = (paths, options) => InstanceTables.Read(paths, options),
        [".xlsm"] = (paths, options) => InstanceTables.Read(paths, options),
    };

    private static readonly FormatTable<Action<string, Instance>> Writers = new("an instance is written as")
    {
        [".json"] = (path, instance) => JsonInstanceWriter.Write(path, instance),
        [".dat"] = (path, instance) => DatWriter.Write(path, instance),
        [".xlsx"] = (path, instance) => AtomicFile.Write(path, file => InstanceWorkbook.Write(file, instance)),
    };

    /// <summary>Reads an instance from one file.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a valid instance.</exception>
    public static Instance Read(string path, ReadOptions? options = null) => Read([path], options);

    /// <summary>Reads an instance from one file, or from several tables.</summary>
    /// <exception cref="InputException">A file cannot be read, or they are not a valid instance.</exception>
    public static Instance Read(IEnumerable<string> paths, ReadOptions? options = null)
    {
        string[] files = [.. paths];
        options ??= ReadOptions.Default;
        var readers = Array.ConvertAll(files, path => Readers[path]);
        if (files.Length != 1 && (files.Length == 0 || files.Any(IsWhole)))
        {
            throw new InputException("give the instance as one .json or .dat file, or as one or more tables");
        }

        return options.Limit(readers[0](files, options));
    }

    /// <summary>Writes an instance, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written, or its format cannot hold the instance.</exception>
    public static void Write(string path, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Writers[path](path, instance);
    }

    private static bool IsWhole(string path) => Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".DAT";
}
