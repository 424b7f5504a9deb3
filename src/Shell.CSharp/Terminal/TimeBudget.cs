namespace Hybrid.Terminal;

/// <summary>Turns a time limit for the whole process into one for the solver.</summary>
internal static class TimeBudget
{
    // The runtime's start, before any of our code can read a clock, and its exit.
    private static readonly TimeSpan Runtime = TimeSpan.FromSeconds(0.08);

    // The process may end up to a second late, and a first plan is worth part of that.
    private static readonly TimeSpan Least = TimeSpan.FromSeconds(0.3);

    private const double SummaryMicrosecondsPerCell = 0.3;

    public static TimeSpan ForSolver(TimeSpan limit, TimeSpan spent, Instance instance, IEnumerable<string> outputs)
    {
        var summary = TimeSpan.FromMicroseconds(SummaryMicrosecondsPerCell * instance.Facilities.Count * instance.Periods);
        var left = outputs.Aggregate(limit - Runtime - spent - summary, (time, path) => time - PlanFile.TimeToWrite(path, instance));
        return left > Least ? left : limit < Least ? limit : Least;
    }
}
