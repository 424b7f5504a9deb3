namespace Hybrid.Terminal;

/// <summary>Shares a time limit for the whole process between the solver and the writing of its plan.</summary>
/// <param name="Limit">The limit that the user gave.</param>
/// <param name="Spent">What starting and reading took.</param>
/// <param name="Writing">The allowance for the summary and the files.</param>
internal readonly record struct TimeBudget(TimeSpan Limit, TimeSpan Spent, TimeSpan Writing)
{
    private const double SummaryMicrosecondsPerCell = 0.3;

    // The runtime's start, before any of our code can read a clock, and its exit.
    private static readonly TimeSpan Runtime = TimeSpan.FromSeconds(0.08);

    // The process may end up to a second late, and a first plan is worth part of that.
    private static readonly TimeSpan Least = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan Unnoticed = TimeSpan.FromSeconds(0.7);

    /// <summary>What writing leaves, but at least half of what reading left: a late plan is better than a poor one.</summary>
    public TimeSpan ForSolver => new[] { Left - Writing, Left / 2, Limit < Least ? Limit : Least }.Max();

    /// <summary>What to tell the user if the run will end late; else null.</summary>
    public string? Warning =>
        ForSolver + Writing - Left <= Unnoticed ? null
        : $"the run may pass its time limit: reading took {Display.Seconds(Spent.TotalSeconds)}, and writing may take "
            + $"{Display.Seconds(Writing.TotalSeconds)}; --time-limit {(long)Enough.TotalSeconds} would do";

    /// <summary>The shortest limit in whole seconds that gives the solver as long as the writing, and a second at least.</summary>
    public TimeSpan Enough =>
        TimeSpan.FromSeconds(Math.Ceiling((Runtime + Spent + Writing).TotalSeconds + Math.Max(1, Writing.TotalSeconds)));

    private TimeSpan Left => Limit - Runtime - Spent;

    public static TimeBudget Of(TimeSpan limit, TimeSpan spent, Instance instance, IEnumerable<string> outputs)
    {
        var summary = TimeSpan.FromMicroseconds(SummaryMicrosecondsPerCell * PlanFile.Cells(instance));
        return new TimeBudget(limit, spent, outputs.Aggregate(summary, (time, path) => time + PlanFile.TimeToWrite(path, instance)));
    }
}
