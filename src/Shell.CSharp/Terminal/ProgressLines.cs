using static Hybrid.Terminal.Display;

namespace Hybrid.Terminal;

/// <summary>Progress for a log: the first plan, then at most a line a second, and fewer as a long run goes on.</summary>
internal sealed class ProgressLines(TextWriter output)
{
    private readonly Lock gate = new();
    private double due;
    private bool planShown;

    public static string Describe(Improvement step)
    {
        var cost = step.Cost is { } best ? $"cost {Money(best)}" : "no plan yet";
        var bound = step.LowerBound is > 0 and var proven ? $"  bound {Bound(proven)}" : "";
        return cost + bound + (GapPercent(step) is { } gap ? $"  gap {Gap(gap)}" : "");
    }

    public static double? GapPercent(Improvement step) =>
        step is { Cost: { } cost, LowerBound: > 0 and var bound } ? 100 * SolveResult.RelativeGap(cost, bound) : null;

    public void Report(Improvement step)
    {
        lock (gate)
        {
            if (step.Seconds >= due || (step.Cost is not null && !planShown))
            {
                (due, planShown) = (step.Seconds + Math.Max(1, step.Seconds / 10), step.Cost is not null);
                output.WriteLine($"{Seconds(step.Seconds),8}  {Describe(step)}  ({step.Phase})");
            }
        }
    }
}
