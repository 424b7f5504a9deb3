using Hybrid.Formats;
using Hybrid.Formats.Json;
using Hybrid.Formats.Tables;
using Hybrid.Reports;

namespace Hybrid;

/// <summary>Reads and writes plans, in the format that a file's extension names.</summary>
public static class PlanFile
{
    // Lambdas, so that a format's libraries load only when it is used.
    private static readonly FormatTable<Func<string, Instance, ReadOptions, StoredPlan>> Readers = new("a plan is read from")
    {
        [".json"] = (path, instance, options) => JsonPlanReader.Read(path, instance, options),
        [".csv"] = (path, instance, options) => PlanTableReader.Read(path, instance, options),
        [".xlsx"] = (path, instance, options) => PlanTableReader.Read(path, instance, options),
    };

    private static readonly FormatTable<Writer> Writers = new("a plan is written as")
    {
        [".json"] = new((path, result, _) => JsonPlanWriter.Write(path, result), Seconds: 0.03, MicrosecondsPerCell: 0.5)
        {
            ReadsBack = JsonPlanSize.Fits,
        },
        [".csv"] = new((path, result, _) => AtomicFile.Write(path, file => PlanTables.WriteCsv(file, result)), 0.1, 2.5)
        {
            ReadsBack = (instance, _) => PlanSize.FitsCsv(instance),
        },
        [".xlsx"] = new((path, result, _) => AtomicFile.Write(path, file => PlanTables.WriteWorkbook(file, result)), 0.2, 3.5)
        {
            ReadsBack = (instance, _) => PlanSize.FitsWorkbook(instance),
        },
        [".html"] = new((path, result, digest) => AtomicFile.Write(path, file => PlanPage.Write(result, file, digest)), 0.15, 1.5),
    };

    /// <summary>Reads a plan's decisions, matching facilities and items by name and periods by label.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a plan.</exception>
    public static StoredPlan Read(string path, Instance instance, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Readers[path](path, instance, options ?? ReadOptions.Default);
    }

    /// <summary>Writes a run's plan, whole or not at all.</summary>
    /// <exception cref="ArgumentException">The run found no plan.</exception>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, SolveResult result) => Write(path, result, []);

    /// <summary>The same, with the lines that say how the instance's tables were read, for a format that shows them.</summary>
    internal static void Write(string path, SolveResult result, IReadOnlyList<string> digest)
    {
        ArgumentNullException.ThrowIfNull(result);
        _ = result.Plan ?? throw new ArgumentException("The run found no plan.", nameof(result));
        Writers[path].Write(path, result, digest);
    }

    /// <summary>Throws now, before any long work, if <see cref="Write(string, SolveResult)"/> would refuse the path later.</summary>
    internal static void EnsureWritable(string path)
    {
        _ = Writers[path];
        AtomicFile.EnsureWritable(path);
    }

    /// <summary>Throws now, before any long work, if a plan of this instance may be too large to read back from the path.</summary>
    internal static void EnsureReadable(string path, Instance instance, bool bestEffort = false)
    {
        if (!Writers[path].ReadsBack(instance, bestEffort))
        {
            var cure = JsonPlanSize.Fits(instance, bestEffort)
                ? " as a table; write it as .json"
                : "; plan fewer items or periods, with --item, --period, --from or --to";
            throw new InputException(FormattableString.Invariant(
                $"{path}: a plan of up to {Cells(instance):N0} rows may be too large to read back{cure}"));
        }
    }

    /// <summary>The time to set aside for writing a plan of this instance.</summary>
    internal static TimeSpan TimeToWrite(string path, Instance instance) =>
        TimeSpan.FromSeconds(Writers[path].Seconds + (1e-6 * Writers[path].MicrosecondsPerCell * Cells(instance)));

    /// <summary>How many orders a plan of this instance has room for.</summary>
    internal static double Cells(Instance instance) => (double)instance.SupplyCount * instance.Periods;

    /// <summary>A format, with an allowance for its time: a fixed part, and a part for each supply and period.</summary>
    private sealed record Writer(Action<string, SolveResult, IReadOnlyList<string>> Write, double Seconds, double MicrosecondsPerCell)
    {
        /// <summary>Whether every plan of an instance, with best effort or without, can be read again.</summary>
        public Func<Instance, bool, bool> ReadsBack { get; init; } = (_, _) => true;
    }
}
