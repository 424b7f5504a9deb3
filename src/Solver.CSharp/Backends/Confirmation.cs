using System.Diagnostics;

namespace Hybrid.Backends;

/// <summary>
/// After presolving, HiGHS 1.12 now and then ends a MIP far from its optimum and reports a proof. So a proof counts only as far
/// as a second solve, without presolving, bears it out.
/// </summary>
internal static class Confirmation
{
    public static MipAnswer Solve(LinearProgram program, MipSettings settings, Func<MipSettings, MipAnswer> solve)
    {
        var clock = Stopwatch.StartNew();
        var first = solve(settings);
        if (!settings.Proves || !settings.Presolves || !first.IsProof || !program.Integer.Contains(true))
        {
            return first;
        }

        var second = solve(settings with
        {
            Presolves = false,
            Start = first.Values ?? settings.Start,
            Budget = settings.Budget - clock.Elapsed,
        });
        var best = program.Cheaper(first.Values, second.Values);
        var agreed = second.Stop == (best is null ? MipStop.Infeasible : MipStop.Optimal);
        return new MipAnswer(agreed ? second.Stop : MipStop.Limit, best, first.Bound < second.Bound ? first.Bound : second.Bound);
    }
}
