using System.Collections.Concurrent;

namespace Hybrid.Backends;

/// <summary>The MIP solvers by name. Each is loaded when it is first asked for.</summary>
internal static class Backend
{
    public const string Auto = "auto";
    public const string Scip = "scip";
    public const string Highs = "highs";

    private static readonly ConcurrentDictionary<string, string?> Lacks = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Why this machine cannot run the solver; null if it can.</summary>
    public static string? Lack(string name) => Is(name, Auto)
        ? Lack(Scip)
        : Lacks.GetOrAdd(name, _ => Is(name, Highs) ? HighsApi.Lack() : OrToolsBackend.Lack(name));

    public static bool Available(string name) => Lack(name) is null;

    public static bool MayUseHighs(string name) => (Is(name, Auto) || Is(name, Highs)) && Available(Highs);

    /// <summary>Whether SCIP and HiGHS may work on a MIP side by side.</summary>
    public static bool RunsBoth(string name, int threads) => Is(name, Auto) && threads > 1 && Available(Highs) && NativeOutput.CanSilence;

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

        if (Is(name, Auto))
        {
            var races = !settings.Careful && RunsBoth(name, settings.Threads);
            return races ? SolverRace.Solve(program, settings, cancellation) : Solve(Scip, program, settings, cancellation);
        }

        if (!Is(name, Highs))
        {
            return OrToolsBackend.Solve(name, program, settings, cancellation);
        }

        return Confirmation.Solve(program, settings, asked =>
        {
            using var model = new HighsModel(program);
            return model.Solve(asked, cancellation);
        });
    }

    private static bool Is(string name, string solver) => name.Equals(solver, StringComparison.OrdinalIgnoreCase);
}
