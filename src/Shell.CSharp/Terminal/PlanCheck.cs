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
        var verdict = mismatches.Length == 0 ? Checker.Check(instance, stored.Orders) : throw new InputException(mismatches);
        if (verdict.Plan is not { } plan)
        {
            WriteViolations(output, verdict.Violations);
            return ExitCode.Infeasible;
        }

        output.WriteLine($"The plan keeps every rule and costs {Money(plan.Cost)}.");

        // A table states its cost to the cent at worst.
        if (stored.Cost is { } before && plan.Cost - before is var change
            && Math.Abs(change) > (1e-9 * before) + Math.Min(0.005, 1e-4 * before))
        {
            var share = before > 0 ? $" ({Percent(100 * Math.Abs(change) / before)})" : "";
            output.WriteLine(
                $"That is {Money(Math.Abs(change))}{share} {(change > 0 ? "more" : "less")} than the {Money(before)} stored in the file.");
        }

        output.WriteLine();
        PlanSummary.WriteCosts(output, plan);
        return ExitCode.Done;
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
