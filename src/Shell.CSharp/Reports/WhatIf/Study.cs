namespace Hybrid.Reports.WhatIf;

/// <summary>Solves scenarios so that more capacity never appears to cost more.</summary>
internal sealed class Study
{
    private readonly IReadOnlyList<Scenario> _scenarios;

    // _within[a][b]: every plan of scenario a is a plan of scenario b.
    private readonly bool[][] _within;

    /// <summary>The first scenario is today's, and the last has no limits.</summary>
    public Study(IReadOnlyList<Scenario> scenarios)
    {
        _scenarios = scenarios;
        _within = [.. scenarios.Select(a => scenarios.Select(a.IsWithin).ToArray())];
        Order = [.. All.Where(k => Twin(k) == k).OrderBy(k => All.Count(other => _within[other][k]))];
    }

    /// <summary>The scenarios to solve, each after all that are tighter. Of several with the same limits, only the first.</summary>
    public IReadOnlyList<int> Order { get; }

    private IEnumerable<int> All => Enumerable.Range(0, _scenarios.Count);

    /// <summary>An outcome for each scenario. After a cancellation, those not begun say so.</summary>
    /// <param name="solve">Solves a scenario, from a plan of it if one is known.</param>
    /// <param name="cancellation">Stops further scenarios from beginning.</param>
    public IReadOnlyList<Outcome> Solve(Func<Scenario, Plan?, SolveResult> solve, CancellationToken cancellation)
    {
        var results = new SolveResult?[_scenarios.Count];
        foreach (var k in Order.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            results[k] = solve(_scenarios[k], Cheapest(k, results));
        }

        var found = All.Select(k => Twin(k) == k ? Settle(k, results) : null).ToList();
        var outcomes = All.Select(k => found[Twin(k)]! with { Scenario = _scenarios[k] }).ToList();
        Difference? Against(int k, int basis) => Difference.Between(outcomes[k], outcomes[basis], _within[k][basis], _within[basis][k]);
        var last = outcomes.Count - 1;
        return [.. outcomes.Select((outcome, k) => outcome with { AgainstToday = Against(k, 0), AgainstNoLimits = Against(k, last) })];
    }

    private int Twin(int k) => All.First(other => _within[k][other] && _within[other][k]);

    // Any plan found anywhere will do if it passes this scenario's checker. Those of tighter scenarios always pass.
    private Plan? Cheapest(int k, SolveResult?[] results) =>
        results.Select(result => result?.Plan).OfType<Plan>().OrderBy(plan => plan.Cost)
            .Select(plan => Checker.Judge(_scenarios[k].Instance, plan.Decisions, false).Plan)
            .FirstOrDefault(plan => plan is not null);

    private Outcome Settle(int k, SolveResult?[] results)
    {
        var scenario = _scenarios[k];
        if (results[k] is not { } result)
        {
            return new(scenario, SolveStatus.NoPlan) { Reason = "Not solved: the run was interrupted." };
        }

        if (Cheapest(k, results) is not { } plan)
        {
            return result.Status == SolveStatus.Infeasible
                ? new(scenario, result.Status) { Reason = string.Join(' ', ["Infeasible.", .. result.Explanation]) }
                : new(scenario, SolveStatus.NoPlan) { Reason = "No plan was found, and none is ruled out. Allow more time." };
        }

        // A bound on a looser scenario holds here too; one on a tighter scenario does not.
        var bound = Math.Min(plan.Cost, All.Where(other => _within[k][other]).Max(other => results[other]?.LowerBound ?? 0));
        var status = SolveResult.RelativeGap(plan.Cost, bound) <= 1e-6 ? SolveStatus.Optimal : SolveStatus.Feasible;
        var onTime = Service.IsInQuestion(plan) ? 100 * plan.ServedOnTime : (double?)null;
        return new(scenario, status) { Cost = plan.Cost, LowerBound = bound, OnTimePercent = onTime };
    }
}
