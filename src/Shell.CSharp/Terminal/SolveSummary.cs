using static Hybrid.Terminal.Display;

namespace Hybrid.Terminal;

/// <summary>What <c>hybrid solve</c> prints at its end.</summary>
internal static class SolveSummary
{
    public static void Write(TextWriter output, SolveResult result)
    {
        if (result.Plan is { } plan)
        {
            output.WriteLine($"Cost {Money(plan.Cost)}{Proof(result)}.");
            PlanSummary.WriteSaving(output, plan);
            output.WriteLine($"Stopped after {Seconds(result.Elapsed.TotalSeconds)}: {Why(result.StopReason)}.");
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
