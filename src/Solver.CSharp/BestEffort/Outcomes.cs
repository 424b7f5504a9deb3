using Hybrid.Infeasibility;
using Hybrid.Runs;
using Hybrid.Starts;

namespace Hybrid.BestEffort;

/// <summary>What becomes of a run that has no plan.</summary>
internal static class Outcomes
{
    /// <summary>The most time that goes into finding where the trouble is, when only the MIP has shown that there is some.</summary>
    private static readonly TimeSpan Looking = TimeSpan.FromSeconds(2);

    /// <summary>Completes the causes of a proven infeasibility.</summary>
    public static SolveResult Explained(Run run, Steps steps, Freeze freeze)
    {
        if (run.Infeasibility is [])
        {
            var nearest = new LenientRun(run, steps with { Improve = _ => { } }, null);
            nearest.Solve(run.Remaining / 2 < Looking ? run.Remaining / 2 : Looking);
            run.Infeasibility = Obstacles.Around(run.Instance, nearest.Standing.Best);
        }

        freeze.Advise(run);
        var hasFirm = run.Instance.Network.Supplies.Any(supply => !supply.FirmOrders.IsAlways(double.NaN));
        var kept = hasFirm ? " It keeps firm and frozen orders." : "";
        run.Infeasibility = [.. run.Infeasibility!, $"With --best-effort, solve looks for the plan that falls short the least.{kept}"];
        return run.Result();
    }

    /// <summary>The plan that falls short the least, or why there is none even so.</summary>
    public static SolveResult OfBestEffort(Run run, Steps steps, Freeze freeze, Action<Improvement>? progress)
    {
        var lenient = new LenientRun(run, steps, progress);
        var (priced, strict, standing) = (lenient.Solve(run.Remaining), run.Result(), lenient.Standing);
        if (standing.Best is null && priced.Status == SolveStatus.Infeasible)
        {
            run.Infeasibility =
            [
                "Even best effort has no plan, since it keeps firm and frozen orders.",
                .. priced.Explanation.Count > 0 ? priced.Explanation : Obstacles.Around(run.Instance, null),
            ];
            freeze.Advise(run, lenient.Prices);
            return run.Result();
        }

        if (standing.Best is not { } plan)
        {
            return run.Infeasibility is null ? strict : strict with
            {
                Status = SolveStatus.NoPlan,
                StopReason = priced.StopReason,
                Explanation = [],
                Notes = [.. freeze.Notes(), "No plan keeps every rule, and best effort found none either.", .. run.Infeasibility],
            };
        }

        var (falls, bound) = (plan.Shortfalls.Count > 0, standing.Bound);
        bound = falls ? bound : Math.Min(plan.TotalCost, Math.Max(run.Bound, bound ?? 0));
        return strict with
        {
            Status = falls ? SolveStatus.BestEffort : Run.StatusOf(plan, bound ?? 0),
            StopReason = standing.GapReached ? StopReason.GapReached : priced.StopReason,
            Plan = plan,
            LowerBound = bound,
            ShortfallIsLeast = falls && standing.IsLeast,
            History = standing.History,
            Notes = [.. freeze.Notes(), .. priced.Notes, .. falls ? Claims(run, standing) : []],
            Explanation = [],
            RelaxAndFixCost = null,
            Rounds = priced.Rounds,
        };
    }

    private static IEnumerable<string> Claims(Run run, Standing standing)
    {
        if (run.Infeasibility is null && !standing.IsLeast)
        {
            yield return "No plan that keeps every rule was found, but none is ruled out: more time may find one.";
        }

        if (standing.Bound is not null)
        {
            yield return "The lower bound holds for plans that have no more demand dropped, nor more stock outside its limits.";
        }
    }
}
