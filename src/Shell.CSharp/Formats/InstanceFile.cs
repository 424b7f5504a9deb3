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
        [".json"] = (paths, options) => Narrowed(paths[0], JsonInstanceReader.Read(paths[0], options), options),
        [".dat"] = (paths, options) => Narrowed(paths[0], DatReader.Read(paths[0], options), options),
        [".csv"] = (paths, options) => InstanceTables.Read(paths, options),
        [".tsv"] = (paths, options) => InstanceTables.Read(paths, options),
        [".txt"] = (paths, options) => InstanceTables.Read(paths, options),
        [".xlsx"] = (paths, options) => InstanceTables.Read(paths, options),
        [".xlsm"] = (paths, options) => InstanceTables.Read(paths, options),
        [".xls"] = (paths, options) => InstanceTables.Read(paths, options),
    };

    private static readonly FormatTable<Action<string, Instance>> Writers = new("an instance is written as")
    {
        [".json"] = (path, instance) => JsonInstanceWriter.Write(path, instance),
        [".dat"] = (path, instance) => DatWriter.Write(path, instance),
        [".xlsx"] = (path, instance) => InstanceWorkbook.Write(path, instance),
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

    internal static bool IsWhole(string path) => Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".DAT";

    /// <summary>A whole instance with the items and the periods that the options ask for.</summary>
    private static Instance Narrowed(string path, Instance instance, ReadOptions options)
    {
        if (options.Columns.Count + options.Where.Count > 0)
        {
            throw new InputException(
                $"{path}: it is no table, so it has no columns for {(options.Columns.Count > 0 ? "--column" : "--where")}");
        }

        return options.Gathers || options.HasWindow
            ? new InstanceTables(path, options).Read([() => InstanceWorkbook.AsRead(path, instance)])
            : ItemChoice.Keep(instance, options);
    }
}
