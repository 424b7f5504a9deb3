using Hybrid.Reports;
using static Hybrid.Terminal.Display;

namespace Hybrid.Terminal;

/// <summary>What <c>hybrid solve</c> prints at its end.</summary>
internal static class SolveSummary
{
    public static void Write(TextWriter output, SolveResult result)
    {
        if (result.Plan is { } plan)
        {
            if (plan.Shortfalls.Count > 0)
            {
                output.WriteLine($"Best effort: this plan does not keep every rule. {Service.Shortfalls(plan, result.ShortfallIsLeast)}");
            }

            output.WriteLine($"Cost {Money(plan.Cost)}{Proof(result)}.");
            PlanSummary.WriteService(output, plan);
            PlanSummary.WriteSaving(output, plan);
            output.WriteLine($"Stopped after {Seconds(result.Elapsed.TotalSeconds)}: {Why(result.StopReason)}.");
            PlanSummary.WriteShortfalls(output, plan);
            output.WriteLine();
            PlanSummary.WriteCosts(output, plan);
            output.WriteLine();
            PlanSummary.WriteProduction(output, plan);
        }
        else
        {
            output.WriteLine(result.Status == SolveStatus.Infeasible
                ? "Infeasible: no plan can keep every rule."
                : $"No plan was found, though one may exist: {Why(result.StopReason)}.");
        }

        WriteParagraph(output, result.Explanation);
        WriteParagraph(output, [.. result.Notes.Select(note => $"Note: {note}")]);
    }

    private static void WriteParagraph(TextWriter output, IReadOnlyList<string> sentences)
    {
        foreach (var line in sentences.Count > 0 ? sentences.Prepend("") : [])
        {
            output.WriteLine(Safe(line));
        }
    }

    private static string Proof(SolveResult result) => result switch
    {
        { Status: SolveStatus.Optimal } => ", proven optimal",

        // The solver's note says of which plans a bound under best effort holds.
        { Status: SolveStatus.BestEffort, LowerBound: > 0 and var bound } => $", with a lower bound of {Bound(bound)} (see the note)",
        { LowerBound: > 0 and var bound, GapPercent: { } gap } => $", gap {Gap(gap)}: no plan costs less than {Bound(bound)}",
        _ => ", with no bound proven",
    };

    private static string Why(StopReason reason) => reason switch
    {
        StopReason.GapReached => "the gap was reached",
        StopReason.TimeLimit => "time ran out",
        StopReason.WorkLimit => "the work limit was reached",
        StopReason.Interrupted => "it was interrupted",
        StopReason.DeadEnd => "strategy S2 came to a dead end, which --strategy s1 cannot",
        _ => "the method ran to its end",
    };
}
