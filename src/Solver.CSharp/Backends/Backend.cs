using System.Collections.Concurrent;

namespace Hybrid.Backends;

/// <summary>The MIP solvers by name. Each is loaded when it is first asked for.</summary>
internal static class Backend
{
    public const string Highs = "highs";

    private static readonly ConcurrentDictionary<string, string?> Lacks = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Why this machine cannot run the solver; null if it can.</summary>
    public static string? Lack(string name) => Lacks.GetOrAdd(name, _ => IsHighs(name) ? HighsApi.Lack() : OrToolsBackend.Lack(name));

    public static bool Available(string name) => Lack(name) is null;

    /// <summary>Throws <see cref="ArgumentException"/>, with the cause, if this machine cannot run the solver.</summary>
    public static void Require(string name)
    {
        if (Lack(name) is { } cause)
        {
            throw new ArgumentException(cause);
        }
    }

    public static MipAnswer Solve(string name, LinearProgram program, MipSettings settings, CancellationToken cancellation)
    {
        if (program.Costs.Count == 0)
        {
            var holds = program.RowLower.Zip(program.RowUpper).All(row => row.First <= 0 && row.Second >= 0);
            return holds ? new MipAnswer(MipStop.Optimal, [], program.Offset) : new MipAnswer(MipStop.Infeasible);
        }

        if (!IsHighs(name))
        {
            return OrToolsBackend.Solve(name, program, settings, cancellation);
        }

        using var model = new HighsModel(program);
        return model.Solve(settings, cancellation);
    }

    private static bool IsHighs(string name) => name.Equals(Highs, StringComparison.OrdinalIgnoreCase);
}
