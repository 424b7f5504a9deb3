using Hybrid.Reports;
using static Hybrid.Terminal.Display;

namespace Hybrid.Terminal;

/// <summary><c>hybrid check</c>: what a plan costs, or which rules it breaks.</summary>
internal static class PlanCheck
{
    private const int ViolationsListed = 100;

    public static int Run(TextWriter output, Instance instance, string path, ReadOptions options)
    {
        var stored = PlanFile.Read(path, instance, options);
        string[] mismatches = [.. PlanCoverage.Mismatches(instance, stored).Select(mismatch => $"{path}: {mismatch}")];
        var (verdict, reworked) = mismatches.Length == 0 ? Judge(instance, stored) : throw new InputException(mismatches);
        if (verdict.Plan is not { } plan)
        {
            WriteViolations(output, verdict.Violations);
            WriteReworked(output, instance, reworked);
            return ExitCode.Infeasible;
        }

        output.WriteLine(plan.Shortfalls.Count == 0
            ? $"The plan keeps every rule and costs {Money(plan.Cost)}."
            : $"This best-effort plan does not keep every rule, and costs {Money(plan.Cost)}. {Service.Shortfalls(plan, isLeast: false)}");

        // A table states its cost to the cent at worst.
        if (stored.Cost is { } before && plan.Cost - before is var change
            && Math.Abs(change) > (1e-9 * before) + Math.Min(0.005, 1e-4 * before))
        {
            var share = before > 0 ? $" ({Percent(100 * Math.Abs(change) / before)})" : "";
            output.WriteLine(
                $"That is {Money(Math.Abs(change))}{share} {(change > 0 ? "more" : "less")} than the {Money(before)} stored in the file.");
        }

        PlanSummary.WriteService(output, plan);
        PlanSummary.WriteShortfalls(output, plan);
        output.WriteLine();
        PlanSummary.WriteCosts(output, plan);
        WriteReworked(output, instance, reworked);
        return plan.Shortfalls.Count == 0 ? ExitCode.Done : ExitCode.Infeasible;
    }

    /// <summary>The verdict, and the stock points whose backlog and lost sales had to be worked out again.</summary>
    private static (Verdict Verdict, int[] Reworked) Judge(Instance instance, StoredPlan stored)
    {
        if (stored.Decisions is not { } decisions)
        {
            return (Checker.Check(instance, stored.Orders), []);
        }

        var (verdict, reworked) = Checker.Reconcile(instance, decisions);
        return verdict.Plan is null && stored.IsBestEffort && Checker.Judge(instance, decisions, true) is { Plan: not null } lenient
            ? (lenient, [])
            : (verdict, reworked);
    }

    private static void WriteReworked(TextWriter output, Instance instance, int[] points)
    {
        if (points.Length > 0)
        {
            var places = Some(Array.ConvertAll(points, p => PlanCoverage.Words(instance, p)));
            output.WriteLine();
            output.WriteLine(Safe($"Note: backlog and lost sales did not fit the orders, and were worked out again for {places}."));
        }
    }

    private static void WriteViolations(TextWriter output, IReadOnlyList<Violation> violations)
    {
        output.WriteLine($"The plan breaks {(violations.Count == 1 ? "a rule" : $"rules in {violations.Count} places")}:");
        foreach (var violation in violations.Take(ViolationsListed))
        {
            output.WriteLine($"  {Safe(violation.ToString())}");
        }

        if (violations.Count > ViolationsListed)
        {
            output.WriteLine($"  and {violations.Count - ViolationsListed} more");
        }
    }
}
