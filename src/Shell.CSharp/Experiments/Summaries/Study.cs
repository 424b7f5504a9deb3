namespace Hybrid.Experiments;

/// <summary>The runs of one method under one set of settings.</summary>
internal sealed record Variant(string Label, RunSettings Settings, IReadOnlyList<RunRecord> Runs)
{
    public bool IsMip => Settings.Method == "mip";
}

/// <summary>Results files merged, each run once, in an order that does not depend on how they were sharded.</summary>
internal sealed class Study
{
    private readonly Dictionary<Case, double?> _bestCosts;

    public Study(IEnumerable<RunRecord> runs, IReadOnlyList<RunKey> missing)
    {
        Runs =
        [
            .. runs.DistinctBy(run => run.Key)
                .OrderBy(run => (run.Outcome.Shape?.Periods, run.Outcome.Shape?.Retailers, run.Outcome.Shape?.Warehouses))
                .ThenBy(run => $"{run.Key} {run.Key.Settings.Details}", StringComparer.Ordinal),
        ];
        Missing = missing;
        var groups = Runs.GroupBy(run => run.Key.Settings).ToList();
        string Label(RunSettings settings) =>
            groups.Count(group => group.Key.Method == settings.Method) > 1 ? $"{settings.Method} {settings.Details}" : settings.Method;
        Variants = [.. groups.Select(group => new Variant(Label(group.Key), group.Key, [.. group]))
            .OrderBy(variant => variant.Label, StringComparer.Ordinal)];
        _bestCosts = Runs.GroupBy(run => run.Case)
            .ToDictionary(group => group.Key, group => group.SelectMany(run => new[] { run.Outcome.Cost, run.Reference.BestKnown }).Min());
    }

    public IReadOnlyList<RunRecord> Runs { get; }

    public IReadOnlyList<Variant> Variants { get; }

    /// <summary>The suites' cases that lack a run, for each method, settings and seed that any of their cases has.</summary>
    public IReadOnlyList<RunKey> Missing { get; }

    /// <summary>The suites that the results name.</summary>
    public IReadOnlyList<string> Suites { get; private init; } = [];

    /// <summary>With no <paramref name="suites"/>, each run's own suite says what is missing.</summary>
    public static Study Read(IReadOnlyList<string> paths, IReadOnlyList<string> suites, Action<string> warn)
    {
        var rows = paths.DistinctBy(Path.GetFullPath).SelectMany(path => ReadFile(path, warn)).ToList();
        if (rows.Count == 0)
        {
            throw new InputException($"{string.Join(", ", paths)}: there are no runs to summarize");
        }

        var present = rows.Select(row => row.Run.Key).ToHashSet();
        if (present.Count < rows.Count)
        {
            warn($"runs that appear again: {rows.Count - present.Count}; the first of each counts");
        }

        var expected = suites.Count > 0
            ? suites.SelectMany(suite => Expected(suite, present))
            : rows.GroupBy(row => row.Suite, row => row.Run.Key).SelectMany(keys => ExpectedIfReadable(keys.Key, keys, warn));
        return new Study(rows.Select(row => row.Run), [.. expected.Except(present)])
        {
            Suites = [.. rows.Select(row => row.Suite).Distinct()],
        };
    }

    /// <summary>The lowest cost of a case in any run or reference.</summary>
    public double? BestCost(Case @case) => _bestCosts.GetValueOrDefault(@case);

    private static IEnumerable<(RunRecord Run, string Suite)> ReadFile(string path, Action<string> warn)
    {
        var text = ResultsFormat.ReadText(path);
        var whole = ResultsFormat.WholeLines(text);
        var runs = ResultsFormat.Parse(path, whole);
        if (!string.IsNullOrWhiteSpace(text[whole.Length..]))
        {
            warn($"{path}: its last line is unfinished, and left out");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        return runs.Select(run => (run, Path.GetFullPath(Cells.OneLine(run.Suite), folder)));
    }

    private static IEnumerable<RunKey> Expected(string suite, IEnumerable<RunKey> seen)
    {
        var kinds = seen.Select(key => (key.Settings, key.Seed)).Distinct()
            .OrderBy(kind => $"{kind.Settings.Method} {kind.Settings.Details}", StringComparer.Ordinal).ThenBy(kind => kind.Seed).ToList();
        return Suite.Read(suite).SelectMany(entry => kinds.Select(kind => new RunKey(entry.Case, kind.Settings, kind.Seed)));
    }

    private static IEnumerable<RunKey> ExpectedIfReadable(string suite, IEnumerable<RunKey> seen, Action<string> warn)
    {
        try
        {
            return Expected(suite, seen);
        }
        catch (InputException error)
        {
            warn($"{error.Message}; missing cases cannot be named without the suite: give it with --suite");
            return [];
        }
    }
}
