using System.Reflection;

namespace Hybrid.Experiments;

/// <summary>What <c>hybrid bench</c> was asked to run.</summary>
internal sealed record BenchOptions(string Suite, string Results)
{
    /// <summary>Null for the suite's folder.</summary>
    public string? Instances { get; init; }

    public IReadOnlyList<string> Methods { get; init; } = ["auto"];

    public IReadOnlyList<int> Seeds { get; init; } = [1];

    public double TimeLimit { get; init; } = 10;

    /// <summary>Threads are part of a run's identity, so the default must not depend on the machine.</summary>
    public int Threads { get; init; } = 1;

    public int? Iterations { get; init; }

    /// <summary>Null for as many as the cores can hold.</summary>
    public int? Jobs { get; init; }

    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Seconds past the time limit after which a run counts as hung.</summary>
    public double Grace { get; init; } = 30;

    /// <summary>Further words for <c>hybrid solve</c>.</summary>
    public IReadOnlyList<string> SolveWords { get; init; } = [];

    /// <summary>What those words say about reading an instance.</summary>
    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>The program that stands before <c>solve</c>, with any arguments.</summary>
    public IReadOnlyList<string> Command { get; init; } = ThisProgram();

    public int JobCount => Jobs ?? Math.Max(1, Environment.ProcessorCount / Threads);

    public IEnumerable<RunKey> RunsOf(Case @case) =>
        from method in Methods.Distinct()
        from seed in Seeds.Distinct()
        let words = Cells.OneLine(string.Join(' ', SolveWords)).Trim()
        select new RunKey(@case, new RunSettings(method, TimeLimit, Threads, Iterations, words), seed);

    private static string[] ThisProgram() =>
        Environment.ProcessPath is { } host && Path.GetFileNameWithoutExtension(host) == "dotnet"
            && Assembly.GetEntryAssembly() is { } entry
            ? [host, entry.Location]
            : [Environment.ProcessPath ?? "hybrid"];
}
